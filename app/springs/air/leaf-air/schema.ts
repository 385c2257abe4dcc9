import { z } from 'zod';
import { airBagSchema } from '#app/springs/air/air-spring/schema.ts';
import { frequency, leftOutTests, load, origin, rate, size } from '#app/springs/air/fields.ts';
import { ridePoints } from '#app/springs/air/measured.ts';
import { leafPackSchema } from '#app/springs/leaf/schema.ts';

export const leafAirSchema = z.strictObject({
  leafRate: rate,
  /** The leaves that the rate was taken from, for their stress. */
  leaf: leafPackSchema.optional(),
  air: airBagSchema,
  targetFrequency: frequency,
  /** Carried by the leaf and the air together. */
  load,
  /** Where the levelling valve holds the leaf. Left out, it is the deflection that suits the target frequency. */
  leafDeflection: size.optional(),
  leafOrigin: origin.optional(),
  airOrigin: origin.optional(),
  measured: ridePoints,
  leftOutTests,
});

export type LeafAir = z.output<typeof leafAirSchema>;
