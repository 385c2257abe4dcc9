import { z } from 'zod';
import { runSettingsSchema } from '#app/campaign/run-schema.ts';
import { zeroStates } from '#app/campaign/run.ts';

/** Which test the readings belong to, which channels are not gauges, and in what state the gauges were zeroed. */
export const acquisitionSetupSchema = runSettingsSchema
  .pick({ load: true, displacement: true, acceleration: true, pressure: true })
  .extend({ testId: z.string().optional(), zeroState: z.enum(zeroStates).optional() });
export type AcquisitionSetup = z.output<typeof acquisitionSetupSchema>;
