import { z } from 'zod';
import { messageOf } from '#app/errors/user-error.ts';
import type { Kind } from './kinds.ts';
import { parseQuantity } from './parse-quantity.ts';

export type QuantitySchema = z.ZodType<number, number | string>;

/** A number in SI base units, or a string with its unit. Parsing its own output changes nothing. */
export function quantity(kind: Kind): QuantitySchema {
  const error = (issue: { input?: unknown }): string =>
    issue.input === undefined ? 'a value is needed' : 'expected a number in SI base units, or text with its unit';
  // The kind is recorded for whatever lays a schema out as columns with units.
  const written = z.union([z.number(), z.string()], { error }).meta({ kind });
  return written.transform((input, context) => {
    if (typeof input === 'number') return input;
    try {
      return parseQuantity(input, kind);
    } catch (fault) {
      context.addIssue({ code: 'custom', message: messageOf(fault) });
      return z.NEVER;
    }
  });
}

export function positive(kind: Kind): QuantitySchema {
  return quantity(kind).refine((value) => value > 0, { error: 'must be above zero', abort: true });
}

/** For a bound that only catches a wrong unit. It names no figure, because a schema does not know the reader's units. */
export const farToo = (size: 'small' | 'large'): { error: string; abort: true } => ({
  error: `is far too ${size} for a real spring. Check its unit`,
  abort: true,
});

export function nonNegative(kind: Kind): QuantitySchema {
  return quantity(kind).refine((value) => value >= 0, { error: 'must not be negative', abort: true });
}
