import { greatest, max, pairs } from 'd3-array';
import type { Samples } from '#app/recordings/recording.ts';
import { type Branch, branchesOf, inBands } from './branches.ts';
import type { LoadPath } from './load-path.ts';
import { curveOf, type MeanCurve, meanOfBranches, travelAt } from './mean-curve.ts';
import { type Stage, stagesOf } from './stages.ts';

/** What a drawing asks of a load-deflection test. */
export interface SpringCurve {
  /** The last loop, and then any earlier loop or single branch that reaches other loads. */
  curves: MeanCurve[];
  /** Whether the test began at no load. The travel of the curves then counts from there. */
  isFromNoLoad: boolean;
  stages: Stage[];
  /** The travel that remains at no load. Null unless the test began there and came back. */
  set: number | null;
}

const BANDS = 60;
/** Only so many of the last branches are read. */
const MOST_BRANCHES = 40;
/** Of the load range. In a smaller loop the leaves may not slide. */
const SMALLEST_LOOP = 0.4;
/** Of the peak load. Two loads that differ by less are the same one. */
const SAME_LOAD = 0.02;

const topOf = ({ points }: Branch): number => max(points, ({ load }) => load) ?? 0;

const startsFree = ({ direction, isFromNoLoad }: Branch): boolean => direction === 'loading' && isFromNoLoad;

/** The most that remains at any return to no load, so the set of a run-in loop counts, even if the travel is zeroed again. */
function setOf(first: Branch, branches: readonly Branch[], sameLoad: number): number | null {
  if (!startsFree(first)) return null;
  const before = first.points[0]!.load;
  const returns = branches.filter(
    ({ direction, isFromNoLoad, points }) =>
      direction === 'unloading' && isFromNoLoad && points[0]!.load <= before + sameLoad,
  );
  const upToLast = branches.slice(0, branches.indexOf(returns.at(-1)!) + 1);
  if (returns.length === 0 || max(branches, topOf)! > max(upToLast, topOf)! + sameLoad) return null;
  const sets = returns.map((back) => {
    const load = Math.max(before, back.points[0]!.load);
    return travelAt(curveOf(back), load)! - travelAt(curveOf(first), load)!;
  });
  return greatest(sets, (set) => Math.abs(set))!;
}

/** In the order in which they are trusted. The last loop comes first: the spring has settled in those before it. */
function loopsAndBranches(branches: readonly Branch[]): Branch[][] {
  const loops = pairs(branches).reverse();
  return [
    ...loops.filter(([first]) => first.direction === 'loading'),
    ...loops.filter(([first]) => first.direction === 'unloading').map((loop) => loop.toReversed()),
    ...branches.toReversed().map((branch) => [branch]),
  ].filter((parts) => parts.every(({ points }) => points.length > 1));
}

const covers = (curve: MeanCurve, { loads }: MeanCurve): boolean =>
  [loads[0]!, loads.at(-1)!].every((end) => travelAt(curve, end) !== null);

export function springCurve(path: LoadPath, load: Samples, travel: Samples, travelSign: number): SpringCurve {
  const peak = Math.abs(path.peak);
  const span = Math.min(peak, Math.abs(path.peak - path.start));
  const all = branchesOf(path, load, travel, travelSign);
  const branches = all.slice(-MOST_BRANCHES).map((read) => inBands(read(), span / BANDS));
  const first = all.length > MOST_BRANCHES ? inBands(all[0]!(), span / BANDS) : branches[0]!;
  const candidates = loopsAndBranches(branches)
    .map((parts) => ({ parts, curve: parts.map(curveOf).reduce(meanOfBranches) }))
    .filter(({ curve: { loads } }) => loads.at(-1)! - loads[0]! >= SMALLEST_LOOP * span);
  const kept = candidates.filter(
    ({ curve }, index) => !candidates.slice(0, index).some((each) => covers(each.curve, curve)),
  );
  const origin = (startsFree(first) && travelAt(curveOf(first), 0, Infinity)) || 0;
  return {
    curves: kept.map(({ curve }) => ({ ...curve, travels: curve.travels.map((each) => each - origin) })),
    isFromNoLoad: startsFree(first),
    stages: kept.map(({ parts }) => stagesOf(parts.map(({ points }) => points))).find(({ length }) => length > 0) ?? [],
    set: setOf(first, branches, SAME_LOAD * peak),
  };
}
