import { max, sum } from 'd3-array';
import { remembered } from '#app/numeric/remember.ts';
import { findRoot } from '#app/numeric/solve.ts';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import { normalQuantile, normalShare } from '#app/numeric/normal.ts';

const NODES = 200;

/**
 * The k for which a share `survival` of a normal population lies above mean − k × deviation, with a one-sided
 * `confidence`. The deviation has `freedom` degrees of freedom, and the variance of the mean is `leverage` times the
 * population's. This is the non-central t distribution, integrated over the logarithm of the estimated deviation.
 */
export const toleranceFactor = remembered(
  (freedom: number, leverage: number, survival: number, confidence: number): number => {
    const width = 1 / Math.sqrt(freedom);
    const logs = evenlySpaced(-20 / freedom - 6 * width, 5 * width, NODES);
    const logDensities = logs.map((log) => freedom * (log - Math.exp(2 * log) / 2));
    const peak = max(logDensities)!;
    const weights = logDensities.map((logDensity) => Math.exp(logDensity - peak));
    const [quantile, error, wanted] = [normalQuantile(survival), Math.sqrt(leverage), confidence * sum(weights)];
    const held = (factor: number): number =>
      sum(logs, (log, node) => weights[node]! * normalShare((factor * Math.exp(log) - quantile) / error));
    return Math.sinh(findRoot((trial) => held(Math.sinh(trial)) - wanted, -15, 15));
  },
);
