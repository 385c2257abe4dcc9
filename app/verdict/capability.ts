import { deviation, mean, sum, variance } from 'd3-array';
import type { Tolerance } from './limits.ts';

/** With fewer springs, a capability index is uncertain by more than a quarter. */
export const FEWEST_FOR_CAPABILITY = 25;

export interface Capability {
  count: number;
  mean: number | undefined;
  deviation: number | undefined;
  /** By the pooled deviation within the batches. */
  cpk: number | undefined;
  /** By the deviation of all springs, so a drift from batch to batch lowers it. */
  ppk: number | undefined;
}

/** How far the mean is inside the nearer limit, in units of three deviations. */
export function capabilityOf(batches: readonly (readonly number[])[], { min, max }: Tolerance): Capability {
  const all = batches.flat();
  const [centre, overall] = [mean(all), deviation(all)];
  const freedom = sum(batches, ({ length }) => Math.max(0, length - 1));
  const within = Math.sqrt(sum(batches, (values) => (values.length - 1) * (variance(values) ?? 0)) / freedom);
  const room = Math.min((max ?? Infinity) - centre!, centre! - (min ?? -Infinity));
  const indexBy = (scatter = 0): number | undefined =>
    all.length >= FEWEST_FOR_CAPABILITY && room < Infinity && scatter > 1e-12 * Math.abs(centre!)
      ? room / (3 * scatter)
      : undefined;
  const cpk = freedom >= all.length / 2 ? indexBy(within) : undefined;
  return { count: all.length, mean: centre, deviation: overall, cpk, ppk: indexBy(overall) };
}
