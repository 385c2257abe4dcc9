import { z } from 'zod';
import { runSettingsSchema } from '#app/analysis/run.ts';

/** Which test the readings belong to, and which channels are not gauges. */
export const benchSetupSchema = runSettingsSchema
  .pick({ load: true, displacement: true, acceleration: true, pressure: true })
  .extend({ testId: z.string().optional() });
export type BenchSetup = z.output<typeof benchSetupSchema>;
