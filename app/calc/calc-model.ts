import type { z } from 'zod';
import { parseInput } from '#app/errors/parse-input.ts';

/** A calculation that `springlab calc` offers: JSON in, and JSON in SI base units out. */
export interface CalcModel {
  name: string;
  /** `source` names the input in error messages. */
  calculate(input: unknown, source?: string): object;
}

export function defineCalcModel<Schema extends z.ZodType>(
  name: string,
  schema: Schema,
  calculate: (input: z.output<Schema>) => object,
): CalcModel {
  return { name, calculate: (input, source) => calculate(parseInput(schema, input, source)) };
}
