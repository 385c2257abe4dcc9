import { mean, pairs, sort } from 'd3-array';
import type { Problem } from '#app/fatigue/problem.ts';
import { nominalLevel } from './life-study.ts';
import type { SnPoint } from './sn-fit.ts';

export interface StaircaseFit {
  limit: number;
  deviation: number;
  warnings: string[];
}

/** As a share of the step: levels that were set in another unit are rounded. */
const STEP_TOLERANCE = 0.02;

/** Below this variance, in steps squared, Dixon and Mood's formula for the deviation does not hold. */
const LEAST_VARIANCE = 0.3;

/** The distance between the levels, when it is the same throughout. */
function stepOf(points: readonly SnPoint[]): number | undefined {
  const levels = sort(new Map(points.map(({ level }) => [nominalLevel(level), level])).values());
  const step = (levels.at(-1)! - levels[0]!) / (levels.length - 1);
  const isEven = pairs(levels).every(([lower, upper]) => Math.abs(upper - lower - step) <= STEP_TOLERANCE * step);
  return levels.length > 1 && isEven ? step : undefined;
}

const levelAfter = ({ level, runout }: SnPoint, step: number): number => level + (runout ? step : -step);

/** One step down after a failure, and one up after a run-out. The points are in the order tested. */
export function nextStair(points: readonly SnPoint[]): number | null {
  const step = stepOf(points);
  const next = step ? levelAfter(points.at(-1)!, step) : 0;
  return next > 0 ? next : null;
}

/** Dixon and Mood's estimate, from the rarer outcome. */
export function fitStaircase(points: readonly SnPoint[]): StaircaseFit | Problem {
  const [failures, runouts] = [points.filter(({ runout }) => !runout), points.filter(({ runout }) => runout)];
  if (failures.length === 0 || runouts.length === 0) {
    return { problem: 'Too little data for a staircase: it needs both failures and run-outs.' };
  }
  const step = stepOf(points);
  if (!step)
    return { problem: 'A staircase needs two or more levels, one equal step apart. For others, use likelihood.' };
  const rarer = runouts.length < failures.length ? runouts : failures;
  const centre = mean(rarer, ({ level }) => level)!;
  const variance = mean(rarer, ({ level }) => ((level - centre) / step) ** 2)!;
  const isNarrow = variance < LEAST_VARIANCE;
  const strays = pairs(points).some(([last, next]) => Math.abs(next.level - levelAfter(last, step)) > step / 2);
  return {
    limit: centre + (rarer === runouts ? step : -step) / 2,
    deviation: isNarrow ? 0.53 * step : 1.62 * step * (variance + 0.029),
    warnings: [
      isNarrow && 'The step is too large to measure the scatter, so the deviation is taken as 0.53 steps.',
      strays &&
        'In the order listed, the tests do not go one step down after each failure and one up after each run-out. If they were not run so, use likelihood.',
    ].filter((warning) => warning !== false),
  };
}
