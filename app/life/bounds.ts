import { normalQuantile } from './normal.ts';

export type Bounds = [lower: number, upper: number];

/** A positive quantity, as its logarithm and the variance of that logarithm. */
export interface LogEstimate {
  log: number;
  variance: number;
}

/** Two-sided bounds from the normal approximation on the logarithm. */
export function boundsAt(confidence: number): (estimate: LogEstimate) => Bounds {
  const deviations = normalQuantile((1 + confidence) / 2);
  return ({ log, variance }) => {
    const reach = deviations * Math.sqrt(variance);
    return [Math.exp(log - reach), Math.exp(log + reach)];
  };
}
