import { max, mean, sum } from 'd3-array';
import type { Problem } from '#app/fatigue/problem.ts';
import { findRoot } from '#app/numeric/solve.ts';
import { boundsAt, type Bounds, type LogEstimate } from './bounds.ts';

export interface Lives {
  failures: readonly number[];
  /** Stopped unbroken: right-censored. */
  runouts: readonly number[];
}

export interface WeibullFit {
  shape: number;
  /** The characteristic life, by which 63.2 % have failed. */
  scale: number;
  b10: number;
  b50: number;
  confidence: number;
  shapeBounds: Bounds;
  scaleBounds: Bounds;
  b10Bounds: Bounds;
  /** Of ln(scale) and 1/shape: the location and spread of the log life. */
  covariance: { location: number; cross: number; spread: number };
}

/** The share that has failed at the characteristic life. */
export const CHARACTERISTIC_SHARE = 1 - 1 / Math.E;

/** The Weibull plot's vertical axis, on which the distribution is a straight line against log life. */
export function weibullOrdinate(failedShare: number): number {
  return Math.log(-Math.log1p(-failedShare));
}

/** The life by which a share has failed, with its variance by the delta method. */
export function lifeQuantile(
  { shape, scale, covariance }: Pick<WeibullFit, 'shape' | 'scale' | 'covariance'>,
  failedShare: number,
): LogEstimate {
  const ordinate = weibullOrdinate(failedShare);
  return {
    log: Math.log(scale) + ordinate / shape,
    variance: covariance.location + 2 * ordinate * covariance.cross + ordinate ** 2 * covariance.spread,
  };
}

/** The inverse of the observed information, at the maximum, where Σ exp(z) equals the number of failures. */
function covarianceAt(standardised: readonly number[], failures: number, shape: number): WeibullFit['covariance'] {
  const cross = sum(standardised, (z) => z * Math.exp(z));
  const spread = failures + sum(standardised, (z) => z * z * Math.exp(z));
  const determinant = (failures * spread - cross ** 2) * shape ** 2;
  return { location: spread / determinant, cross: -cross / determinant, spread: failures / determinant };
}

/** The two-parameter Weibull distribution of greatest likelihood. */
export function fitWeibull({ failures, runouts }: Lives, confidence: number): WeibullFit | Problem {
  if (new Set(failures).size < 2) {
    return { problem: 'Too little data for a Weibull fit: it needs at least two failures with different lives.' };
  }
  // Lives are taken relative to the longest, so that no power of them overflows.
  const lives = [...failures, ...runouts];
  const longest = max(lives)!;
  const logs = lives.map((life) => Math.log(life / longest));
  const meanFailureLog = mean(logs.slice(0, failures.length))!;
  const powerSum = (shape: number): number => sum(logs, (log) => Math.exp(shape * log));
  const score = (shape: number): number =>
    1 / shape + meanFailureLog - sum(logs, (log) => log * Math.exp(shape * log)) / powerSum(shape);
  const shape = Math.exp(findRoot((logShape) => score(Math.exp(logShape)), -10, 40));
  const location = Math.log(powerSum(shape) / failures.length) / shape;
  const standardised = logs.map((log) => (log - location) * shape);

  const covariance = covarianceAt(standardised, failures.length, shape);
  const fit = { shape, scale: longest * Math.exp(location), covariance };
  const bounds = boundsAt(confidence);
  return {
    shape,
    scale: fit.scale,
    b10: Math.exp(lifeQuantile(fit, 0.1).log),
    b50: Math.exp(lifeQuantile(fit, 0.5).log),
    confidence,
    shapeBounds: bounds({ log: Math.log(shape), variance: covariance.spread * shape ** 2 }),
    scaleBounds: bounds(lifeQuantile(fit, CHARACTERISTIC_SHARE)),
    b10Bounds: bounds(lifeQuantile(fit, 0.1)),
    covariance,
  };
}
