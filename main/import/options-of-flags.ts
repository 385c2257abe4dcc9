import { parseInput } from '#app/errors/parse-input.ts';
import { readOptionsSchema } from '#app/import/read-options-schema.ts';
import type { ReadOptions } from '#app/import/read-options.ts';

/** The reading options among a command's flags. */
export function readingOptionsOf(flags: object): ReadOptions {
  const given = Object.entries(flags).filter(([name]) => Object.hasOwn(readOptionsSchema.shape, name));
  return parseInput(readOptionsSchema, Object.fromEntries(given));
}
