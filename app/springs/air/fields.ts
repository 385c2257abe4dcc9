import { z } from 'zod';
import type { Kind } from '#app/units/kinds.ts';
import { farToo, positive, type QuantitySchema } from '#app/units/quantity.ts';

const MOST_ROWS = 2000;

/**
 * A quantity within bounds that lie far outside any real design. They catch a bare number, which is SI, that was meant
 * in millimetres or litres, and they keep every result finite.
 */
export function between(kind: Kind, least: number, most: number): QuantitySchema {
  return positive(kind)
    .refine((value) => value >= least, farToo('small'))
    .refine((value) => value <= most, farToo('large'));
}

export const size = between('length', 1e-5, 20);
export const load = between('force', 1e-3, 1e8);
export const rate = between('rate', 1, 1e12);
export const frequency = between('frequency', 1e-3, 1e4);
export const volume = between('volume', 1e-8, 10);
export const area = between('area', 1e-7, 10);

/** Rows that a user pastes. */
export function table<Row extends z.ZodType>(row: Row): z.ZodDefault<z.ZodArray<Row>> {
  return z.array(row).max(MOST_ROWS, `may hold at most ${MOST_ROWS} rows`).default([]);
}

/** The spring in the catalogue that a part's figures were copied from. */
export const origin = z.strictObject({ springId: z.string().min(1), title: z.string() });
export type Origin = z.output<typeof origin>;

/** The ids of the spring's tests whose results are kept off its curves, such as one with the tube blocked. */
export const leftOutTests = z.array(z.string()).max(MOST_ROWS).optional();

/** Cross-field checks run only once each field is valid by itself. */
export const onceValid = { when: ({ issues }: z.core.ParsePayload): boolean => issues.length === 0 };
