import { z } from 'zod';
import { installationSchema, specificationSchema, type Mounting } from '#app/springs/installed/schema.ts';
import { positive } from '#app/units/quantity.ts';
import { distance, modulus, size, springLoad } from './fields.ts';
import { packFaults, taperLeafFaults, type Fault } from './geometry-faults.ts';
import { packMethods, type PackMethod, packMethodNames } from './terms.ts';

const MOST_LEAVES = 30;

const taperProfiles = ['linear', 'parabolic'] as const;
export type TaperProfile = (typeof taperProfiles)[number];

const sectionShape = {
  width: size,
  thickness: size,
  tipWidth: size.optional(),
  tipThickness: size.optional(),
  tipLand: distance.optional(),
  profile: z.enum(taperProfiles).optional(),
};

const detailShape = {
  density: positive('density').optional(),
  holeDiameter: size.optional(),
  holeFactor: positive('number')
    .refine((value) => value >= 1, 'must be 1 or more')
    .optional(),
  /** Inner diameter. */
  eyeDiameter: size.optional(),
};

const leafSchema = z.strictObject({
  /** From the centre bolt to the tip, as is `rear`. */
  front: size,
  rear: distance,
  ...sectionShape,
  /** Absent: a tapered leaf tapers all the way from the clamp edge to its tip land. */
  taperLength: distance.optional(),
  /** Absent: flat. Of the four methods, only the contact solver reads it. */
  freeRadius: positive('length').optional(),
});

const packObject = z.strictObject({
  name: z.string().optional(),
  method: z.enum(packMethods).default('tip-contact'),
  modulus,
  clampLength: distance.default(0),
  stiffeningFactor: positive('number').optional(),
  /** A half spring: every `rear` is zero, and the load acts at the front eye instead of the seat. */
  cantilever: z.boolean().optional(),
  /** The load at which the design is shown and checked. */
  designLoad: springLoad.optional(),
  ...detailShape,
  leaves: z
    .array(leafSchema)
    .min(1, 'a pack needs at least one leaf')
    .max(MOST_LEAVES, `a pack may have at most ${MOST_LEAVES} leaves`),
  /** Only the installed model reads it. */
  installation: installationSchema.optional(),
  specification: specificationSchema.optional(),
});

const taperObject = z.strictObject({
  /** From the clamp edge to the load. */
  length: size,
  ...sectionShape,
  rootLand: distance.optional(),
  leafCount: z.int('must be a whole number').min(1, 'must be 1 or more').max(MOST_LEAVES).optional(),
  modulus,
  /** At the tip, shared by the leaves. */
  load: springLoad,
  ...detailShape,
  /** Between tyre and road, for the braking force on the eye. */
  frictionCoefficient: positive('number').optional(),
  /** Absent: the same as `load`. */
  wheelLoad: springLoad.optional(),
});

export type Leaf = z.output<typeof leafSchema>;
export type LeafPack = z.output<typeof packObject>;
export type TaperLeaf = z.output<typeof taperObject>;

function report(faults: Fault[], context: z.RefinementCtx): void {
  for (const fault of faults) context.addIssue({ code: 'custom', ...fault });
}

const onceFieldsAreValid = { when: ({ issues }: z.core.ParsePayload): boolean => issues.length === 0 };

export function withPackChecks<Schema extends z.ZodType<Omit<LeafPack, 'method'>>>(schema: Schema): Schema {
  return schema.superRefine((pack, context) => report(packFaults(pack), context), onceFieldsAreValid);
}

/** Leaves run from the main leaf down. Add keys with `safeExtend`, which keeps the geometry checks. */
export const leafPackSchema = withPackChecks(packObject);

export const taperLeafSchema = taperObject.superRefine(
  (leaf, context) => report(taperLeafFaults(leaf), context),
  onceFieldsAreValid,
);

/** For the optimiser, whose answer does not depend on the load. */
export const unloadedTaperLeafSchema = taperObject
  .extend({ load: springLoad.default(0) })
  .superRefine((leaf, context) => report(taperLeafFaults(leaf), context), onceFieldsAreValid);

/** What a test can be compared with: one of the four methods, or the installed model on a mounting. */
export type ModelMethod = PackMethod | `installed-${Mounting}`;

export const modelNames: Record<ModelMethod, string> = {
  ...packMethodNames,
  'installed-rollers': 'Installed on rollers',
  'installed-shackle': 'Installed on the shackle',
};
