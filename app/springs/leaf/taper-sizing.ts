import { least } from 'd3-array';
import { z } from 'zod';
import { UserError } from '#app/errors/user-error.ts';
import { findPeak } from '#app/numeric/solve.ts';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { positive } from '#app/units/quantity.ts';
import { taperLeafSchema, type TaperLeaf } from './schema.ts';
import { analyseTaperLeaf, type TaperLeafResult } from './taper-leaf.ts';
import { bestTaper, THINNEST_RATIO, withRatios } from './taper-optimum.ts';

export const sizingTargetSchema = z.strictObject({
  rate: positive('rate'),
  load: positive('force'),
  allowedStress: positive('stress'),
  /** The bar's width is given, and only the thicknesses are free. */
  keepWidth: z.boolean().optional(),
});
export type SizingTarget = z.output<typeof sizingTargetSchema>;

export interface SizedLeaf {
  design: TaperLeaf;
  result: TaperLeafResult;
}

const SCAN_POINTS = 96;

function scaled(design: TaperLeaf, widthFactor: number, thicknessFactor: number): SizedLeaf {
  const { width, thickness, tipWidth, tipThickness } = design;
  const resized = {
    ...design,
    width: width * widthFactor,
    tipWidth: tipWidth && tipWidth * widthFactor,
    thickness: thickness * thicknessFactor,
    tipThickness: tipThickness && tipThickness * thicknessFactor,
  };
  return { design: resized, result: analyseTaperLeaf(resized) };
}

/** For one shape the rate goes as b t³ and the stress as 1 / (b t²), so the two targets settle both. */
function sizeFreely(design: TaperLeaf, { rate, allowedStress }: SizingTarget): SizedLeaf {
  const shape = withRatios(design, bestTaper(design).thicknessRatio);
  const result = analyseTaperLeaf(shape);
  const [stiffer, stronger] = [rate / result.rate, result.peakStress / allowedStress];
  return scaled(shape, stronger ** 3 / stiffer ** 2, stiffer / stronger);
}

/** The rate settles the root thickness of each taper. The lightest that keeps within the stress wins. */
function sizeAtWidth(design: TaperLeaf, { rate, allowedStress }: SizingTarget, units: DisplayUnits): SizedLeaf {
  const at = (ratio: number): SizedLeaf => {
    const shape = withRatios(design, ratio);
    return scaled(shape, 1, Math.cbrt(rate / analyseTaperLeaf(shape).rate));
  };
  const mildest = findPeak((ratio) => -at(ratio).result.peakStress, THINNEST_RATIO, 1);
  const allowed = (ratio: number): boolean => at(ratio).result.peakStress <= allowedStress;
  const ratios = [mildest, ...evenlySpaced(THINNEST_RATIO, 1, SCAN_POINTS)].filter(allowed);
  const rough = least(ratios, (ratio: number) => at(ratio).result.mass);
  if (rough === undefined) {
    const stress = units.format(at(mildest).result.peakStress, 'stress');
    throw new UserError(
      `At this width no taper has a peak stress below ${stress}. Free the width, add a leaf or allow more stress.`,
    );
  }

  // Pattern search: halving steps that never leave the allowed range.
  let best = rough;
  for (let step = 1 / SCAN_POINTS; step > 1e-9; step /= 2) {
    const nearby = [best - step, best + step].filter(
      (ratio) => ratio >= THINNEST_RATIO && ratio <= 1 && allowed(ratio),
    );
    best = least([best, ...nearby], (ratio: number) => at(ratio).result.mass)!;
  }
  return at(best);
}

/** The lightest leaf of the design's length, lands, profile and width ratio that has the rate and bears the load. */
export function sizeLightestLeaf(design: TaperLeaf, target: SizingTarget, units: DisplayUnits): SizedLeaf {
  const loaded = { ...design, load: target.load };
  const sized = target.keepWidth ? sizeAtWidth(loaded, target, units) : sizeFreely(loaded, target);
  if (taperLeafSchema.safeParse(sized.design).success) return sized;
  const [width, thickness] = [sized.design.width, sized.design.thickness].map((size) => units.format(size, 'length'));
  throw new UserError(
    `These targets need a leaf ${width} wide and ${thickness} thick, which cannot be made. Change the targets or the length.`,
  );
}
