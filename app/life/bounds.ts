import { normalQuantile } from '#app/numeric/normal.ts';

export type Bounds = [lower: number, upper: number];

/** With fewer failures than this, a fit understates its scatter and its own uncertainty. */
export const FEW_FAILURES = 10;

/** The confidence of one of two bounds alone. */
export function oneSided(confidence: number): number {
  return Number(((1 + confidence) / 2).toPrecision(12));
}

/** A positive quantity, as its logarithm and the variance of that logarithm. */
export interface LogEstimate {
  log: number;
  variance: number;
}

/** Two-sided bounds from the normal approximation on the logarithm. */
export function boundsAt(confidence: number): (estimate: LogEstimate) => Bounds {
  const deviations = normalQuantile(oneSided(confidence));
  return ({ log, variance }) => {
    const reach = deviations * Math.sqrt(variance);
    return [Math.exp(log - reach), Math.exp(log + reach)];
  };
}
