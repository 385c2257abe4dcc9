import { calibratedBounds } from './calibrated-bounds.ts';
import { lifeQuantile, weibullOrdinate, type Lives, type WeibullFit } from './weibull.ts';

/** The shares at which the fitted line is given, which also suit the axis as ticks. */
export const plottedShares = [0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 0.99] as const;

export interface WeibullPoint {
  cycles: number;
  failedShare: number;
  /** ln(−ln(1 − failedShare)) */
  ordinate: number;
}

export interface WeibullLinePoint extends WeibullPoint {
  lower: number;
  upper: number;
}

/** Each failure at its median rank: Johnson's adjustment for run-outs, then Benard's approximation. */
export function rankFailures({ failures, runouts }: Lives): WeibullPoint[] {
  // The sort is stable, so a run-out outlives a failure at the same count.
  const ordered = [
    ...failures.map((cycles) => ({ cycles, failed: true })),
    ...runouts.map((cycles) => ({ cycles, failed: false })),
  ].sort((a, b) => a.cycles - b.cycles);
  const total = ordered.length;
  let rank = 0;
  return ordered.flatMap(({ cycles, failed }, before) => {
    if (!failed) return [];
    rank += (total + 1 - rank) / (total + 1 - before);
    const failedShare = (rank - 0.3) / (total + 0.4);
    return { cycles, failedShare, ordinate: weibullOrdinate(failedShare) };
  });
}

export function weibullLine(lives: Lives, fit: WeibullFit): WeibullLinePoint[] {
  return plottedShares.map((failedShare) => {
    const [lower, upper] = calibratedBounds(lives, fit, failedShare);
    return {
      cycles: lifeQuantile(fit, failedShare),
      failedShare,
      ordinate: weibullOrdinate(failedShare),
      lower,
      upper,
    };
  });
}
