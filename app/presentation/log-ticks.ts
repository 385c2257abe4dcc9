import { range, ticks } from 'd3-array';
import type { Span } from './plot.ts';

/** Round values along a logarithmic axis: fewer to a decade, the more decades there are. */
export function logTicks({ min, max }: Span): number[] {
  const decades = Math.log10(max / min);
  if (decades < 0.8) return ticks(min, max, 6);
  const leading = decades < 1.6 ? [1, 2, 3, 5, 7] : decades < 3 ? [1, 2, 5] : [1];
  return range(Math.floor(Math.log10(min)), Math.log10(max) + 1).flatMap((power) =>
    leading.map((digit) => Number(`${digit}e${power}`)),
  );
}
