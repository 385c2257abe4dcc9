import { extent, sum } from 'd3-array';
import type { Problem } from '#app/fatigue/problem.ts';
import { fitLine } from '#app/numeric/line-fit.ts';
import { fitCensoredLine, type Observation, type ScatteredLine } from './censored-line.ts';
import { snMethods } from './life-study.ts';
import { normalQuantile } from '#app/numeric/normal.ts';

export type SnMethod = (typeof snMethods)[number];

export interface SnPoint {
  /** The stress amplitude, or the stroke. */
  level: number;
  cycles: number;
  runout: boolean;
}

/** The median life is 10⁶ × (levelAtMillionCycles / level)^slope, with log-normal scatter about it. */
export interface SnFit {
  method: SnMethod;
  slope: number;
  /** Of log₁₀ life. */
  logLifeDeviation: number;
  levelAtMillionCycles: number;
  /** The levels at which specimens failed: the line is supported between them. */
  lowestLevel: number;
  highestLevel: number;
  failures: number;
  runouts: number;
}

/** In log₁₀ life. Less than this is rounding: the failures lie exactly on a line. */
const LEAST_SCATTER = 1e-6;

/** Below this slope the lives say next to nothing about the level. */
const LEAST_SLOPE = 0.1;

function leastSquares(failures: readonly Observation[]): ScatteredLine | undefined {
  const line = fitLine(
    failures.map(({ x }) => x),
    failures.map(({ y }) => y),
  );
  if (!line || failures.length < 3) return undefined;
  const squares = sum(failures, ({ x, y }) => (y - line.intercept - line.slope * x) ** 2);
  return { ...line, deviation: Math.sqrt(squares / (failures.length - 2)) };
}

function mostLikely(observations: readonly Observation[], start: ScatteredLine): ScatteredLine | undefined {
  const onTheLine = observations.every(({ x, y }) => y - start.intercept - start.slope * x < LEAST_SCATTER);
  if (onTheLine && start.deviation < LEAST_SCATTER) return start;
  return fitCensoredLine(observations, { ...start, deviation: Math.max(start.deviation, 0.01) });
}

/** Basquin's line: log₁₀ life on log₁₀ level. Least squares uses the failures alone; likelihood censors run-outs. */
export function fitSnCurve(points: readonly SnPoint[], method: SnMethod): SnFit | Problem {
  const failed = points.filter(({ runout }) => !runout);
  const [lowestLevel = 1, highestLevel = 1] = extent(failed, ({ level }) => level);
  const observations = points.map(({ level, cycles, runout }) => ({
    x: Math.log10(level / lowestLevel),
    y: Math.log10(cycles),
    censored: runout,
  }));
  const start = leastSquares(observations.filter(({ censored }) => !censored));
  if (!start) {
    return { problem: 'Too little data for an S-N fit: it needs at least three failures, at two or more levels.' };
  }
  const line = method === 'likelihood' ? mostLikely(observations, start) : start;
  if (!line) return { problem: 'The likelihood fit does not settle on these lives. Use least squares.' };
  const slope = -line.slope;
  if (slope < LEAST_SLOPE) {
    return { problem: 'No S-N fit: these lives do not shorten as the level rises. Test at levels further apart.' };
  }
  return {
    method,
    slope,
    logLifeDeviation: line.deviation,
    levelAtMillionCycles: lowestLevel * 10 ** ((line.intercept - 6) / slope),
    lowestLevel,
    highestLevel,
    failures: failed.length,
    runouts: points.length - failed.length,
  };
}

/** The life at a level by which a share of specimens has failed. */
export function snLife(fit: SnFit, level: number, failedShare: number): number {
  const median = 1e6 * (fit.levelAtMillionCycles / level) ** fit.slope;
  return median * 10 ** (normalQuantile(failedShare) * fit.logLifeDeviation);
}
