import { max, mean, min, rollups, sum } from 'd3-array';
import type { Problem } from '#app/fatigue/problem.ts';
import { logNormalSurvival, normalHazard, normalQuantile } from '#app/numeric/normal.ts';
import { findPeak, findRoot } from '#app/numeric/solve.ts';
import type { Assurance } from './design-line.ts';
import { nominalLevel } from './life-study.ts';
import type { SnPoint } from './sn-fit.ts';

/** A specimen breaks with the probability Φ(log₁₀(level / limit) / logDeviation). */
export interface StrengthScatter {
  limit: number;
  logDeviation: number;
}

/** Specimens of one outcome at one level. `sign` is 1 for run-outs and −1 for failures. */
interface Tally {
  log: number;
  sign: number;
  count: number;
}

function talliesOf(points: readonly SnPoint[]): Tally[] {
  return rollups(
    points,
    (same) => ({ log: Math.log10(same[0]!.level), sign: same[0]!.runout ? 1 : -1, count: same.length }),
    ({ level, runout }) => (runout ? level : -level),
  ).map(([, tally]) => tally);
}

/** `probit` gives Φ⁻¹ of the chance of breaking at a log level. */
function logLikelihood(tallies: readonly Tally[], probit: (log: number) => number): number {
  return sum(tallies, ({ log, sign, count }) => count * logNormalSurvival(sign * probit(log)));
}

/** Probit regression by Newton's steps, each halved until it climbs. The log-likelihood is concave. */
function mostLikely(tallies: readonly Tally[]): StrengthScatter {
  const centre = mean(tallies, ({ log }) => log)!;
  const height = (intercept: number, slope: number): number =>
    logLikelihood(tallies, (log) => intercept + slope * (log - centre));
  let [intercept, slope] = [0, 0];
  for (let steps = 0; steps < 200; steps++) {
    const terms = tallies.map(({ log, sign, count }) => {
      const z = sign * (intercept + slope * (log - centre));
      const hazard = normalHazard(z);
      return { x: log - centre, pull: -count * sign * hazard, weight: count * hazard * (hazard - z) };
    });
    const moment = (key: 'pull' | 'weight', power: number): number => sum(terms, (term) => term[key] * term.x ** power);
    const [pull, tilt] = [moment('pull', 0), moment('pull', 1)];
    const [total, first, second] = [moment('weight', 0), moment('weight', 1), moment('weight', 2)];
    const determinant = total * second - first ** 2;
    const [rise, turn] = [(second * pull - first * tilt) / determinant, (total * tilt - first * pull) / determinant];
    const before = height(intercept, slope);
    let share = 1;
    while (share > 1e-12 && height(intercept + share * rise, slope + share * turn) < before - 1e-9) share /= 2;
    [intercept, slope] = [intercept + share * rise, slope + share * turn];
    if (rise * pull + turn * tilt < 1e-14) break;
  }
  return { limit: 10 ** (centre - intercept / slope), logDeviation: 1 / slope };
}

const levelsOf = (points: readonly SnPoint[], isRunout: boolean): number[] =>
  points.flatMap(({ level, runout }) => (runout === isRunout ? level : []));

export function fitStrengthScatter(points: readonly SnPoint[]): StrengthScatter | Problem {
  const [failed, survived] = [levelsOf(points, false), levelsOf(points, true)];
  if (!(nominalLevel(max(survived) ?? 0)! > nominalLevel(min(failed) ?? Infinity)!)) {
    return {
      problem:
        'Too little data for a fatigue limit: it needs a run-out at a higher level than some failure. Test more specimens near the limit.',
    };
  }
  const meanLog = (levels: readonly number[]): number => mean(levels, (level) => Math.log10(level))!;
  const fit = meanLog(failed) > meanLog(survived) + 1e-12 ? mostLikely(talliesOf(points)) : undefined;
  return fit && fit.limit > 0 && fit.limit < Infinity
    ? fit
    : {
        problem:
          'No fatigue limit: on the whole these failures are at no higher levels than the run-outs. Test at levels further apart.',
      };
}

/** Opposite to the last outcome: 1.14 deviations from the median tell most. Without a fit, between the outcomes. */
export function nextInformativeLevel(points: readonly SnPoint[], fit: StrengthScatter | undefined): number | null {
  if (fit) return fit.limit * 10 ** ((points.at(-1)!.runout ? 1.14 : -1.14) * fit.logDeviation);
  const [lowestFailure, highestRunout] = [min(levelsOf(points, false)), max(levelsOf(points, true))];
  if (!lowestFailure || !highestRunout) return null;
  if (nominalLevel(lowestFailure) !== nominalLevel(highestRunout)) return (lowestFailure + highestRunout) / 2;
  // Both outcomes share one level, so the next test is half way to its neighbour.
  const levels = points.map(({ level }) => level);
  const above = min(levels.filter((level) => nominalLevel(level)! > nominalLevel(lowestFailure)!));
  const below = max(levels.filter((level) => nominalLevel(level)! < nominalLevel(lowestFailure)!));
  const neighbour = points.at(-1)!.runout ? (above ?? below) : (below ?? above);
  return neighbour ? (lowestFailure + neighbour) / 2 : null;
}

/** A bound further under the median than this, in decades, is no bound. */
const FURTHEST_BOUND = 0.5;

/** The level that the share `survival` is shown to bear, by the likelihood ratio. Undefined when the tests show none. */
export function assuredLimit(
  points: readonly SnPoint[],
  fit: StrengthScatter,
  { survival, confidence }: Assurance,
): number | undefined {
  const tallies = talliesOf(points);
  const probit = normalQuantile(1 - survival);
  const best = Math.log10(fit.limit) + probit * fit.logDeviation;
  const profile = (through: number): number => {
    const atSlope = (slope: number): number => logLikelihood(tallies, (log) => probit + slope * (log - through));
    return atSlope(findPeak(atSlope, 0, 2 / fit.logDeviation));
  };
  const floor = profile(best) - normalQuantile(confidence) ** 2 / 2;
  const lowest = Math.log10(fit.limit) - FURTHEST_BOUND;
  return lowest < best && profile(lowest) < floor
    ? 10 ** findRoot((log) => profile(log) - floor, lowest, best)
    : undefined;
}
