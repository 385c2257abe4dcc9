import { greatest } from 'd3-array';
import { UserError } from '#app/errors/user-error.ts';
import { findPeak } from '#app/numeric/solve.ts';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import { SAME_LENGTH } from './geometry-faults.ts';
import type { TaperLeaf } from './schema.ts';
import type { StressPoint } from './stress-curve.ts';
import { analyseTaperLeaf } from './taper-leaf.ts';

/** Ratios are tip over root. */
export interface TaperPoint {
  thicknessRatio: number;
  widthRatio: number;
  utilisation: number;
}

export interface TaperSurvey {
  /** At the design's own width ratio. */
  best: TaperPoint;
  present: TaperPoint;
  thicknessRatios: number[];
  widthRatios: number[];
  cells: TaperPoint[];
  /** Stress as a share of the root stress, at the design's width ratio. */
  curves: { thicknessRatio: number; isBest: boolean; points: StressPoint[] }[];
}

/** The search stops here: a parabolic leaf without a tip land would go on to a knife edge. */
export const THINNEST_RATIO = 0.05;

const SCAN_POINTS = 20;
const CURVE_RATIOS = [0.3, 0.4, 0.5, 0.7, 1];

function widthRatioOf({ width, tipWidth = width }: TaperLeaf): number {
  return tipWidth / width;
}

export function withRatios(design: TaperLeaf, thicknessRatio: number, widthRatio = widthRatioOf(design)): TaperLeaf {
  const tipWidth = Math.abs(widthRatio - 1) < 1e-9 ? undefined : widthRatio * design.width;
  return { ...design, tipThickness: thicknessRatio * design.thickness, tipWidth };
}

function taperPoint(design: TaperLeaf, thicknessRatio: number, widthRatio: number): TaperPoint {
  return {
    thicknessRatio,
    widthRatio,
    utilisation: analyseTaperLeaf(withRatios(design, thicknessRatio, widthRatio)).utilisation,
  };
}

/** The tip thickness of highest utilisation, which is the lightest leaf for a given rate and peak stress. */
export function bestTaper(design: TaperLeaf, widthRatio = widthRatioOf(design)): TaperPoint {
  if (design.length - (design.rootLand ?? 0) - (design.tipLand ?? 0) < SAME_LENGTH) {
    throw new UserError('The root land and tip land leave no room for a taper. Shorten one.');
  }
  const at = (ratio: number): TaperPoint => taperPoint(design, ratio, widthRatio);
  const step = (1 - THINNEST_RATIO) / (SCAN_POINTS - 1);
  const rough = greatest(evenlySpaced(THINNEST_RATIO, 1, SCAN_POINTS).map(at), ({ utilisation }) => utilisation)!;
  const [low, high] = [Math.max(THINNEST_RATIO, rough.thicknessRatio - step), Math.min(1, rough.thicknessRatio + step)];
  const refined = at(findPeak((ratio) => at(ratio).utilisation, low, high, 30));
  return refined.utilisation > rough.utilisation ? refined : rough;
}

function relativeStress(design: TaperLeaf, thicknessRatio: number): StressPoint[] {
  const { curve, rootStress } = analyseTaperLeaf({ ...withRatios(design, thicknessRatio), load: 1 });
  return curve.map(({ position, stress }) => ({ position, stress: stress / rootStress }));
}

/** Utilisation over thickness and width ratios, for the design's length, lands and profile. */
export function surveyTapers(design: TaperLeaf): TaperSurvey {
  const best = bestTaper(design);
  const thicknessRatios = evenlySpaced(0.1, 1, 19);
  const widthRatios = evenlySpaced(0.5, 2, 16);
  return {
    best,
    present: taperPoint(design, (design.tipThickness ?? design.thickness) / design.thickness, best.widthRatio),
    thicknessRatios,
    widthRatios,
    cells: widthRatios.flatMap((widthRatio) => thicknessRatios.map((ratio) => taperPoint(design, ratio, widthRatio))),
    curves: [best.thicknessRatio, ...CURVE_RATIOS].map((thicknessRatio, index) => ({
      thicknessRatio,
      isBest: index === 0,
      points: relativeStress(design, thicknessRatio),
    })),
  };
}
