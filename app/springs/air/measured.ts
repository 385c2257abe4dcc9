import { mean } from 'd3-array';
import { z } from 'zod';
import { GRAVITY } from '#app/units/constants.ts';
import { frequency, load, table } from './fields.ts';

/** Natural frequencies measured at several loads. */
export const ridePoints = table(z.strictObject({ load, frequency }));
export type RidePoint = z.output<typeof ridePoints>[number];

/** Of a load on a spring, in Hz. A rate that is not positive is unstable, and has none. */
export function naturalFrequency(rate: number, load: number): number | null {
  return rate > 0 && load > 0 ? Math.sqrt((rate * GRAVITY) / load) / (2 * Math.PI) : null;
}

/**
 * The root mean square of (model − measured) / measured, over the points where both exist. Undefined when there is no
 * such point.
 */
export function rmsError(pairs: readonly (readonly [model: number | null, measured: number])[]): number | undefined {
  const meanSquare = mean(pairs, ([model, measured]) =>
    model === null || measured === 0 ? null : (model / measured - 1) ** 2,
  );
  return meanSquare === undefined ? undefined : Math.sqrt(meanSquare);
}

export interface RideComparison {
  frequencyRmsError: number | undefined;
  warnings: string[];
}

export function compareRide(
  points: readonly RidePoint[],
  frequencyAt: (load: number) => number | null,
): RideComparison {
  const pairs = points.map((point) => [frequencyAt(point.load), point.frequency] as const);
  const outside = pairs.filter(([model]) => model === null).length;
  const warning = `The model has no frequency at the load of ${outside} of the measured points, so the RMS error leaves them out. Check their loads.`;
  return { frequencyRmsError: rmsError(pairs), warnings: outside > 0 ? [warning] : [] };
}
