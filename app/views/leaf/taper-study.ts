import type { PackDrawingData } from '#app/drawing/pack/shape.ts';
import type { StressMapData } from '#app/drawing/map/stress-map-data.ts';
import { attempt } from '#app/errors/attempt.ts';
import { fieldErrors, type FieldErrors } from '#app/errors/parse-input.ts';
import type { Material } from '#app/materials/material.ts';
import type { HeatPlot, Plot } from '#app/presentation/plot.ts';
import type { Figure } from '#app/presentation/table.ts';
import { analysePack } from '#app/springs/leaf/analyse-pack.ts';
import { taperLeafAsPack } from '#app/springs/leaf/as-pack.ts';
import { optimumWarnings, strengthsOf, taperLeafWarnings } from '#app/springs/leaf/design-warnings.ts';
import type { TaperLeaf } from '#app/springs/leaf/schema.ts';
import { analyseTaperLeaf, type TaperLeafResult } from '#app/springs/leaf/taper-leaf.ts';
import { surveyTapers, withRatios } from '#app/springs/leaf/taper-optimum.ts';
import { sizeLightestLeaf, sizingTargetSchema, type SizingTarget } from '#app/springs/leaf/taper-sizing.ts';
import type { Spring } from '#app/springs/spring.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { designMap } from './pack-views.ts';
import { sizingPlot, taperCurvesPlot, taperFigures, utilisationMap } from './taper-views.ts';

export function taperSummary(
  leaf: TaperLeaf,
  { publishedRate }: Spring,
  material: Material | undefined,
  units: DisplayUnits,
): { result: TaperLeafResult; figures: Figure[]; warnings: string[] } {
  const result = analyseTaperLeaf(leaf);
  return {
    result,
    figures: taperFigures(result, publishedRate),
    warnings: taperLeafWarnings(leaf, result, strengthsOf(material), units),
  };
}

export function taperPictures(leaf: TaperLeaf, units: DisplayUnits): { drawing: PackDrawingData; map: StressMapData } {
  const pack = taperLeafAsPack(leaf);
  const loaded = analysePack(pack, leaf.load);
  return {
    drawing: { pack, loaded, bolted: loaded.assemblyCurves },
    map: designMap(pack, { ...loaded, contacts: [] }, 'Calculated', units),
  };
}

export interface BestTaperView {
  best: TaperLeaf;
  /** The best taper's figures as text. */
  words: { thicknessRatio: string; tipThickness: string; utilisation: string };
  warnings: string[];
  map: HeatPlot;
  curves: Plot;
  /** The leaf that a cell of the map stands for. */
  leafAt(cell: { row: number; column: number }): TaperLeaf;
}

/** Throws a UserError for a leaf whose taper cannot be varied. */
export function bestTaperView(leaf: TaperLeaf, units: DisplayUnits): BestTaperView {
  const survey = surveyTapers(leaf);
  const { thicknessRatio, utilisation } = survey.best;
  return {
    best: withRatios(leaf, thicknessRatio),
    words: {
      thicknessRatio: thicknessRatio.toFixed(3),
      tipThickness: units.format(thicknessRatio * leaf.thickness, 'length'),
      utilisation: units.format(utilisation, 'percent', 3),
    },
    warnings: optimumWarnings(survey.best),
    map: utilisationMap(survey),
    curves: taperCurvesPlot(survey),
    leafAt: ({ row, column }) => withRatios(leaf, survey.thicknessRatios[column]!, survey.widthRatios[row]),
  };
}

export interface SizingView {
  errors: FieldErrors;
  /** Why there is no lightest leaf for a valid target. */
  refusal?: string;
  lightest?: TaperLeaf;
  rows: { name: string; design: TaperLeaf; result: TaperLeafResult }[];
  plot: Plot;
}

/** The leaf as it is, beside the lightest that meets a target. */
export function sizingView(
  design: TaperLeaf,
  result: TaperLeafResult,
  target: SizingTarget,
  units: DisplayUnits,
): SizingView {
  const errors = fieldErrors(sizingTargetSchema, target);
  const { value, refusal } = attempt(() =>
    Object.keys(errors).length > 0 ? undefined : sizeLightestLeaf(design, target, units),
  );
  const rows = [{ name: 'This leaf', design, result }, ...(value ? [{ name: 'Lightest leaf', ...value }] : [])];
  return { errors, refusal, lightest: value?.design, rows, plot: sizingPlot(rows, target.allowedStress) };
}
