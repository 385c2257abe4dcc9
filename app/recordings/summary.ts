import { sampleKernels } from '#app/numeric/sample-kernels.ts';

/** What a stretch of samples adds up to. With no valid sample, `min` is +∞ and `max` is −∞. */
export interface Summary {
  /** Missing samples included. */
  count: number;
  /** Those over range included. */
  missing: number;
  overRange: number;
  min: number;
  max: number;
  sum: number;
}

export const emptySummary: Readonly<Summary> = {
  count: 0,
  missing: 0,
  overRange: 0,
  min: Infinity,
  max: -Infinity,
  sum: 0,
};

/** A reading over range is stored as ±∞. It has no value, so all who compute with samples take it as missing. In place. */
export function blankOverRange(values: Float64Array): Float64Array {
  for (let index = 0; index < values.length; index++) if (!Number.isFinite(values[index])) values[index] = NaN;
  return values;
}

export function summarise(values: Float64Array): Summary {
  const shared = sampleKernels();
  const { kernels, tally, tallyAt } = shared;
  tally[0] = Infinity;
  tally[1] = -Infinity;
  tally[2] = tally[3] = 0;
  shared.eachPart(values, 0, (start, end) => kernels.addUp(start, end, tallyAt));
  const count = values.length;
  const summary = { count, missing: count - tally[3], overRange: 0, min: tally[0], max: tally[1], sum: tally[2] };
  if (summary.min > -Infinity && summary.max < Infinity) return summary;
  const readable = summarise(blankOverRange(values.slice()));
  return { ...readable, overRange: readable.missing - summary.missing };
}

export function mergeSummaries(first: Summary, second: Summary): Summary {
  return {
    count: first.count + second.count,
    missing: first.missing + second.missing,
    overRange: first.overRange + second.overRange,
    min: Math.min(first.min, second.min),
    max: Math.max(first.max, second.max),
    sum: first.sum + second.sum,
  };
}

/** Null where there is no valid sample. */
export function figuresOf(summary: Summary): Record<'min' | 'max' | 'mean', number | null> {
  const valid = summary.count - summary.missing;
  if (valid === 0) return { min: null, max: null, mean: null };
  // Rounding in the sum must not carry the mean of a constant channel outside its range.
  const mean = Math.min(summary.max, Math.max(summary.min, summary.sum / valid));
  return { min: summary.min, max: summary.max, mean };
}
