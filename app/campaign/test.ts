import { z } from 'zod';
import { fatigueSettingsSchema } from '#app/fatigue/settings.ts';
import { gaugesSchema } from '#app/gauges/gauge-schema.ts';
import { materialSchema } from '#app/materials/material.ts';
import { mountings, rateRangesSchema } from '#app/springs/installed/schema.ts';
import { specimenSchema } from '#app/springs/specimen.ts';
import { springSchema } from '#app/springs/spring.ts';
import { label, note, requiredLabel } from '#app/text/fields.ts';
import { positive, quantity } from '#app/units/quantity.ts';
import { acceptanceSchema } from './acceptance.ts';
import { calculatedSchema } from './calculated-schema.ts';
import { equipmentListSchema } from './equipment.ts';
import { feStressesSchema } from './fe-stresses.ts';
import { typingSchema } from './readings-schema.ts';
import { runSchema, runSettingsSchema } from './run-schema.ts';
import { zeroStates } from './run.ts';

export const MOST_RUNS = 500;

/** Of spring steel, Pa. */
export const USUAL_MODULUS = 206e9;

/** From rubber-like plastics to diamond. A bare 206 is 206 Pa, and would give stresses of next to nothing. */
export const modulusSchema = quantity('modulus').refine(
  (modulus) => modulus >= 1e8 && modulus <= 1.2e12,
  'must be from 0.1 to 1200 GPa. A bare number in a job or a flag is in Pa: write it as "206 GPa"',
);

const conditionsSchema = z.strictObject({
  date: label.optional(),
  operator: label.optional(),
  /** The part that was tested, where it is no specimen of the catalogue. */
  specimen: label.optional(),
  /** The vehicle or the rig. */
  rig: label.optional(),
  /** The lab's procedure, or the customer's. */
  method: label.optional(),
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
    rates: rateRangesSchema.optional(),
    /** On the travel that remains at no load, in each static run of the assembly. */
    maxSet: positive('length').optional(),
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
  /** Left out, the test has no stress map and no model. */
  spring: springSchema.optional(),
  /** Turns strain into stress where the spring gives none. Left out without a spring, it is `USUAL_MODULUS`. */
  modulus: modulusSchema.optional(),
  material: materialSchema.optional(),
  specimen: specimenSchema.optional(),
  /** What held the rear eye. With it the model is the installed one, and without it the spring's own method. */
  mounting: z.enum(mountings).optional(),
  conditions: conditionsSchema.default({}),
  equipment: equipmentListSchema.optional(),
  limits: limitsSchema.default({}),
  /** The engineer's own words, for the cover of the report. */
  conclusion: note.optional(),
  accepted: z.array(acceptanceSchema).max(10_000).optional(),
  calculated: calculatedSchema.optional(),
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
  typing: typingSchema.optional(),
  /** The set-up of each run of the test that this one repeats. A run that arrives under one of these names takes it. */
  plannedRuns: z.array(runSettingsSchema).max(MOST_RUNS).optional(),
  /** The dynamic run, by name, that the others are compared with. Left out, it is the first. */
  referenceRun: requiredLabel.optional(),
  fatigue: fatigueSettingsSchema.optional(),
  feStresses: feStressesSchema.optional(),
});

export type Test = z.output<typeof testSchema>;
export type Limits = Test['limits'];
export type LimitName = keyof Limits;

export function specimenName({ specimen, conditions }: Pick<Test, 'specimen' | 'conditions'>): string | undefined {
  return specimen?.name ?? (conditions.specimen || undefined);
}
