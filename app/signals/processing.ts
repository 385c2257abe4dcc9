import type { z } from 'zod';
import { formatPlain } from '#app/units/format-number.ts';
import type { processingSchema } from './processing-schema.ts';

export const filterOrders = [2, 4, 6, 8] as const;

export type Processing = z.output<typeof processingSchema>;

export type Cut = NonNullable<Processing['cuts']>[number];

/** The settings that say which samples are analysed. */
export type Selection = Pick<Processing, 'window' | 'cuts'>;

export const selectionOf = ({ window, cuts }: Processing): Selection => ({ window, cuts });

export const selectsPart = ({ window, cuts }: Selection): boolean =>
  (window?.start ?? window?.end ?? cuts?.[0]) !== undefined;

const seconds = (time: number): string => `${formatPlain(time)} s`;

/** One line for each setting in use. */
export function describeProcessing({ window, cuts = [], zero, lowPass, drift, spikes }: Processing = {}): string[] {
  const lines: string[] = [];
  if (window?.start !== undefined || window?.end !== undefined) {
    lines.push(`Window from ${seconds(window.start ?? 0)} to ${window.end ? seconds(window.end) : 'the end'}`);
  }
  for (const { start, end, reason } of cuts) lines.push(`Cut from ${seconds(start)} to ${seconds(end)}: ${reason}`);
  if (spikes) lines.push(`Spikes beyond ${formatPlain(spikes.threshold)} times the local scatter removed`);
  if (lowPass) {
    lines.push(`Low-pass filter at ${formatPlain(lowPass.cutoff)} Hz (zero-phase Butterworth, order ${lowPass.order})`);
  }
  if (drift?.method === 'ends') lines.push(`Drift between the first and last ${seconds(drift.rest)} removed`);
  if (drift?.method === 'least-squares') lines.push('Drift removed by a least-squares line');
  if (zero && 'reading' in zero) lines.push(`Zeroed on reading ${zero.reading}`);
  else if (zero) lines.push(`Zeroed on the mean from ${seconds(zero.start)} to ${seconds(zero.end)}`);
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
