import { z } from 'zod';
import { label, note } from '#app/text/fields.ts';
import type { Kind } from '#app/units/kinds.ts';
import { nonNegative, positive, quantity, type QuantitySchema } from '#app/units/quantity.ts';
import { type CurveSettings, kneeAmplitude, meanStressConstant } from '#app/fatigue/stress/damage.ts';
import { estimatedCurve } from '#app/fatigue/stress/estimate.ts';
import { meanStressCorrections, meanStressRules } from '#app/fatigue/stress/mean-stress.ts';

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

export const slopeSchema = quantity('number').refine((slope) => slope >= 1 && slope <= 100, 'must be from 1 to 100');

/** N = cycles × (amplitude / S)^slope in stress amplitude S, measured at the stress `mean`. */
export const snCurveSchema = z.strictObject({
  name: label.optional(),
  amplitude: strengthSchema,
  cycles: positive('cycles'),
  slope: slopeSchema,
  mean: quantity('stress').default(0),
  /** The share of parts that outlives the curve, and the one-sided confidence of that. They describe it, and move nothing. */
  survival: probabilitySchema.optional(),
  confidence: probabilitySchema.optional(),
  /** From the strength of the steel, and not from tests. */
  estimated: z.literal(true).optional(),
  source: note.optional(),
});

const between = (kind: Kind, low: number, high: number, range = `${low} to ${high}`): QuantitySchema =>
  quantity(kind).refine((value) => value >= low && value <= high, { error: `must be from ${range}`, abort: true });

const wholeUpTo = (high: number): QuantitySchema =>
  between('cycles', 1, high).refine(Number.isInteger, 'must be a whole number');

/** They take a curve as a median, and lower it. The deviation is that of log₁₀ life. */
const survivalKeys = { survival: probabilitySchema.optional(), logLifeDeviation: between('number', 0, 2).optional() };
const NEEDS_SCATTER = 'a value is needed for a survival probability';

/** What an S-N curve is estimated from, where there are no fatigue tests. */
export const curveEstimateSchema = z
  .strictObject({
    tensileStrength: between('stress', 400e6, 3000e6, '400 to 3000 MPa').optional(),
    vickers: between('number', 400 / 3.3, 900, '122 to 900 HV').optional(),
    /** Rz. The default suits rolled bar. */
    roughness: between('microLength', 0, 1e-3, '0 to 1000 µm').default(200e-6),
    thickness: between('length', 0.002, 0.5, '2 to 500 mm'),
    /** The gain from peening, by the user's own tests. */
    surfaceFactor: between('number', 0.1, 5).default(1),
    slope: slopeSchema.default(5),
    cycles: positive('cycles').default(1e6),
    ...survivalKeys,
  })
  .refine(({ tensileStrength, vickers }) => (tensileStrength === undefined) !== (vickers === undefined), {
    path: ['tensileStrength'],
    error: 'give either the tensile strength or the Vickers hardness',
  })
  .refine(({ survival, logLifeDeviation }) => !survival || logLifeDeviation !== undefined, {
    path: ['logLifeDeviation'],
    error: NEEDS_SCATTER,
  });

export const strainMeanRules = ['swt', 'morrow', 'none'] as const;

const exponent = between('number', -2, -0.01);

export const strainLifeSchema = z
  .strictObject({
    constants: z
      .strictObject({
        strengthCoefficient: strengthSchema,
        strengthExponent: exponent,
        ductilityCoefficient: positive('number'),
        ductilityExponent: exponent,
        cyclicCoefficient: strengthSchema,
        cyclicExponent: between('number', 0.01, 1),
      })
      .optional(),
    /** In place of the constants, which are then estimated from it. */
    tensileStrength: strengthSchema.optional(),
    notchFactor: between('number', 1, 100).default(1),
    meanStress: z.enum(strainMeanRules).default('swt'),
  })
  .refine(({ constants, tensileStrength }) => !constants !== !tensileStrength, {
    path: ['tensileStrength'],
    error: 'give either the constants or the tensile strength',
  });

export const blockKeys = {
  blocks: wholeUpTo(100).default(6),
  /** The share of the largest amplitude at which the classes start. Smaller cycles join the lowest. */
  cutoff: quantity('percent')
    .refine((share) => share >= 0 && share < 1, 'must be from 0 to under 100 %')
    .default(0.25),
  passes: wholeUpTo(1e6).default(10),
};

export const USUAL_RIG_FREQUENCY = 3;

/** The rig's cycles in a second, which give the hours of a test. */
const rigFrequency = positive('frequency').default(USUAL_RIG_FREQUENCY);

/** A block programme that stands for `distance` of the duty cycle. */
export const programmePlanSchema = z.strictObject({
  distance: positive('distance'),
  ...blockKeys,
  frequency: rigFrequency,
});

export const USUAL_RETAIN = 0.95;

/** The gate as a share of each channel's range, or the share of the damage for which it is to be found. */
export const reductionSchema = z
  .strictObject({
    gate: between('percent', 0, 1, '0 to 100 %').optional(),
    retain: between('percent', 0, 1, '0 to 100 %').optional(),
  })
  .refine(({ gate, retain }) => gate === undefined || retain === undefined, {
    path: ['gate'],
    error: 'give either the gate or the damage to retain',
  });

/** A peak-valley drive from some signals of one run. */
export const drivePlanSchema = reductionSchema.safeExtend({
  run: z.string(),
  channels: z
    .array(z.string())
    .min(1, 'choose at least one')
    .refine((names) => new Set(names).size === names.length, 'names a channel twice'),
  frequency: rigFrequency,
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

/** What the damage of one cycle depends on, besides the curve. */
export const damageKeys = {
  miner: z.enum(minerRules).default('elementary'),
  meanStress: z.enum(meanStressRules).optional(),
  tensileStrength: strengthSchema.optional(),
  /** M of the FKM rule. Left out, it comes from the tensile strength. */
  meanStressSensitivity: between('number', 0, 0.99).optional(),
};

const writtenSettingsSchema = z.strictObject({
  curve: snCurveSchema.optional(),
  /** In place of `curve`, which is then worked out from it. */
  estimate: curveEstimateSchema.optional(),
  ...survivalKeys,
  ...damageKeys,
  residue: z.enum(residueRules).default('half'),
  /** Cycles of a smaller range are dropped. */
  gate: nonNegative('stress').default(0),
  dutyCycle: dutyCycleSchema.optional(),
  /** The rig test of equal damage. */
  bench: rigTestPlanSchema.optional(),
  programme: programmePlanSchema.optional(),
  drive: drivePlanSchema.optional(),
  strainLife: strainLifeSchema.optional(),
});

/** Reports the rules that cannot work with this curve. */
export function checkDamageRules(settings: CurveSettings, context: z.RefinementCtx): void {
  const { curve, meanStress, survival, logLifeDeviation } = settings;
  const fault = (path: string[], message: string): void => context.addIssue({ code: 'custom', path, message });
  const { needs } = meanStressCorrections[meanStress];
  const constant = meanStressConstant(settings);
  if (constant === undefined) {
    fault(
      ['tensileStrength'],
      `a value is needed for this mean-stress rule${needs === 'sensitivity' ? ', or else the sensitivity' : ''}`,
    );
  } else if (needs === 'strength' && curve.mean >= constant)
    fault(['curve', 'mean'], 'must be below the tensile strength');
  else if (needs === 'sensitivity' && constant >= 1)
    fault(['tensileStrength'], 'is too high for this mean-stress rule');
  else if (kneeAmplitude(settings) <= 0)
    fault(['curve', 'mean'], 'must leave the curve with a tensile peak for this mean-stress rule');
  if (survival && logLifeDeviation === undefined) fault(['logLifeDeviation'], NEEDS_SCATTER);
  if (survival && (curve.survival ?? 0.5) !== 0.5)
    fault(['survival'], 'applies to a median curve, and this one has a survival probability of its own');
}

/** The settings always have a `curve`. One that came from the estimate is marked, and is worked out afresh. */
export const fatigueSettingsSchema = writtenSettingsSchema.transform((written, context) => {
  const { estimate, meanStress = estimate ? 'fkm' : 'none' } = written;
  const curve = estimate ? estimatedCurve(estimate) : written.curve;
  if (!curve || (estimate && written.curve && !written.curve.estimated)) {
    context.addIssue({
      code: 'custom',
      path: ['curve'],
      message: curve ? 'give either a curve or an estimate' : 'a value is needed, or else an estimate',
    });
    return z.NEVER;
  }
  const settings = { ...written, curve, meanStress };
  checkDamageRules(settings, context);
  return settings;
});

/** The share by which the rate must fall for a rig specimen to count as failed. */
export const rateDropSchema = quantity('percent').refine(
  (share) => share > 0 && share < 1,
  'must be above 0 and below 100 %',
);

export type SnCurve = z.output<typeof snCurveSchema>;
export type RigTestPlan = z.output<typeof rigTestPlanSchema>;
export type FatigueSettings = z.output<typeof fatigueSettingsSchema>;
export type CurveEstimate = z.output<typeof curveEstimateSchema>;
export type StrainLifeSettings = z.output<typeof strainLifeSchema>;
export type ProgrammePlan = z.output<typeof programmePlanSchema>;
export type Reduction = z.output<typeof reductionSchema>;
export type DrivePlan = z.output<typeof drivePlanSchema>;

/** The settings that one gauge's cycles and damage depend on. */
export type DamageSettings = Omit<FatigueSettings, 'dutyCycle' | 'bench' | 'programme' | 'drive' | 'strainLife'>;

/** Without the plans, so that changing one of those repeats no count. */
export function damageSettings({
  dutyCycle,
  bench,
  programme,
  drive,
  strainLife,
  ...settings
}: FatigueSettings): DamageSettings {
  return settings;
}
