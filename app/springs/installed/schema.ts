import { z } from 'zod';
import { distance, offset, signedForce, size, springLoad } from '#app/springs/leaf/fields.ts';
import { MAX_FRICTION } from '#app/springs/leaf/terms.ts';
import { label, requiredLabel } from '#app/text/fields.ts';
import { nonNegative, positive } from '#app/units/quantity.ts';

const MOST_LOAD_CASES = 20;

/** What holds the rear eye. The front eye is always pinned. */
export const mountings = ['rollers', 'shackle'] as const;
export type Mounting = (typeof mountings)[number];

export const mountingNames: Record<Mounting, string> = { rollers: 'On rollers', shackle: 'On the shackle' };

const shackleSchema = z.strictObject({
  length: size,
  /** The fixed pin, rearwards and upwards from the front pin. */
  hangerX: size,
  hangerY: offset,
  /** The unloaded eye lies below the line from front pin to hanger for `compression`, and above it for `tension`. */
  type: z.enum(['compression', 'tension']).default('compression'),
});

/** The keys that a stored pack shares with `springlab calc installed-spring`. */
export const installedShape = {
  /** From the main leaf's mid-line to the centre of the eye: positive upturned, zero for a Berlin eye. */
  eyeOffset: offset.optional(),
  /** Absent: as the front eye. */
  rearEyeOffset: offset.optional(),
  /** Absent: the rear eye is on rollers. */
  shackle: shackleSchema.optional(),
  /** How far below the seat a force along the road acts. */
  brakingArm: distance.optional(),
  interleafFriction: nonNegative('number')
    .refine((value) => value <= MAX_FRICTION, `must not be over ${MAX_FRICTION}`)
    .optional(),
  /** Half the stroke of a cycle about the loaded position. */
  amplitude: size.optional(),
};

const loadCaseSchema = z.strictObject({
  name: requiredLabel,
  load: springLoad,
  /** Rearwards; a negative force is traction. */
  brakingForce: signedForce.optional(),
});

export const installationSchema = z
  .strictObject({
    ...installedShape,
    /** Each acts together with the design load. */
    brakingForce: springLoad.optional(),
    tractionForce: springLoad.optional(),
    loadCases: z.array(loadCaseSchema).max(MOST_LOAD_CASES, `at most ${MOST_LOAD_CASES} load cases`).optional(),
  })
  .refine(
    ({ brakingArm, brakingForce, tractionForce, loadCases }) =>
      brakingArm !== undefined || !(brakingForce || tractionForce || loadCases?.some((each) => each.brakingForce)),
    { path: ['brakingArm'], error: 'is needed for a braking or traction force' },
  );

const MOST_RANGES = 10;

const rateRangeSchema = z
  .strictObject({
    from: nonNegative('force'),
    to: positive('force'),
    min: positive('rate').optional(),
    max: positive('rate').optional(),
  })
  .refine(({ from, to }) => from < to, { path: ['to'], error: 'must be above the first load' })
  .refine(({ min = 0, max = Infinity }) => min <= max, { path: ['max'], error: 'must not be below the minimum rate' });

/** Rates as a drawing gives them: each is the secant between two loads. */
export const rateRangesSchema = z.array(rateRangeSchema).max(MOST_RANGES, `at most ${MOST_RANGES} load ranges`);
export type RateRange = z.output<typeof rateRangeSchema>;

/** What the customer asks for. The design load is the pack's own. What is left out is not checked. */
export const specificationSchema = z
  .strictObject({
    /** Where the rate and camber apply. Absent: on rollers. */
    mounting: z.enum(mountings).optional(),
    /** The tangent at the design load. */
    rate: positive('rate').optional(),
    rateTolerance: positive('percent')
      .refine((value) => value < 1, 'must be under 100 %')
      .optional(),
    rates: rateRangesSchema.optional(),
    /** At the check load. */
    loadedCamber: offset.optional(),
    camberTolerance: size.optional(),
    /** Absent: the design load. */
    checkLoad: springLoad.optional(),
    freeCamber: offset.optional(),
    freeCamberTolerance: size.optional(),
    maxSet: size.optional(),
    minHardness: positive('number').optional(),
    maxHardness: positive('number').optional(),
    /** Absent: HB. */
    hardnessScale: label.optional(),
    bumpLoad: springLoad.optional(),
    /** In every leaf, in every load case. */
    allowedStress: positive('stress').optional(),
    /** On the resultant at each eye, in every load case. */
    allowedEyeForce: positive('force').optional(),
  })
  .refine(({ minHardness = 0, maxHardness = Infinity }) => minHardness <= maxHardness, {
    path: ['maxHardness'],
    error: 'must not be below the minimum hardness',
  });

export type Shackle = z.output<typeof shackleSchema>;
export type OwnLoadCase = z.output<typeof loadCaseSchema>;
export type Installation = z.output<typeof installationSchema>;
export type Specification = z.output<typeof specificationSchema>;
