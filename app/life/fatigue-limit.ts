import { extent, max } from 'd3-array';
import { isProblem, solved, type Problem } from '#app/fatigue/problem.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { nominalLevel, type LimitMethod } from './life-study.ts';
import { fitSnCurve, snLife, type SnFit, type SnPoint } from './sn-fit.ts';
import { fitStaircase, nextStair } from './staircase.ts';
import { fitStrengthScatter, nextInformativeLevel } from './strength-scatter.ts';

export interface FatigueLimit {
  method: LimitMethod;
  /** The median strength, at the tests' mean stress and run-out length. */
  limit: number;
  /** Of log₁₀ strength, by likelihood. */
  logDeviation: number | null;
  /** Of the strength, by staircase. */
  deviation: number | null;
  /** The sloping part of the curve; null with too few failures above the limit. */
  finite: { points: SnPoint[]; fit: SnFit; kneeCycles: number } | null;
  warnings: string[];
}

/** The failures from the highest level at which one broke and another, there or higher, did not. */
function finiteZone(points: readonly SnPoint[], limit: number): FatigueLimit['finite'] {
  const nominal = ({ level }: SnPoint): number => nominalLevel(level)!;
  const failures = points.filter(({ runout }) => !runout);
  const highestRunout = max(
    points.filter(({ runout }) => runout),
    nominal,
  )!;
  const lowest = max(failures.map(nominal).filter((level) => level <= highestRunout)) ?? 0;
  const zone = failures.filter((point) => nominal(point) >= lowest);
  const fit = solved(fitSnCurve(zone, 'least-squares'));
  return fit ? { points: zone, fit, kneeCycles: snLife(fit, limit, 0.5) } : null;
}

function cautionsOn(points: readonly SnPoint[], limit: number): string[] {
  const [shortest = 0, longest = 0] = extent(points, ({ cycles, runout }) => (runout ? cycles : undefined));
  const [lowest = 0, highest = 0] = extent(points, ({ level }) => level);
  const lastFailure = max(points, ({ cycles, runout }) => (runout ? 0 : cycles))!;
  return [
    (longest > 1.5 * shortest || lastFailure > shortest) &&
      `A run-out was stopped at ${formatPlain(shortest)} cycles, sooner than other specimens ran. It may yet have broken, so the limit may be too high.`,
    (limit < lowest || limit > highest) && 'The limit lies outside the levels that were tested. Test nearer to it.',
  ].filter((caution) => caution !== false);
}

type Strength = Pick<FatigueLimit, 'limit' | 'logDeviation' | 'deviation' | 'warnings'>;

interface Method {
  fit(points: readonly SnPoint[]): Strength | Problem;
  next(points: readonly SnPoint[]): number | null;
}

const methods: Record<LimitMethod, Method> = {
  likelihood: {
    fit(points) {
      const fit = fitStrengthScatter(points);
      return isProblem(fit) ? fit : { ...fit, deviation: null, warnings: [] };
    },
    next: (points) => nextInformativeLevel(points, solved(fitStrengthScatter(points))),
  },
  staircase: {
    fit(points) {
      const fit = fitStaircase(points);
      return isProblem(fit) ? fit : { ...fit, logDeviation: null };
    },
    next: nextStair,
  },
};

export function fitFatigueLimit(points: readonly SnPoint[], method: LimitMethod): FatigueLimit | Problem {
  const strength = methods[method].fit(points);
  if (isProblem(strength)) return strength;
  const { limit, logDeviation, deviation } = strength;
  const warnings = [...strength.warnings, ...cautionsOn(points, limit)];
  return { method, limit, logDeviation, deviation, finite: finiteZone(points, limit), warnings };
}

/** The level for the next specimen, often known before there is a fit. The points are in the order tested. */
export function nextLevel(points: readonly SnPoint[], method: LimitMethod): number | null {
  return methods[method].next(points);
}
