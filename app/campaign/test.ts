import { z } from 'zod';
import { fatigueSettingsSchema } from '#app/fatigue/settings.ts';
import { gaugesSchema } from '#app/gauges/gauge.ts';
import { materialSchema } from '#app/materials/material.ts';
import { mountings } from '#app/springs/installed/schema.ts';
import { specimenSchema } from '#app/springs/specimen.ts';
import { springSchema } from '#app/springs/spring.ts';
import { label, note, requiredLabel } from '#app/text/fields.ts';
import { positive, quantity } from '#app/units/quantity.ts';
import { acceptanceSchema } from './acceptance.ts';
import { runSchema, zeroStates } from './run.ts';

export const MOST_RUNS = 500;

const conditionsSchema = z.strictObject({
  date: label.optional(),
  operator: label.optional(),
  /** The vehicle or the rig. */
  rig: label.optional(),
  temperature: quantity('temperature').optional(),
  notes: note.optional(),
});

/** What the spring has to meet. A limit that is left out is not judged. */
const limitsSchema = z
  .strictObject({
    /** On the size of the total stress, at every gauge in every run. */
    maxStress: positive('stress').optional(),
    /** Of the duty cycle, or without one, of each run that has a distance. */
    minLifeDistance: positive('distance').optional(),
    /** Passes of each dynamic run. */
    minLifeRepeats: positive('cycles').optional(),
    /** Of the rig, without a crack, in the endurance runs. */
    minCycles: positive('cycles').optional(),
    /** On the rate measured in each static run of the assembly. */
    minRate: positive('rate').optional(),
    maxRate: positive('rate').optional(),
    /** On the RMS stress error of the model in each static run. */
    maxModelError: positive('percent').optional(),
  })
  .refine(({ minRate = 0, maxRate = Infinity }) => minRate <= maxRate, {
    path: ['maxRate'],
    error: 'must not be below the minimum rate',
  });

/** Baselines, the reference and the duty cycle all name runs, so no two may share a name. */
export function requireDistinctNames(runs: readonly { name: string }[], context: z.RefinementCtx): void {
  runs.forEach(({ name }, index) => {
    if (runs.findIndex((other) => other.name === name) === index) return;
    context.addIssue({ code: 'custom', path: [index, 'name'], message: `two runs are named "${name}": rename one` });
  });
}

/** A spring, a gauge layout and runs. It keeps its own copy of the spring, material and specimen as they were tested. */
export const testSchema = z.strictObject({
  id: z.string().min(1),
  title: requiredLabel,
  /** ISO 8601. */
  createdAt: z.string(),
  spring: springSchema,
  material: materialSchema.optional(),
  specimen: specimenSchema.optional(),
  /** What held the rear eye. With it the model is the installed one, and without it the spring's own method. */
  mounting: z.enum(mountings).optional(),
  conditions: conditionsSchema.default({}),
  limits: limitsSchema.default({}),
  accepted: z.array(acceptanceSchema).max(10_000).optional(),
  gauges: gaugesSchema.default([]),
  /** The state that the baselines of the layout belong to. Left out, it is that of the first loaded run that uses them. */
  baselineState: z.enum(zeroStates).optional(),
  /** For rosettes. Left out, it is steel's 0.3. */
  poisson: quantity('number')
    .refine((ratio) => ratio >= 0 && ratio < 0.5, 'must be from 0 to below 0.5')
    .optional(),
  runs: z
    .array(runSchema)
    .max(MOST_RUNS, `a test holds at most ${MOST_RUNS} runs`)
    .superRefine(requireDistinctNames)
    .default([]),
  /** The dynamic run, by name, that the others are compared with. Left out, it is the first. */
  referenceRun: requiredLabel.optional(),
  fatigue: fatigueSettingsSchema.optional(),
});

export type Test = z.output<typeof testSchema>;
export type Limits = Test['limits'];
export type LimitName = keyof Limits;
