import { z } from 'zod';
import { label } from '#app/text/fields.ts';
import { nonNegative } from '#app/units/quantity.ts';
import type { RateAndSpan } from './spring-type.ts';
import type { Spring } from './spring.ts';

const LARGEST_PAGE = 500;

export const springQuerySchema = z.strictObject({
  text: label.default(''),
  types: z.array(z.string()).optional(),
  minRate: nonNegative('rate').optional(),
  maxRate: nonNegative('rate').optional(),
  minSpan: nonNegative('length').optional(),
  maxSpan: nonNegative('length').optional(),
  sortBy: z.enum(['partNumber', 'name', 'type', 'customer', 'rate', 'span']).default('partNumber'),
  descending: z.boolean().default(false),
  offset: z.int().nonnegative().default(0),
  limit: z.int().positive().max(LARGEST_PAGE).default(100),
});

export type SpringQuery = z.output<typeof springQuerySchema>;

export function dependsOnRateOrSpan({ minRate, maxRate, minSpan, maxSpan, sortBy }: SpringQuery): boolean {
  return sortBy === 'rate' || sortBy === 'span' || (minRate ?? maxRate ?? minSpan ?? maxSpan) !== undefined;
}

/** One line of the catalogue table. */
export type SpringRow = Omit<Spring, 'design' | 'notes'> & RateAndSpan;

export interface SpringPage {
  rows: SpringRow[];
  /** How many springs match, on all pages. */
  matching: number;
  /** How many the catalogue holds. */
  total: number;
}
