import { inParts } from '#app/numeric/in-parts.ts';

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

/** The running figures of `summarise`. An array keeps them as plain doubles. */
const tally = new Float64Array(4);

function addUp(values: Float64Array, start: number, end: number): void {
  let min = tally[0]!;
  let max = tally[1]!;
  let sum = tally[2]!;
  let missing = 0;
  for (let index = start; index < end; index++) {
    const value = values[index]!;
    if (value < min) min = value;
    if (value > max) max = value;
    if (Number.isNaN(value)) missing++;
    else sum += value;
  }
  tally[0] = min;
  tally[1] = max;
  tally[2] = sum;
  tally[3]! += missing;
}

export function summarise(values: Float64Array, start = 0, end = values.length): Summary {
  const count = end - start;
  tally[0] = Infinity;
  tally[1] = -Infinity;
  tally[2] = tally[3] = 0;
  inParts(count, (from, to) => addUp(values, start + from, start + to));
  const min = tally[0];
  const max = tally[1];
  const missing = tally[3];
  if (min > -Infinity && max < Infinity) return { count, missing, overRange: 0, min, max, sum: tally[2] };
  const readable = summarise(blankOverRange(values.slice(start, end)));
  return { ...readable, overRange: readable.missing - missing };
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
