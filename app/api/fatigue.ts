import { z } from 'zod';
import type { Endurance } from '../fatigue/endurance/endurance.ts';
import { rateDropSchema } from '../fatigue/settings.ts';
import { command } from './command.ts';

export const enduranceRulesSchema = z.strictObject({
  rateDrop: rateDropSchema,
  /** In the SI unit of the signal that is counted. Left out, it is found from the signal. */
  gate: z.number().positive('must be above zero').optional(),
});

export const fatigueCommands = {
  /** Follows a bench run as far as it has been recorded. `live` says that there is more to come. */
  'fatigue.endurance': command(
    enduranceRulesSchema.extend({
      testId: z.string(),
      runId: z.string(),
      gauge: z.strictObject({ name: z.string(), baseline: z.number() }).optional(),
    }),
  ).returns<Endurance & { live: boolean }>(),
};
