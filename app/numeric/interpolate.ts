import { bisectRight } from 'd3-array';

/** Linear interpolation in a table with ascending `xs`. Beyond either end the end value holds. */
export function interpolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  const upper = bisectRight(xs, x);
  if (upper === 0) return ys[0]!;
  if (upper === xs.length) return ys[upper - 1]!;
  const share = (x - xs[upper - 1]!) / (xs[upper]! - xs[upper - 1]!);
  return ys[upper - 1]! + share * (ys[upper]! - ys[upper - 1]!);
}
