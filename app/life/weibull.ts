import { max, mean, sum } from 'd3-array';
import type { Problem } from '#app/fatigue/problem.ts';
import { findRoot } from '#app/numeric/solve.ts';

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
}

/** The share that has failed at the characteristic life. */
export const CHARACTERISTIC_SHARE = 1 - 1 / Math.E;

/** The Weibull plot's vertical axis, on which the distribution is a straight line against log life. */
export function weibullOrdinate(failedShare: number): number {
  return Math.log(-Math.log1p(-failedShare));
}

/** The life by which a share has failed. */
export function lifeQuantile({ shape, scale }: Pick<WeibullFit, 'shape' | 'scale'>, failedShare: number): number {
  return scale * Math.exp(weibullOrdinate(failedShare) / shape);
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
  const fit = { shape, scale: longest * Math.exp(location) };
  return { ...fit, b10: lifeQuantile(fit, 0.1), b50: lifeQuantile(fit, 0.5), confidence };
}
