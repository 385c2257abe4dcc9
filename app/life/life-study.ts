import { z } from 'zod';
import { probabilitySchema } from '#app/fatigue/settings.ts';
import { label, note, requiredLabel } from '#app/text/fields.ts';
import { listedInQuotes } from '#app/text/words.ts';
import type { Kind } from '#app/units/kinds.ts';
import { positive, quantity, type QuantitySchema } from '#app/units/quantity.ts';

export const MOST_SPECIMENS = 2000;

export const snMethods = ['likelihood', 'least-squares'] as const;

export const limitMethods = ['likelihood', 'staircase'] as const;
export type LimitMethod = (typeof limitMethods)[number];

export const lifeCriteria = ['every-specimen', 'b10', 'b10-lower-bound', 'weibayes'] as const;
export type LifeCriterion = (typeof lifeCriteria)[number];

export const lifeCriterionNames: Record<LifeCriterion, string> = {
  'every-specimen': 'Every specimen',
  b10: 'B10 life',
  'b10-lower-bound': 'Lower bound of B10',
  weibayes: 'Weibayes bound of B10',
};

export const cyclesSchema = positive('cycles').refine((cycles) => cycles <= 1e15, 'is too large');

export const confidenceSchema = quantity('percent')
  .refine((confidence) => confidence >= 0.5 && confidence <= 0.9999, 'must be from 50 % to 99.99 % (0.5 to 0.9999)')
  .default(0.9);

export const shapeSchema = quantity('number').refine(
  (shape) => shape >= 0.1 && shape <= 100,
  'must be from 0.1 to 100',
);

export const MOST_PLANNED = 1e9;

const whole = (minimum: number, maximum: number): QuantitySchema =>
  quantity('cycles').refine(
    (count) => Number.isInteger(count) && count >= minimum && count <= maximum,
    `must be a whole number from ${minimum} to ${maximum}`,
  );

/** A test that is to show a life. With neither `specimens` nor `cycles`, it is as long as that life. */
export const planSettingsSchema = z
  .strictObject({
    reliability: probabilitySchema.default(0.9),
    /** One-sided. */
    confidence: probabilitySchema.default(0.9),
    /** How many may break. */
    failures: whole(0, 10_000).default(0),
    specimens: whole(1, MOST_PLANNED).optional(),
    cycles: cyclesSchema.optional(),
  })
  .refine(({ specimens, cycles }) => specimens === undefined || cycles === undefined, {
    path: ['specimens'],
    error: 'give either the specimens or the cycles: the other is worked out',
  });

export type PlanSettings = z.output<typeof planSettingsSchema>;

export const usualPlan: PlanSettings = planSettingsSchema.parse({});

/** One specimen's result. Stress and stroke are amplitudes; either, both or neither may be known. */
export const specimenLifeSchema = z.strictObject({
  name: label.default(''),
  batch: label.default(''),
  stress: positive('stress').optional(),
  stroke: positive('length').optional(),
  /** Left out while the specimen is still to be tested. */
  cycles: cyclesSchema.optional(),
  runout: z.boolean().default(false),
  /** Where it broke. */
  fracture: label.default(''),
  /** The specimen of the catalogue that it is the life of. */
  specimenId: z.string().optional(),
  /** A recording of the history that this life was saved from. Saving that again replaces the life. */
  recordingId: z.string().optional(),
  /** It is of the simulated rig or of other generated data, and was not measured. */
  generated: z.boolean().optional(),
});

/** Specimens that are analysed together. */
export const lifeStudySchema = z.strictObject({
  id: z.string(),
  name: requiredLabel,
  source: note.default(''),
  /** Which of the two is the test level. */
  level: z.enum(['stress', 'stroke']).default('stress'),
  /** That all of its specimens were tested at. A fitted curve cannot be saved without it. */
  meanStress: quantity('stress').optional(),
  confidence: confidenceSchema,
  method: z.enum(snMethods).default('likelihood'),
  /** The batch that others are compared with; by default the first. */
  referenceBatch: label.optional(),
  requiredCycles: cyclesSchema.optional(),
  /** SI. Without it the required life applies at every level. */
  requiredAtLevel: positive('number').optional(),
  criterion: z.enum(lifeCriteria).default('every-specimen'),
  /** The Weibull shape that the test plan and Weibayes take as known. */
  shape: shapeSchema.optional(),
  /** For the required life. Its confidence is also that of Weibayes. */
  plan: planSettingsSchema.optional(),
  limitMethod: z.enum(limitMethods).optional(),
  specimens: z
    .array(specimenLifeSchema)
    .max(MOST_SPECIMENS, `a study holds at most ${MOST_SPECIMENS} specimens: split it`)
    .default([]),
});

export type SpecimenLife = z.output<typeof specimenLifeSchema>;
export type LifeStudy = z.output<typeof lifeStudySchema>;

export const levels = {
  stress: { title: 'Stress amplitude', kind: 'stress' },
  stroke: { title: 'Stroke ±', kind: 'length' },
} as const satisfies Record<LifeStudy['level'], { title: string; kind: Kind }>;

/** To five digits, so that one level typed in two units is still one level. */
export function nominalLevel(level: number | undefined): number | null {
  return level === undefined ? null : Number(level.toPrecision(5));
}

export const batchTitle = (batch: string): string => batch || 'No batch';

export const specimenTitle = ({ name, generated }: SpecimenLife): string =>
  generated ? `${name} (generated)`.trim() : name;

/** Wherever a study's figures go, this goes with them. */
export function describeGenerated({ specimens }: LifeStudy): string | undefined {
  const names = specimens.flatMap(({ name, generated }, index) => (generated ? name || `Specimen ${index + 1}` : []));
  return names.length > 0
    ? `This study holds generated lives, which are not measurements: ${listedInQuotes(names)}.`
    : undefined;
}
