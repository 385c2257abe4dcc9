import { interpolate } from '#app/numeric/interpolate.ts';
import { sameContent } from '#app/springs/same-content.ts';
import type { Branch } from './branches.ts';
import type { LoadDirection } from './load-path.ts';

/** The travel at each load: the mean of loading and unloading, or one branch where the test has no other. */
export interface MeanCurve {
  /** Ascending. */
  loads: number[];
  travels: number[];
  /** Left out for the mean of both. */
  branch?: LoadDirection | undefined;
}

export interface LoadRange {
  from: number;
  to: number;
}

export interface RangeRate extends LoadRange, Pick<MeanCurve, 'branch'> {
  /** Null where the test did not cover the range. */
  rate: number | null;
}

/** A rig misses its set load by a little, and the mean of a band lies inside it. A share of the highest load. */
const REACH = 0.015;
/** Of the highest load. A reading further from the end of a short range says nothing of it. */
const NEAR = 0.13;
/** Of the loads of a curve: the stretch whose slope carries it on. */
const END = 0.1;

export const isSameRange = (a: LoadRange, b: LoadRange): boolean => sameContent([a.from, a.to], [b.from, b.to]);

export function curveOf({ points, direction }: Branch): MeanCurve {
  return { loads: points.map(({ load }) => load), travels: points.map(({ travel }) => travel), branch: direction };
}

/** Null beyond the loads of the curve. */
export function travelAt({ loads, travels }: MeanCurve, load: number, reach = REACH): number | null {
  const [low, high] = [loads[0]!, loads.at(-1)!];
  const inside = Math.min(Math.max(load, low), high);
  if (!(Math.abs(load - inside) <= reach * high && high > low)) return null;
  const inwards = (load < low ? END : -END) * (high - low);
  const travel = interpolate(loads, travels, inside);
  return travel + ((load - inside) * (interpolate(loads, travels, inside + inwards) - travel)) / inwards;
}

/** At the loads of the first, as far as the second has them too. */
export function meanOfBranches(first: MeanCurve, second: MeanCurve): MeanCurve {
  const [low, high] = [
    Math.max(first.loads[0]!, second.loads[0]!),
    Math.min(first.loads.at(-1)!, second.loads.at(-1)!),
  ];
  const loads = [low, ...first.loads.filter((load) => load > low && load < high), high];
  const travels = loads.map(
    (load) => (interpolate(first.loads, first.travels, load) + interpolate(second.loads, second.travels, load)) / 2,
  );
  return { loads, travels };
}

/** The secant between two loads, on the first of the curves that has both. */
export function rateOver(curves: readonly MeanCurve[], { from, to }: LoadRange): RangeRate {
  for (const curve of curves) {
    const travel = (travelAt(curve, to) ?? NaN) - (travelAt(curve, from) ?? NaN);
    const near = Math.max((to - from) / 2, NEAR * curve.loads.at(-1)!);
    const isRead = [from, to].every((end) => curve.loads.some((load) => Math.abs(load - end) <= near));
    if (travel > 0 && isRead) return { from, to, rate: (to - from) / travel, branch: curve.branch };
  }
  return { from, to, rate: null };
}
