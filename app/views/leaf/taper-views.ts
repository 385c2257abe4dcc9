import type { HeatPlot, Plot } from '#app/presentation/plot.ts';
import type { Column, Figure } from '#app/presentation/table.ts';
import type { StressPoint } from '#app/springs/leaf/stress-curve.ts';
import type { TaperLeafResult } from '#app/springs/leaf/taper-leaf.ts';
import type { TaperPoint, TaperSurvey } from '#app/springs/leaf/taper-optimum.ts';
import type { SizedLeaf } from '#app/springs/leaf/taper-sizing.ts';
import type { Spring } from '#app/springs/spring.ts';
import { rateFigures } from './rate-figures.ts';

const POSITION = { title: 'From the clamp edge', kind: 'length', min: 0 } as const;
const THICKNESS_RATIO = 'Thickness ratio, tip over root';
const WIDTH_RATIO = 'Width ratio, tip over root';

export function taperFigures(result: TaperLeafResult, published: Spring['publishedRate']): Figure[] {
  const figures: Figure[] = [
    ...rateFigures(result.rate, published),
    { label: 'Lateral rate', kind: 'rate', value: result.lateralRate },
    { label: 'Deflection', kind: 'length', value: result.deflection },
    { label: 'Peak stress', kind: 'stress', value: result.peakStress },
    { label: 'Peak at', kind: 'length', value: result.peakStressAt, hint: 'From the clamp edge' },
    {
      label: 'Utilisation',
      kind: 'percent',
      digits: 3,
      value: result.utilisation,
      hint: '100 % for a leaf with the same stress all along, 33 % for a plain bar',
    },
    { label: 'Mass', kind: 'mass', value: result.mass },
    { label: 'At the centre hole', kind: 'stress', value: result.holeStress, hint: 'If the leaf is not clamped' },
    { label: 'Eye under braking', kind: 'stress', value: result.eyeStress },
  ];
  return figures.filter(({ value }) => value !== null);
}

function along(points: readonly StressPoint[]): { x: number[]; y: number[] } {
  return { x: points.map(({ position }) => position), y: points.map(({ stress }) => stress) };
}

export function taperStressPlot({ curve, peakStress, peakStressAt }: TaperLeafResult): Plot {
  return {
    title: 'Stress along the leaf',
    x: POSITION,
    y: { title: 'Stress', kind: 'stress', min: 0 },
    series: [
      { name: 'Stress', ...along(curve) },
      { name: 'Peak', x: [peakStressAt], y: [peakStress], style: 'points', colour: 0 },
    ],
  };
}

export function taperCurvesPlot({ curves }: TaperSurvey): Plot {
  return {
    title: 'Stress for each thickness ratio',
    x: POSITION,
    y: { title: 'Stress over root stress', min: 0 },
    series: curves.map(({ thicknessRatio, isBest, points }) => ({
      name: isBest ? `${thicknessRatio.toFixed(2)}, the best` : thicknessRatio.toFixed(2),
      style: isBest ? 'line' : 'dashed',
      ...along(points),
    })),
  };
}

function edgesAround(centres: readonly number[]): number[] {
  const half = (centres[1]! - centres[0]!) / 2;
  return [centres[0]! - half, ...centres.map((centre) => centre + half)];
}

export function utilisationMap({ thicknessRatios, widthRatios, cells, best, present }: TaperSurvey): HeatPlot {
  const marker = (point: TaperPoint, label: string): { x: number; y: number; label: string } => ({
    x: point.thicknessRatio,
    y: point.widthRatio,
    label,
  });
  const atBest = Math.abs(present.thicknessRatio - best.thicknessRatio) < 0.005;
  return {
    title: 'Utilisation',
    x: { title: THICKNESS_RATIO },
    y: { title: WIDTH_RATIO },
    value: { title: 'Utilisation', kind: 'percent', min: 0, max: 1 },
    xEdges: edgesAround(thicknessRatios),
    yEdges: edgesAround(widthRatios),
    values: widthRatios.map((ratio) =>
      cells.filter((cell) => cell.widthRatio === ratio).map((cell) => cell.utilisation),
    ),
    markers: atBest ? [marker(best, 'This leaf, the best')] : [marker(best, 'Best'), marker(present, 'This leaf')],
  };
}

type NamedLeaf = SizedLeaf & { name: string };

export const sizingColumns: Column<NamedLeaf>[] = [
  { title: 'Leaf', value: ({ name }) => name },
  { title: 'Width', kind: 'length', value: ({ design }) => design.width },
  { title: 'Thickness', kind: 'length', value: ({ design }) => design.thickness },
  { title: 'Tip thickness', kind: 'length', value: ({ design }) => design.tipThickness ?? design.thickness },
  { title: 'Rate', kind: 'rate', value: ({ result }) => result.rate },
  { title: 'Load', kind: 'force', value: ({ design }) => design.load },
  { title: 'Peak stress', kind: 'stress', value: ({ result }) => result.peakStress },
  { title: 'Mass', kind: 'mass', value: ({ result }) => result.mass },
];

export function sizingPlot(leaves: readonly NamedLeaf[], allowedStress: number): Plot {
  return {
    title: 'Stress along the leaf',
    x: POSITION,
    y: { title: 'Stress', kind: 'stress', min: 0 },
    series: leaves.map(({ name, result }) => ({ name, ...along(result.curve) })),
    guides: [{ axis: 'y', value: allowedStress, label: 'Allowed' }],
  };
}
