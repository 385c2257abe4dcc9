import type { Problem } from '#app/fatigue/problem.ts';
import { findRoot } from '#app/numeric/solve.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { MOST_PLANNED, type PlanSettings } from './life-study.ts';

/** What a test is to show: that the share `reliability` reaches `life`, with a one-sided `confidence`. */
export interface Demonstration extends PlanSettings {
  life: number;
  /** Of the Weibull distribution. Needed unless the test is as long as `life`. */
  shape?: number;
}

export interface TestPlan {
  specimens: number;
  /** For each specimen. */
  cycles: number;
  warnings: string[];
}

const NEEDS_SHAPE = {
  problem:
    'A test that is longer or shorter than the life needs the Weibull shape. Take it from earlier tests of such springs.',
};

/** The binomial chance that at most `failures` break, when each survives with the probability exp(−hazard). */
function chanceOfPassing(specimens: number, failures: number, hazard: number): number {
  const logOdds = Math.log(-Math.expm1(-hazard)) + hazard;
  let logTerm = -specimens * hazard;
  let chance = Math.exp(logTerm);
  for (let broken = 1; broken <= failures; broken++) {
    logTerm += Math.log((specimens - broken + 1) / broken) + logOdds;
    chance += Math.exp(logTerm);
  }
  return chance;
}

/** The fewest specimens; Infinity when that is more than a plan may hold. */
function specimensNeeded(
  { life, reliability, confidence, failures, shape = 1 }: Demonstration,
  cycles: number,
): number {
  const hazard = Math.min(700, -Math.log(reliability) * (cycles / life) ** shape);
  const holds = (specimens: number): boolean =>
    chanceOfPassing(specimens, failures, hazard) <= (1 - confidence) * (1 + 1e-9);
  let [tooFew, enough] = [failures, MOST_PLANNED];
  if (!holds(enough)) return Infinity;
  while (enough - tooFew > 1) {
    const middle = Math.floor((tooFew + enough) / 2);
    if (holds(middle)) enough = middle;
    else tooFew = middle;
  }
  return enough;
}

/** The cycles that each of so many specimens must run. */
export function cyclesNeeded(
  { life, reliability, confidence, failures }: Demonstration,
  shape: number,
  specimens: number,
): number {
  const logHazard = findRoot(
    (trial) => chanceOfPassing(specimens, failures, Math.exp(trial)) - (1 - confidence),
    -50,
    6,
  );
  return life * (Math.exp(logHazard) / -Math.log(reliability)) ** (1 / shape);
}

function shapeCaution({ life, shape }: Demonstration, cycles: number): string[] {
  if (cycles === life) return [];
  const [length, flattering] = cycles > life ? ['longer', 'high'] : ['shorter', 'low'];
  return [
    `The plan rests on a Weibull shape of ${formatPlain(shape)}. Too ${flattering} a shape overstates the result of a test ${length} than the life.`,
  ];
}

/** The cycles for a given number of specimens, or else the specimens for a given number of cycles. */
export function planTest(goal: Demonstration): TestPlan | Problem {
  const { life, failures, shape, specimens, cycles = life } = goal;
  if (specimens !== undefined) {
    if (specimens <= failures) return { problem: 'The plan needs more specimens than the failures that it allows.' };
    if (shape === undefined) return NEEDS_SHAPE;
    const needed = cyclesNeeded(goal, shape, specimens);
    return { specimens, cycles: needed, warnings: shapeCaution(goal, needed) };
  }
  if (shape === undefined && cycles !== life) return NEEDS_SHAPE;
  const needed = specimensNeeded(goal, cycles);
  if (needed === Infinity) {
    return { problem: `Such a test needs over ${formatPlain(MOST_PLANNED)} specimens. Run each one for more cycles.` };
  }
  return { specimens: needed, cycles, warnings: shapeCaution(goal, cycles) };
}
