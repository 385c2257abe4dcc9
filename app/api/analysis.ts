import { z } from 'zod';
import type { GaugeCurves } from '#app/analysis/curves.ts';
import { testSchema } from '#app/campaign/test.ts';
import type { JudgedTest } from '#app/verdict/result.ts';
import { unitSystems } from '#app/units/kinds.ts';
import { command } from './command.ts';

const ofTest = z.strictObject({
  testId: z.string(),
  edited: testSchema.optional(),
  units: z.enum(unitSystems).optional(),
});

export const analysisCommands = {
  /** Of the test as it is saved, or of `edited`. Only what has changed is worked out again. `units` are those of its sentences. */
  'analysis.ofTest': command(ofTest).returns<JudgedTest>(),
  /** The same for a window: without the curves of its gauges. */
  'analysis.figures': command(ofTest).returns<JudgedTest>(),
  /** Of those of the gauges that have figures. `edited` stands for the test of its ID. */
  'analysis.curves': command(
    z.strictObject({
      gauges: z.array(z.strictObject({ testId: z.string(), runId: z.string(), gauge: z.string() })),
      edited: testSchema.optional(),
      withSpectra: z.boolean(),
    }),
  ).returns<GaugeCurves[]>(),
  /** The dynamic stress of the gauges named, at a time in seconds. */
  'analysis.stressesAt': command(
    z.strictObject({ testId: z.string(), runId: z.string(), gauges: z.array(z.string()), time: z.number() }),
  ).returns<{ name: string; stress: number | null }[]>(),
};
