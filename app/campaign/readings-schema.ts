import { z } from 'zod';
import { MOST_GAUGES } from '#app/gauges/gauge.ts';
import { label, requiredLabel } from '#app/text/fields.ts';
import { quantity } from '#app/units/quantity.ts';

const MOST_STEPS = 500;

/** Readings that were typed by hand, as from a switch box. */
export const readingsSchema = z.strictObject({
  /** Of the gauges' readings. */
  unit: requiredLabel,
  channels: z.array(requiredLabel).max(MOST_GAUGES, `at most ${MOST_GAUGES} gauges`),
  steps: z
    .array(
      z.strictObject({
        load: quantity('force').optional(),
        deflection: quantity('length').optional(),
        gauges: z.record(z.string(), z.number()).default({}),
      }),
    )
    .max(MOST_STEPS, `at most ${MOST_STEPS} readings`),
});
export type Readings = z.output<typeof readingsSchema>;

/** Readings that are still being typed. They are saved at each one, and count once they are made a run. */
export const typingSchema = readingsSchema.extend({
  /** The run that they correct. */
  runId: z.string().optional(),
  name: label,
  isZeroed: z.boolean(),
});
export type Typing = z.output<typeof typingSchema>;
