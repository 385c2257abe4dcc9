import type { Cycles } from './rainflow.ts';

/** The sums by which one counter is compared with another. Σ n·range³ is the usual pseudo-damage. */
export interface CycleTotals {
  cycles: number;
  maxRange: number;
  sumRange3: number;
  sumRange5: number;
}

export const noCycles: Readonly<CycleTotals> = { cycles: 0, maxRange: 0, sumRange3: 0, sumRange5: 0 };

export function addCycles(totals: Readonly<CycleTotals>, { length, weight, from, to }: Readonly<Cycles>): CycleTotals {
  let { maxRange } = totals;
  let cubes = 0;
  let fifths = 0;
  for (let index = 0; index < length; index++) {
    const range = Math.abs(to[index]! - from[index]!);
    const square = range * range;
    cubes += square * range;
    fifths += square * square * range;
    if (range > maxRange) maxRange = range;
  }
  return {
    cycles: totals.cycles + weight * length,
    maxRange,
    sumRange3: totals.sumRange3 + weight * cubes,
    sumRange5: totals.sumRange5 + weight * fifths,
  };
}
