import { z } from 'zod';
import { quantity } from '#app/units/quantity.ts';

/** As many as a chart has colours. */
export const MOST_COMPARED = 8;

export const stressMeasureNames = {
  peak: 'Peak stress',
  dynamic: 'Peak without baseline',
  mean: 'Mean stress',
  amplitude: 'Stress amplitude',
} as const;
export type StressMeasure = keyof typeof stressMeasureNames;

export const comparedRoles = ['acceleration', 'load', 'displacement'] as const;
export type ComparedRole = (typeof comparedRoles)[number];

const runKeySchema = z.strictObject({ testId: z.string(), runId: z.string() });
export type RunKey = z.output<typeof runKeySchema>;

/** What a user has chosen to compare. */
export const comparisonChoiceSchema = z.strictObject({
  /** The first is the reference. */
  runs: z.array(runKeySchema).max(MOST_COMPARED, `at most ${MOST_COMPARED} runs can be compared at once`),
  measure: z.enum(Object.keys(stressMeasureNames) as StressMeasure[]).default('peak'),
  /** At which static runs are read. Left out, it is the highest that all of them reach. */
  load: quantity('force').optional(),
  /** Whose cycles and frequencies are shown. Left out, it is the one of greatest amplitude that all runs have. */
  gauge: z.string().optional(),
  /** In the place of a gauge: the frequencies of the acceleration, or the cycles of the load or the displacement. */
  role: z.enum(comparedRoles).optional(),
});
export type ComparisonChoice = z.output<typeof comparisonChoiceSchema>;
