import { z } from 'zod';
import { testSchema } from '#app/campaign/test.ts';
import type { JudgedTest } from '#app/verdict/result.ts';
import { unitSystems } from '#app/units/kinds.ts';
import { command } from './command.ts';

export const analysisCommands = {
  /** Of the test as it is saved, or of `edited`. Only what has changed is worked out again. `units` are those of its sentences. */
  'analysis.ofTest': command(
    z.strictObject({ testId: z.string(), edited: testSchema.optional(), units: z.enum(unitSystems).optional() }),
  ).returns<JudgedTest>(),
  /** The dynamic stress of the gauges named, at a time in seconds. */
  'analysis.stressesAt': command(
    z.strictObject({ testId: z.string(), runId: z.string(), gauges: z.array(z.string()), time: z.number() }),
  ).returns<{ name: string; stress: number | null }[]>(),
};
