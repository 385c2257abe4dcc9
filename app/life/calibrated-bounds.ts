import { bisectRight, quickselect, sort } from 'd3-array';
import { remembered } from '#app/numeric/remember.ts';
import type { Bounds } from './bounds.ts';
import { simulateFits, type Stage } from './weibull-pivots.ts';
import { lifeQuantile, weibullOrdinate, type Lives, type WeibullFit } from './weibull.ts';

/** A test with more failures is simulated at this size, and its pivots shrink with the root of the ratio. */
const LARGEST_SIMULATED = 50;

/** Failures drawn in one simulation. Small tests get more trials, and need them for their long tails. */
const DRAWS = 200_000;

/** Trials that must lie beyond a bound, however high the confidence. */
const TRIALS_BEYOND = 10;

/** A run-out before the first failure tells next to nothing, and has no stage. */
function stagesOf({ failures, runouts }: Lives): Stage[] {
  const ordered = sort(failures);
  const count = Math.min(ordered.length, LARGEST_SIMULATED);
  const scale = count / ordered.length;
  const stages = Array.from({ length: count }, () => ({ stoppedWith: 0, stoppedAfter: 0 }));
  for (const cycles of runouts) {
    const before = bisectRight(ordered, cycles) - 1;
    if (before < 0) continue;
    stages[Math.floor(before * scale)]![ordered[before] === cycles ? 'stoppedWith' : 'stoppedAfter'] += scale;
  }
  return stages;
}

const fitsOf = remembered(simulateFits, 4);

/** The two-sided quantiles of a figure of the simulated fits whose distribution is the same for every Weibull. */
function quantilesOf(
  stages: Stage[],
  confidence: number,
  pivotOf: (location: number, spread: number) => number,
): Bounds {
  const tail = (1 - confidence) / 2;
  const trials = Math.ceil(Math.max(DRAWS / stages.length, TRIALS_BEYOND / tail));
  const { locations, spreads } = fitsOf(stages, trials);
  const pivots = locations.map((location, trial) => pivotOf(location, spreads[trial]!));
  const ranked = (rank: number): number => quickselect(pivots, rank)[rank]!;
  const beyond = Math.floor(tail * trials);
  return [ranked(beyond - 1), ranked(trials - beyond)];
}

/** Of (fitted − true log life) / fitted spread. */
const pivotQuantiles = remembered((stages: Stage[], confidence: number, failedShare: number): Bounds => {
  const ordinate = weibullOrdinate(failedShare);
  return quantilesOf(stages, confidence, (location, spread) => (location - ordinate) / spread + ordinate);
}, 2000);

/** Two-sided bounds on the shape, from the ratio of the fitted spread to the true one. */
export function calibratedShapeBounds(lives: Lives, { shape, confidence }: WeibullFit): Bounds {
  const stages = stagesOf(lives);
  const shrinking = Math.sqrt(stages.length / lives.failures.length);
  const [low, high] = quantilesOf(stages, confidence, (_, spread) => spread);
  return [shape * low ** shrinking, shape * high ** shrinking];
}

/**
 * Two-sided bounds on the life by which a share has failed, which hold as often as they say however few the specimens.
 * They are exact for a complete sample, and for specimens that were stopped when another broke.
 */
export function calibratedBounds(lives: Lives, fit: WeibullFit, failedShare: number): Bounds {
  const stages = stagesOf(lives);
  const [low, high] = pivotQuantiles(stages, fit.confidence, failedShare);
  const spread = Math.sqrt(stages.length / lives.failures.length) / fit.shape;
  const life = lifeQuantile(fit, failedShare);
  return [life * Math.exp(-high * spread), life * Math.exp(-low * spread)];
}
