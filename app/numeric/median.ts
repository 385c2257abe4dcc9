import { median, quantileSorted } from 'd3-array';

/** Turns the median absolute deviation of normal noise into its standard deviation. */
export const DEVIATION_PER_MAD = 1.4826;

/** For so few, sorting is several times as quick as selecting. */
const FEW = 32;

export function medianOf(values: readonly number[] | Float64Array): number {
  if (values.length > FEW) return median(values) ?? NaN;
  const sorted = [...values].filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
  return quantileSorted(sorted, 0.5) ?? NaN;
}
