import { z } from 'zod';
import { runKinds } from '#app/campaign/run.ts';
import { endurancePlanSchema } from '#app/acquisition/endurance/plan.ts';
import { requiredLabel } from '#app/text/fields.ts';
import { positive } from '#app/units/quantity.ts';
import { triggerSchema } from './trigger.ts';

export const capturePlanSchema = z.strictObject({
  name: requiredLabel,
  kind: z.enum(runKinds).default('dynamic'),
  /** From the start or from the trigger. Left out, it records until it is stopped. */
  duration: positive('time').optional(),
  trigger: triggerSchema.optional(),
  endurance: endurancePlanSchema.optional(),
  /** The id of a recording to go on with, in place of starting one. */
  resume: z.string().optional(),
});
export type CapturePlan = z.output<typeof capturePlanSchema>;
