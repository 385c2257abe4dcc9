import { z } from 'zod';
import { airBagSchema } from '#app/springs/air/air-spring/schema.ts';
import { between, leftOutTests, load, onceValid, origin, rate, size } from '#app/springs/air/fields.ts';
import { ridePoints } from '#app/springs/air/measured.ts';
import { taperLeafSchema } from '#app/springs/leaf/schema.ts';

const fields = z.strictObject({
  /** Left out, it is the rate of `leaf`. */
  leafRate: rate.optional(),
  /** A `taper-leaf`. The arm decides its load, so it needs none of its own. */
  leaf: z.preprocess((leaf) => (leaf instanceof Object ? { load: 0, ...leaf } : leaf), taperLeafSchema).optional(),
  /** Left out, it is the dynamic rate of `air` under its share of the load. */
  airRate: rate.optional(),
  air: airBagSchema.optional(),
  /** From the axle to the leaf's eye. */
  leafArm: size,
  /** From the axle to the air spring. */
  airArm: size,
  /** On one side of the axle. */
  load: load.optional(),
  /** Between the left and right leaves. */
  springSpacing: size.optional(),
  /** How far each side of the body moves, one up and one down, at the springs. */
  rollDisplacement: size.optional(),
  /** The section at the axle and at the eye. Left out, they are those of `leaf`. */
  leafWidth: size.optional(),
  leafThickness: size.optional(),
  eyeThickness: size.optional(),
  /** Inner diameter. */
  eyeDiameter: size.optional(),
  /** Between tyre and road. */
  frictionCoefficient: between('number', 0.01, 5).optional(),
  /** Left out, it is `load`. */
  wheelLoad: load.optional(),
  leafOrigin: origin.optional(),
  airOrigin: origin.optional(),
  measured: ridePoints,
  leftOutTests,
});

export type TrailingArm = z.output<typeof fields>;

export const trailingArmSchema = fields.superRefine((arm, context) => {
  const fault = (key: keyof TrailingArm, message: string): void =>
    context.addIssue({ code: 'custom', path: [key], message });
  if (!arm.leafRate && !arm.leaf) fault('leafRate', 'a value is needed, or else a leaf');
  if (!arm.airRate && !arm.air) fault('airRate', 'a value is needed, or else an air spring');
  if (arm.air && !arm.load) fault('load', 'is needed to find the pressure in the air spring');
  if (arm.rollDisplacement && !arm.springSpacing) fault('springSpacing', 'is needed for the roll moment');
  for (const key of ['leafWidth', 'leafThickness'] as const) {
    if (arm.leaf && arm[key]) fault(key, 'is already given by the leaf: leave it out');
  }
}, onceValid);
