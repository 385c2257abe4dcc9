import { analysePack } from '#app/springs/leaf/analyse-pack.ts';
import { optimumWarnings, packWarnings, taperLeafWarnings } from '#app/springs/leaf/design-warnings.ts';
import { springLoad } from '#app/springs/leaf/fields.ts';
import { leafPackSchema, taperLeafSchema, unloadedTaperLeafSchema } from '#app/springs/leaf/schema.ts';
import { analyseTaperLeaf } from '#app/springs/leaf/taper-leaf.ts';
import { bestTaper } from '#app/springs/leaf/taper-optimum.ts';
import { sizeLightestLeaf, sizingTargetSchema } from '#app/springs/leaf/taper-sizing.ts';
import { siUnits } from '#app/units/display-units.ts';
import { positive } from '#app/units/quantity.ts';
import { defineCalcModel, type CalcModel } from './calc-model.ts';

const strengths = { yieldStrength: positive('stress').optional(), tensileStrength: positive('stress').optional() };

const taperLeaf = defineCalcModel('taper-leaf', taperLeafSchema.safeExtend(strengths), (input) => {
  const result = analyseTaperLeaf(input);
  const { curve, ...figures } = result;
  return { ...figures, warnings: taperLeafWarnings(input, result, input, siUnits) };
});

const taperOptimum = defineCalcModel('taper-optimum', unloadedTaperLeafSchema, (input) => {
  const best = bestTaper(input);
  return { ...best, tipThickness: best.thicknessRatio * input.thickness, warnings: optimumWarnings(best) };
});

const taperSizing = defineCalcModel(
  'taper-sizing',
  unloadedTaperLeafSchema.safeExtend({ target: sizingTargetSchema }),
  ({ target, ...input }) => {
    const { design, result } = sizeLightestLeaf(input, target, siUnits);
    const { curve, ...figures } = result;
    return { design, ...figures, warnings: taperLeafWarnings(design, result, {}, siUnits) };
  },
);

const leafPack = defineCalcModel(
  'leaf-pack',
  leafPackSchema.safeExtend({ load: springLoad, ...strengths }),
  (input) => {
    const result = analysePack(input, input.load);
    const { curves, assemblyCurves, ...figures } = result;
    return {
      ...figures,
      leafPeakStress: result.leafPeaks.map(({ stress }) => Math.abs(stress)),
      warnings: packWarnings(input, result, input, siUnits),
    };
  },
);

export const leafCalcModels: CalcModel[] = [taperLeaf, taperOptimum, taperSizing, leafPack];
