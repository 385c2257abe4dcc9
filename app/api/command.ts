import { z } from 'zod';

/** One command of the contract. Its input is validated on arrival; its output is a type only. */
export interface Command<Input extends z.ZodType = z.ZodType, Output = unknown> {
  readonly input: Input;
  readonly output?: Output;
}

/** `command(z.strictObject({ id: z.string() })).returns<Spring>()` */
export function command<Input extends z.ZodType>(input: Input): { returns<Output = void>(): Command<Input, Output> } {
  return { returns: () => ({ input }) };
}

export type CommandSet = Readonly<Record<string, Command>>;
export type OutputOf<C extends Command> = C extends Command<z.ZodType, infer Output> ? Output : never;
