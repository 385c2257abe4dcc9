import { z } from 'zod';
import { label, note, requiredLabel } from '#app/text/fields.ts';
import { channelName } from './run-schema.ts';

/** An engineer's word that one doubt does not stand in the way of a Pass. */
export const acceptanceSchema = z.strictObject({
  code: requiredLabel,
  run: requiredLabel.nullish(),
  gauge: channelName.nullish(),
  by: requiredLabel,
  reason: note.refine((text) => text.trim() !== '', 'a reason is needed'),
  /** ISO 8601. */
  date: label.optional(),
  /** The `data` of the doubt when it was accepted. Other data reopens it. */
  data: label.optional(),
});
export type Acceptance = z.output<typeof acceptanceSchema>;

type Subject = Pick<Acceptance, 'code' | 'run' | 'gauge'>;

export function isSameDoubt(a: Subject, b: Subject): boolean {
  return a.code === b.code && (a.run ?? null) === (b.run ?? null) && (a.gauge ?? null) === (b.gauge ?? null);
}

/** The acceptances with that of one doubt replaced, or without `accepted`, withdrawn. */
export function withAcceptance(
  all: readonly Acceptance[] = [],
  { code, run, gauge, data }: Subject & { data: string },
  accepted?: Pick<Acceptance, 'by' | 'reason' | 'date'>,
): Acceptance[] {
  const others = all.filter((other) => !isSameDoubt(other, { code, run, gauge }));
  return accepted ? [...others, { code, run, gauge, ...accepted, data }] : others;
}
