import { z } from 'zod';
import type { Failure } from '#app/errors/user-error.ts';

/** What a window sends. Every host carries the same messages, and only their transport differs. */
export const requestSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('call'), id: z.int(), name: z.string(), input: z.unknown().optional() }),
  z.object({ type: z.literal('cancel'), id: z.int() }),
]);
export type Request = z.output<typeof requestSchema>;

export type Outcome<Value> = { value: Value } | { failure: Failure };

export type Reply =
  | { type: 'outcome'; id: number; outcome: Outcome<unknown> }
  | { type: 'progress'; id: number; fraction: number }
  | { type: 'event'; name: string; payload: unknown };
