import { attempt } from '#app/errors/attempt.ts';
import { UserError } from '#app/errors/user-error.ts';
import { leafPackSchema, type LeafPack } from '#app/springs/leaf/schema.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { InstalledSpring } from './installed-spring.ts';

/** Of the bolted, unloaded pack, as a customer's sheet gives them. */
export interface FreeShape {
  span: number;
  camber: number;
}

/** m */
const CLOSE_ENOUGH = 2e-6;
const ITERATIONS = 20;

export function freeShapeOf(pack: LeafPack, units: DisplayUnits): FreeShape {
  const spring = new InstalledSpring(pack, 'rollers', units);
  const { span, camber } = spring.figures(spring.datum);
  return { span, camber };
}

/**
 * Adds one curvature to every leaf, which keeps the nip, and multiplies all lengths by one factor.
 * A flat helper under a curved main leaf stays flat, as does a leaf that would curve the other way.
 */
export function reshaped(pack: LeafPack, addedCurvature: number, lengthFactor = 1): LeafPack {
  const isCurved = pack.leaves[0]!.freeRadius !== undefined;
  const leaves = pack.leaves.map((leaf) => {
    const curvature = leaf.freeRadius ? 1 / leaf.freeRadius + addedCurvature : isCurved ? 0 : addedCurvature;
    const freeRadius = curvature > 1e-4 ? 1 / curvature : undefined;
    return { ...leaf, front: leaf.front * lengthFactor, rear: leaf.rear * lengthFactor, freeRadius };
  });
  return { ...pack, leaves };
}

/** How much camber a unit of curvature gives a shallow arc. */
export function camberPerCurvature({ leaves, clampLength }: LeafPack): number {
  const { front, rear } = leaves[0]!;
  const rise = (length: number): number => (length - clampLength / 2) ** 2 / 2;
  return (rise(front) * rear + rise(rear) * front) / (front + rear);
}

/** To 0.01 mm, and radii to 0.1 mm, so that the table of leaves stays readable. */
export function tidied(pack: LeafPack): LeafPack {
  const leaves = pack.leaves.map(({ front, rear, freeRadius, ...leaf }) => ({
    ...leaf,
    front: Number(front.toFixed(5)),
    rear: Number(rear.toFixed(5)),
    ...(freeRadius && { freeRadius: Number(freeRadius.toFixed(4)) }),
  }));
  return { ...pack, leaves };
}

/** Newton's method on curvature and length, with the slopes of a shallow arc. */
function search(pack: LeafPack, wanted: FreeShape, units: DisplayUnits): LeafPack | undefined {
  const { front, rear, freeRadius = Infinity } = pack.leaves[0]!;
  let [curvature, factor] = [0, wanted.span / (front + rear)];
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const trial = reshaped(pack, curvature, factor);
    if (!leafPackSchema.safeParse(trial).success) return undefined;
    const { span, camber } = freeShapeOf(trial, units);
    const [spanMiss, camberMiss] = [wanted.span - span, wanted.camber - camber];
    if (Math.hypot(spanMiss, camberMiss) < CLOSE_ENOUGH) return trial;
    const rise = camberPerCurvature(trial);
    const arch = rise * (1 / freeRadius + curvature);
    const stretch = (spanMiss + ((16 / 3) * arch * camberMiss) / span) / span;
    factor *= 1 + stretch;
    curvature = Math.max(-1 / freeRadius, curvature + (camberMiss - 2 * arch * stretch) / rise);
  }
  return undefined;
}

/** The pack with the lengths and radii that give this span and camber. */
export function withFreeShape(pack: LeafPack, wanted: FreeShape, units: DisplayUnits): LeafPack {
  const found = attempt(() => search(pack, wanted, units)).value;
  if (found) return tidied(found);
  const flat = freeShapeOf(reshaped(pack, -1 / (pack.leaves[0]!.freeRadius ?? Infinity)), units);
  const [span, camber, minimum] = [wanted.span, wanted.camber, flat.camber].map((each) => units.format(each, 'length'));
  throw new UserError(
    wanted.camber < flat.camber
      ? `a flat main leaf with these eyes already has a camber of ${minimum}`
      : `these leaves cannot have a span of ${span} with a camber of ${camber}`,
  );
}
