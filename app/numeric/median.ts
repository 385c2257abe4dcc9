/** Turns the median absolute deviation of normal noise into its standard deviation. */
export const DEVIATION_PER_MAD = 1.4826;

/** Reorders the values so that the one of this rank is in its place, with none greater before it (Hoare's selection). */
function select(values: Float64Array, rank: number): number {
  for (let left = 0, right = values.length - 1; left < right;) {
    const pivot = values[rank]!;
    let low = left;
    let high = right;
    while (low <= high) {
      while (values[low]! < pivot) low++;
      while (values[high]! > pivot) high--;
      if (low > high) break;
      const moved = values[low]!;
      values[low++] = values[high]!;
      values[high--] = moved;
    }
    if (high < rank) left = low;
    if (rank < low) right = high;
  }
  return values[rank]!;
}

let scratch = new Float64Array(256);

/** For hot loops, where d3's is too slow. No value may be NaN. */
export function medianOf(values: Float64Array): number {
  if (values.length === 0) return NaN;
  if (scratch.length < values.length) scratch = new Float64Array(2 * values.length);
  const copy = scratch.subarray(0, values.length);
  copy.set(values);
  const middle = values.length >> 1;
  const upper = select(copy, middle);
  if (values.length % 2 === 1) return upper;
  let lower = -Infinity;
  for (let index = 0; index < middle; index++) lower = Math.max(lower, copy[index]!);
  return (lower + upper) / 2;
}
