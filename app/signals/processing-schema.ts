import { z } from 'zod';
import { requiredLabel } from '#app/text/fields.ts';
import { nonNegative, positive } from '#app/units/quantity.ts';
import { filterOrders } from './processing.ts';

const ordered = ({ start = 0, end = Infinity }: { start?: number; end?: number }): boolean => start < end;
const disordered = { error: 'must be later than the start', path: ['end'] };

const MOST_CUTS = 200;

export const windowSchema = z
  .strictObject({ start: nonNegative('time').optional(), end: positive('time').optional() })
  .refine(ordered, disordered);

const cutSchema = z
  .strictObject({ start: nonNegative('time'), end: positive('time'), reason: requiredLabel })
  .refine(ordered, disordered);

/** Settings that are applied on reading. Times are seconds from the start of the recording. */
export const processingSchema = z.strictObject({
  /** Only these samples are analysed. */
  window: windowSchema.optional(),
  /** These are left out. What follows a cut is joined to what came before it. */
  cuts: z.array(cutSchema).max(MOST_CUTS, `a run has at most ${MOST_CUTS} cuts`).optional(),
  /** The mean of this stretch, which may lie outside the window, reads as zero. Or this one reading does, counted from 1. */
  zero: z
    .union(
      [
        z.strictObject({ start: nonNegative('time').default(0), end: positive('time') }).refine(ordered, disordered),
        z.strictObject({ reading: z.int().min(1, 'counts from 1') }),
      ],
      { error: 'give "end" and optionally "start", or else a "reading" such as 1' },
    )
    .optional(),
  lowPass: z.strictObject({ cutoff: positive('frequency'), order: z.literal(filterOrders).default(4) }).optional(),
  drift: z
    .discriminatedUnion('method', [
      /** The spring was in the same state for `rest` seconds at each end of the window. */
      z.strictObject({ method: z.literal('ends'), rest: positive('time').default(1) }),
      z.strictObject({ method: z.literal('least-squares') }),
    ])
    .optional(),
  /** `threshold` is in multiples of the local scatter. */
  spikes: z.strictObject({ threshold: z.number().min(3, 'must be 3 or more').default(6) }).optional(),
});
