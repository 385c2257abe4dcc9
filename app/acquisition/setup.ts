import { z } from 'zod';
import { runSettingsSchema } from '#app/campaign/run.ts';

/** Which test the readings belong to, and which channels are not gauges. */
export const acquisitionSetupSchema = runSettingsSchema
  .pick({ load: true, displacement: true, acceleration: true, pressure: true })
  .extend({ testId: z.string().optional() });
export type AcquisitionSetup = z.output<typeof acquisitionSetupSchema>;
