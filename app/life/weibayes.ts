import { max, sum } from 'd3-array';
import { findPeak, findRoot } from '#app/numeric/solve.ts';
import { type Lives, weibullOrdinate } from './weibull.ts';

/** A Weibull distribution whose shape is taken as known, so that even a test with no failure bounds its scale. */
export interface WeibayesFit {
  shape: number;
  /** One-sided. */
  confidence: number;
  /** Null when nothing broke. */
  scale: number | null;
  b10: number | null;
  scaleLower: number;
  b10Lower: number;
  /** The lives scatter too much for the shape, so that the bounds cannot be trusted. */
  isShapeTooHigh: boolean;
}

/** Half the quantile of χ² with 2r + 2 degrees of freedom: the Poisson mean that gives r or fewer only by chance. */
function mostFailuresExpected(failures: number, confidence: number): number {
  const chanceOfSoFew = (mean: number): number => {
    let logTerm = -mean;
    let chance = Math.exp(logTerm);
    for (let count = 1; count <= failures; count++) chance += Math.exp((logTerm += Math.log(mean / count)));
    return chance;
  };
  return findRoot((mean) => chanceOfSoFew(mean) - (1 - confidence), 0, 2 * failures + 50);
}

/** Half of the square of the normal quantile for a one-sided 95 %. */
const SIGNIFICANT_GAIN = 1.645 ** 2 / 2;

/** Whether a lower shape fits significantly better, by the likelihood ratio. One early failure can show that. */
function fitsLowerShape({ failures, runouts }: Lives, shape: number, longest: number): boolean {
  const logs = [...failures, ...runouts].map((life) => Math.log(life / longest));
  const ofFailures = sum(logs.slice(0, failures.length));
  const logLikelihood = (trial: number): number =>
    trial * ofFailures + failures.length * Math.log(trial / sum(logs, (log) => Math.exp(trial * log)));
  return logLikelihood(findPeak(logLikelihood, 0, shape)) - logLikelihood(shape) > SIGNIFICANT_GAIN;
}

/** There must be at least one life. */
export function fitWeibayes({ failures, runouts }: Lives, shape: number, confidence: number): WeibayesFit {
  // Lives are taken relative to the longest, so that no power of them overflows.
  const lives = [...failures, ...runouts];
  const longest = max(lives)!;
  const exposure = sum(lives, (life) => (life / longest) ** shape);
  const scaleFor = (expected: number): number => longest * (exposure / expected) ** (1 / shape);
  const toB10 = Math.exp(weibullOrdinate(0.1) / shape);
  const scale = failures.length > 0 ? scaleFor(failures.length) : null;
  const scaleLower = scaleFor(mostFailuresExpected(failures.length, confidence));
  const isShapeTooHigh = fitsLowerShape({ failures, runouts }, shape, longest);
  return {
    isShapeTooHigh,
    shape,
    confidence,
    scale,
    b10: scale && scale * toB10,
    scaleLower,
    b10Lower: scaleLower * toB10,
  };
}

/** The share that is shown to reach a life. */
export function reliabilityShown({ scaleLower, shape }: WeibayesFit, life: number): number {
  return Math.exp(-((life / scaleLower) ** shape));
}
