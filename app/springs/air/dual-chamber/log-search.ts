import { maxIndex } from 'd3-array';
import { findPeak } from '#app/numeric/solve.ts';
import { logSpaced } from '#app/numeric/spacing.ts';

/** Where a function is greatest: the best of `count` values in equal ratios, refined between its neighbours. */
export function logPeak(f: (x: number) => number, from: number, to: number, count: number): number {
  const grid = logSpaced(from, to, count);
  const best = maxIndex(grid, (x) => f(x));
  const [low, high] = [grid[Math.max(0, best - 1)]!, grid[Math.min(count - 1, best + 1)]!];
  const refined = Math.exp(findPeak((power) => f(Math.exp(power)), Math.log(low), Math.log(high), 20));
  return f(refined) >= f(grid[best]!) ? refined : grid[best]!;
}
