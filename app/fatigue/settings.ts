import { z } from 'zod';
import { label, note } from '#app/text/fields.ts';
import { nonNegative, positive, quantity } from '#app/units/quantity.ts';
import { meanStressCorrections, meanStressRules } from './mean-stress.ts';

const minerRules = ['elementary', 'original', 'haibach'] as const;
export const residueRules = ['half', 'repeat'] as const;

export type MinerRule = (typeof minerRules)[number];
export type ResidueRule = (typeof residueRules)[number];

/** No metal has a strength this low: a stress below it was meant in MPa and written without the unit. */
const LEAST_STRENGTH = 1e4;

export const strengthSchema = positive('stress').refine(
  (stress) => stress >= LEAST_STRENGTH,
  'is too small: a bare number is in Pa, so give the unit, as in "450 MPa"',
);

export const probabilitySchema = quantity('percent').refine(
  (share) => share >= 1e-6 && share <= 1 - 1e-6,
  'must be above 0 and below 100 %: write "90 %" or 0.9',
);

/** N = cycles × (amplitude / S)^slope in stress amplitude S, measured at the stress `mean`. */
export const snCurveSchema = z.strictObject({
  name: label.optional(),
  amplitude: strengthSchema,
  cycles: positive('cycles'),
  slope: quantity('number').refine((slope) => slope >= 1 && slope <= 100, 'must be from 1 to 100'),
  mean: quantity('stress').default(0),
  /** The share of parts that outlives the curve, and the one-sided confidence of that. They describe it, and move nothing. */
  survival: probabilitySchema.optional(),
  confidence: probabilitySchema.optional(),
  source: note.optional(),
});

/** Each run, by name, with its share of the distance driven. */
const dutyCycleSchema = z
  .array(z.strictObject({ run: z.string(), share: nonNegative('percent') }))
  .refine((mix) => new Set(mix.map(({ run }) => run)).size === mix.length, 'names a run twice: give each one share');

/** A rig test of `preload` ± `stroke`, to stand for `distance` of the duty cycle, or for its whole life. */
export const rigTestPlanSchema = z
  .strictObject({
    preload: nonNegative('force'),
    stroke: positive('length').optional(),
    cycles: positive('cycles').optional(),
    distance: positive('distance').optional(),
  })
  .refine(({ stroke, cycles }) => (stroke === undefined) !== (cycles === undefined), {
    path: ['stroke'],
    error: 'give either the stroke or the cycles: the other is worked out',
  });

export const USUAL_RATE_DROP = 0.1;

export const fatigueSettingsSchema = z
  .strictObject({
    curve: snCurveSchema,
    miner: z.enum(minerRules).default('elementary'),
    meanStress: z.enum(meanStressRules).default('none'),
    tensileStrength: strengthSchema.optional(),
    residue: z.enum(residueRules).default('half'),
    /** Cycles of a smaller range are dropped. */
    gate: nonNegative('stress').default(0),
    dutyCycle: dutyCycleSchema.optional(),
    /** The rig test of equal damage. */
    bench: rigTestPlanSchema.optional(),
  })
  .superRefine(({ curve, meanStress, tensileStrength }, context) => {
    const fault = (path: string[], message: string): void => context.addIssue({ code: 'custom', path, message });
    const { needsStrength, equivalent } = meanStressCorrections[meanStress];
    if (needsStrength) {
      if (tensileStrength === undefined) fault(['tensileStrength'], 'a value is needed for this mean-stress rule');
      else if (curve.mean >= tensileStrength) fault(['curve', 'mean'], 'must be below the tensile strength');
    } else if (equivalent(curve.amplitude, curve.mean, Infinity) <= 0) {
      fault(['curve', 'mean'], 'must leave the curve with a tensile peak for this mean-stress rule');
    }
  });

/** The share by which the rate must fall for a rig specimen to count as failed. */
export const rateDropSchema = quantity('percent').refine(
  (share) => share > 0 && share < 1,
  'must be above 0 and below 100 %',
);

export type SnCurve = z.output<typeof snCurveSchema>;
export type RigTestPlan = z.output<typeof rigTestPlanSchema>;
export type FatigueSettings = z.output<typeof fatigueSettingsSchema>;

/** The settings that one gauge's cycles and damage depend on. */
export type DamageSettings = Omit<FatigueSettings, 'dutyCycle' | 'bench'>;
