import { least } from 'd3-array';
import { z } from 'zod';
import { attempt } from '#app/errors/attempt.ts';
import { UserError } from '#app/errors/user-error.ts';
import { packMass } from '#app/springs/leaf/analyse-pack.ts';
import { size } from '#app/springs/leaf/fields.ts';
import { leafPackSchema, type LeafPack } from '#app/springs/leaf/schema.ts';
import { solvePack } from '#app/springs/leaf/solve-pack.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { camberPerCurvature, freeShapeOf, reshaped, tidied, withFreeShape } from './free-shape.ts';
import { InstalledSpring, type InstalledFigures } from './installed-spring.ts';
import { loadCasesOf, solveLoadCase } from './load-cases.ts';
import { taperAtRate, taperFamilies, type TaperFamily } from './parabolic-tapers.ts';
import { checkSpecification, overallOutcome, specifiedFigures } from './specification.ts';

const MOST_THICKNESSES = 20;

export const stockSchema = z.strictObject({
  width: size,
  thicknesses: z
    .array(size)
    .min(1, 'give at least one thickness')
    .max(MOST_THICKNESSES, `give at most ${MOST_THICKNESSES} thicknesses`),
  /** What the eye and the rolling mill need. */
  minTipThickness: size,
});
export type Stock = z.output<typeof stockSchema>;

export interface SizedPack extends Pick<InstalledFigures, 'rate' | 'camber'> {
  pack: LeafPack;
  mass: number;
  /** In the worst load case. */
  peakStress: number;
}

/** The lightest pack of so many leaves, or why there is none. */
export interface Sizing {
  leafCount: number;
  lightest?: SizedPack;
  reason?: string;
}

interface Target {
  freeSpan: number;
  rate: number;
  designLoad: number;
  bumpLoad: number;
  allowedStress: number;
}

const LEAF_COUNTS = [1, 2, 3, 4];

/** Shares of the tolerance. The nominal rate comes first, so that the tolerance is left for production if possible. */
const RATE_OFFSETS = [0, 0.45, -0.45, 0.9, -0.9];

/** The straight-leaf stress is never this much too high, so a taper beyond it need not be solved as installed. */
const HOPELESS = 1.2;
const TUNING_STEPS = 6;
/** How near the free span must stay, m. */
const SPAN_KEPT = 2e-4;

function targetOf(pack: LeafPack, units: DisplayUnits): Target & { rateTolerance: number } {
  const { designLoad, specification = {} } = pack;
  const { rate, rateTolerance, bumpLoad, allowedStress, loadedCamber, camberTolerance } = specification;
  const needs = {
    'design load': designLoad,
    'bump load': bumpLoad,
    rate,
    'rate tolerance': rateTolerance,
    'allowed stress': allowedStress,
    'camber tolerance': loadedCamber === undefined || camberTolerance,
  };
  const missing = Object.entries(needs).flatMap(([name, value]) => (value ? [] : [name]));
  if (missing.length > 0) throw new UserError(`To size a pack, the specification also needs: ${missing.join(', ')}.`);
  return {
    freeSpan: freeShapeOf(pack, units).span,
    rate: rate!,
    rateTolerance: rateTolerance!,
    designLoad: designLoad!,
    bumpLoad: bumpLoad!,
    allowedStress: allowedStress!,
  };
}

const roundedRadii = (pack: LeafPack): LeafPack => ({
  ...pack,
  leaves: pack.leaves.map((leaf) => ({ ...leaf, freeRadius: leaf.freeRadius && Number(leaf.freeRadius.toFixed(3)) })),
});

/** What the installed model has taught the straight-leaf one, which does the searching. */
interface Correction {
  /** Installed rate over straight-leaf rate. */
  stiffening: number;
  addedCurvature: number;
  lengthFactor: number;
}

/** Sets the taper for the rate, the radius for the camber and the lengths for the span. It refines `correction` as it goes. */
function tune(family: TaperFamily, target: Target, correction: Correction, units: DisplayUnits): LeafPack | undefined {
  let tuned: LeafPack | undefined;
  for (let step = 0; step < TUNING_STEPS; step++) {
    const tapered = taperAtRate(family, target.rate / correction.stiffening);
    const pack = tapered && tidied(roundedRadii(reshaped(tapered, correction.addedCurvature, correction.lengthFactor)));
    if (!pack || !leafPackSchema.safeParse(pack).success) return tuned;
    const { rate, camber } = specifiedFigures((tuned = pack), target.designLoad, units);
    const camberMiss = (pack.specification!.loadedCamber ?? camber) - camber;
    correction.stiffening = rate / solvePack(tapered, 0).rate;
    const { span } = freeShapeOf(pack, units);
    const keepsSpan = Math.abs(span - target.freeSpan) < SPAN_KEPT / 4;
    if (Math.abs(rate / target.rate - 1) < 2e-3 && Math.abs(camberMiss) < 3e-4 && keepsSpan) break;
    correction.lengthFactor *= target.freeSpan / span;
    // The part of the miss that comes from a wrong rate goes when the rate is put right.
    const sag = pack.specification!.loadedCamber === undefined ? 0 : target.designLoad * (1 / target.rate - 1 / rate);
    correction.addedCurvature += (camberMiss + sag) / camberPerCurvature(pack);
  }
  return tuned;
}

/** Throws the reason if the pack does not meet its specification. */
function verified(pack: LeafPack, target: Target, units: DisplayUnits): SizedPack {
  const spring = new InstalledSpring(pack, undefined, units);
  const cases = loadCasesOf(pack).map((loadCase) => solveLoadCase(spring, loadCase));
  const checks = checkSpecification(pack, cases, units);
  if (overallOutcome(checks) !== 'met') {
    const { name, outcome, value, kind, note } = checks.find((check) => check.outcome !== 'met')!;
    throw new UserError(
      outcome === 'not-met' ? `Its ${name.toLowerCase()} would be ${units.format(value, kind)}` : note,
    );
  }
  const { span } = freeShapeOf(pack, units);
  if (Math.abs(span - target.freeSpan) > SPAN_KEPT)
    throw new UserError(`Its free span would be ${units.format(span, 'length', 5)}`);
  const { rate, camber } = specifiedFigures(pack, target.designLoad, units);
  const peakStress = checks.find(({ kind }) => kind === 'stress')!.value!;
  return { pack, mass: packMass(pack), rate, camber, peakStress };
}

function straightStress(pack: LeafPack, load: number): number {
  return Math.max(
    ...solvePack(pack, load)
      .curves()
      .map(({ peak }) => Math.abs(peak.stress)),
  );
}

/** Ranks the tapers by the straight-leaf model, and gives the first that the installed model confirms. */
function lightestAt(
  families: readonly TaperFamily[],
  target: Target,
  start: Correction,
  units: DisplayUnits,
): Omit<Sizing, 'leafCount'> {
  const rank = (stiffening: number): { family: TaperFamily; mass: number; stress: number }[] =>
    families
      .flatMap((family) => {
        const pack = taperAtRate(family, target.rate / stiffening);
        return pack ? [{ family, mass: packMass(pack), stress: straightStress(pack, target.bumpLoad) }] : [];
      })
      .sort((a, b) => a.mass - b.mass);

  const correction = { ...start };
  const [first] = rank(correction.stiffening);
  if (first) attempt(() => tune(first.family, target, correction, units));
  const ranked = rank(correction.stiffening);
  const mildest = least(ranked, ({ stress }: { stress: number }) => stress);
  let reason: string | undefined;
  for (const candidate of ranked) {
    if (candidate !== mildest && candidate.stress > HOPELESS * target.allowedStress) continue;
    const { value, refusal } = attempt(() => {
      const pack = tune(candidate.family, target, { ...correction }, units);
      return pack && verified(pack, target, units);
    });
    if (value) return { lightest: value };
    if (candidate === mildest || !reason) reason = refusal ?? reason;
  }
  if (reason) return { reason };
  const stiffest = Math.max(...families.map((family) => solvePack(family.at(0), 0).rate));
  return {
    reason: `The stock is too ${stiffest * correction.stiffening < target.rate ? 'thin' : 'thick'} for this rate`,
  };
}

/**
 * The lightest packs of one to four equal parabolic leaves that meet the pack's specification in all its load cases.
 * They keep the free span, the proportion of front to rear, the clamp and the installation.
 */
export function sizePack(pack: LeafPack, stock: Stock, units: DisplayUnits): Sizing[] {
  if (pack.cantilever) throw new UserError('Only a whole spring can be sized, and this is a half spring.');
  const { rateTolerance, ...target } = targetOf(pack, units);
  const { loadedCamber } = pack.specification!;
  const { eyeOffset = 0, rearEyeOffset = eyeOffset } = pack.installation ?? {};
  const camber = (loadedCamber ?? NaN) + target.designLoad / target.rate;
  const arch = camber - (eyeOffset + rearEyeOffset) / 2;
  // Another camber needs other lengths. The tapers are laid out on nearly the right ones.
  const shape = { span: target.freeSpan, camber };
  const base = (loadedCamber !== undefined && attempt(() => withFreeShape(pack, shape, units)).value) || pack;
  const ownCurvature = 1 / (pack.leaves[0]!.freeRadius ?? Infinity);
  const start = {
    stiffening: 1,
    lengthFactor: 1,
    addedCurvature: loadedCamber === undefined ? ownCurvature : arch / camberPerCurvature(base),
  };
  return LEAF_COUNTS.map((leafCount) => {
    const families = taperFamilies(base, leafCount, stock);
    if (families.length === 0) return { leafCount, reason: 'No stock is thicker than the minimum tip' };
    let nominal: Omit<Sizing, 'leafCount'> | undefined;
    for (const offset of RATE_OFFSETS) {
      const found = lightestAt(families, { ...target, rate: target.rate * (1 + offset * rateTolerance) }, start, units);
      if (found.lightest) return { leafCount, ...found };
      nominal ??= found;
    }
    return { leafCount, ...nominal };
  });
}
