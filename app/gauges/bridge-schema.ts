import { z } from 'zod';
import { nonNegative, positive, quantity } from '#app/units/quantity.ts';
import { bridgeNames, type BridgeType } from './bridge-types.ts';

export const poissonSchema = nonNegative('number').refine((ratio) => ratio <= 0.5, 'must be 0.5 or less');

/** The gauges and how they are joined. Poisson's ratio defaults to that of steel. */
export const wiringSchema = z.strictObject({
  bridge: z.enum(Object.keys(bridgeNames) as BridgeType[]),
  gaugeFactor: positive('number'),
  poisson: poissonSchema.default(0.3),
  gaugeResistance: positive('resistance').optional(),
  leadResistance: nonNegative('resistance').default(0),
});

export const bridgeSchema = wiringSchema
  .extend({ zeroRatio: quantity('bridgeRatio').default(0), gain: positive('number').default(1) })
  .refine((wiring) => wiring.leadResistance === 0 || wiring.gaugeResistance !== undefined, {
    path: ['gaugeResistance'],
    error: 'is needed to correct for the lead resistance',
  });
