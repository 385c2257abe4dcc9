import { z } from 'zod';
import { runSettingsSchema } from '#app/campaign/run-schema.ts';
import { zeroStates } from '#app/campaign/run.ts';

/** Which test the readings belong to, which channels are not gauges, and in what state the gauges were zeroed. */
export const acquisitionSetupSchema = runSettingsSchema
  .pick({ load: true, displacement: true, acceleration: true, pressure: true, speed: true })
  .extend({ testId: z.string().optional(), zeroState: z.enum(zeroStates).optional() });
export type AcquisitionSetup = z.output<typeof acquisitionSetupSchema>;

/** A stored key, which must not change. */
export const SESSION_ID = 'acquisition-bench';

const zeroSchema = z.strictObject({ instrumentId: z.string(), index: z.int(), unit: z.string(), reading: z.number() });
export type Zero = z.output<typeof zeroSchema>;

/** The set-up, with the zeros that its state is that of. */
export const zeroedSetupSchema = z.strictObject({ setup: acquisitionSetupSchema, zeros: z.array(zeroSchema) });
export type ZeroedSetup = z.output<typeof zeroedSetupSchema>;
