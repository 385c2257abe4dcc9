import { z } from 'zod';
import { positive, quantity } from '#app/units/quantity.ts';

const MOST_POINTS = 5000;

const pointSchema = z.strictObject({
  leaf: z.int().positive(),
  /** From the centre bolt, and negative towards the front. */
  position: quantity('length'),
  /** On the tension face. */
  stress: quantity('stress'),
});
export type FePoint = z.output<typeof pointSchema>;

/** The result of somebody's finite-element model of the assembly. It is only drawn, and has no part in the verdict. */
export const feStressesSchema = z.strictObject({
  load: positive('force').optional(),
  points: z
    .array(pointSchema)
    .max(MOST_POINTS, `at most ${MOST_POINTS} points can be drawn: take fewer along each leaf`),
});
export type FeStresses = z.output<typeof feStressesSchema>;
