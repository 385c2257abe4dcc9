/** Turns the median absolute deviation of normal noise into its standard deviation. */
export const DEVIATION_PER_MAD = 1.4826;

/** For hot loops, where d3's is too slow. No value may be NaN. */
export function medianOf(values: Float64Array): number {
  const sorted = values.toSorted();
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}
