import { z } from 'zod';
import { formatPlain } from '#app/units/format-number.ts';
import { nonNegative, positive } from '#app/units/quantity.ts';

export const filterOrders = [2, 4, 6, 8] as const;

const ordered = ({ start = 0, end = Infinity }: { start?: number; end?: number }): boolean => start < end;
const disordered = { error: 'must be later than the start', path: ['end'] };

/** Settings that are applied on reading. Times are seconds from the start of the recording. */
export const processingSchema = z.strictObject({
  /** Only these samples are analysed. */
  window: z
    .strictObject({ start: nonNegative('time').optional(), end: positive('time').optional() })
    .refine(ordered, disordered)
    .optional(),
  /** The mean of this stretch, which may lie outside the window, reads as zero. */
  zero: z
    .strictObject({ start: nonNegative('time').default(0), end: positive('time') })
    .refine(ordered, disordered)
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

export type Processing = z.output<typeof processingSchema>;

const seconds = (time: number): string => `${formatPlain(time)} s`;

/** One line for each setting in use. */
export function describeProcessing({ window, zero, lowPass, drift, spikes }: Processing = {}): string[] {
  const lines: string[] = [];
  if (window?.start !== undefined || window?.end !== undefined) {
    lines.push(`Window from ${seconds(window.start ?? 0)} to ${window.end ? seconds(window.end) : 'the end'}`);
  }
  if (spikes) lines.push(`Spikes beyond ${formatPlain(spikes.threshold)} times the local scatter removed`);
  if (lowPass) {
    lines.push(`Low-pass filter at ${formatPlain(lowPass.cutoff)} Hz (zero-phase Butterworth, order ${lowPass.order})`);
  }
  if (drift?.method === 'ends') lines.push(`Drift between the first and last ${seconds(drift.rest)} removed`);
  if (drift?.method === 'least-squares') lines.push('Drift removed by a least-squares line');
  if (zero) lines.push(`Zeroed on the mean from ${seconds(zero.start)} to ${seconds(zero.end)}`);
  return lines;
}

/** The lowest cut-off as a share of the rate. Below it, the filter's memory would not fit in ours. */
const LOWEST_CUTOFF = 2e-5;

/** What is wrong with a cut-off at this rate, if anything. */
export function cutoffFault(cutoff: number, sampleRate: number): string | undefined {
  const [lowest, highest] = [LOWEST_CUTOFF * sampleRate, sampleRate / 2];
  if (cutoff >= lowest && cutoff < highest) return undefined;
  return `must be from ${formatPlain(lowest)} Hz to below ${formatPlain(highest)} Hz, half of the sample rate`;
}
