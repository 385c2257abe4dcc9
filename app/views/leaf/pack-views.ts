import { axisPosition } from '#app/drawing/map/values.ts';
import type { StressMapData } from '#app/drawing/map/stress-map-data.ts';
import type { Plot } from '#app/presentation/plot.ts';
import type { Column, Figure } from '#app/presentation/table.ts';
import type { LeafPeak, PackComparison, PackResult } from '#app/springs/leaf/analyse-pack.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import { packMethodNames, packMethods, type PackMethod } from '#app/springs/leaf/terms.ts';
import type { Spring } from '#app/springs/spring.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { rateFigures } from './rate-figures.ts';

/** What each method assumes. */
export const packMethodNotes: Record<PackMethod, string> = {
  'tip-contact': 'Each leaf touches the one above only at its own tip.',
  development: 'All leaves share one curvature.',
  sae: 'One radius holds along the whole span.',
  contact: 'Leaves touch wherever they meet; free radii count.',
};

export function packFigures(result: PackResult, published: Spring['publishedRate']): Figure[] {
  return [
    ...rateFigures(result.rate, published),
    {
      label: 'Deflection',
      kind: 'length',
      value: result.deflection,
      hint: 'Of the seat, from the bolted and unloaded state',
    },
    { label: 'Peak stress', kind: 'stress', value: result.peakStress },
    ...(result.holeStress === null
      ? []
      : [{ label: 'At the centre hole', kind: 'stress' as const, value: result.holeStress }]),
    { label: 'Mass', kind: 'mass', value: result.mass, hint: 'Of the leaves, and of the eyes if their bore is given' },
  ];
}

/** For a row of each method. */
export function methodColumns(publishedRate: number | undefined): Column<PackResult>[] {
  const againstPublished: Column<PackResult> = {
    title: 'Against published',
    kind: 'percent',
    digits: 3,
    value: ({ rate }) => publishedRate && rate / publishedRate - 1,
  };
  return [
    { key: 'method', title: 'Method', value: ({ method }) => packMethodNames[method] },
    { title: 'Rate', kind: 'rate', value: ({ rate }) => rate },
    ...(publishedRate ? [againstPublished] : []),
    { title: 'Deflection', kind: 'length', value: ({ deflection }) => deflection },
    { title: 'Peak stress', kind: 'stress', value: ({ peakStress }) => peakStress },
  ];
}

/** For a row of each leaf, given by its index: its peak stress by every method, and where the chosen method has it. */
export function leafStressColumns(comparison: PackComparison, chosen: PackMethod): Column<number>[] {
  const { leafPeaks, curves } = comparison[chosen];
  const onBothSides = ({ leaf, stress }: LeafPeak): boolean =>
    curves.filter((curve) => curve.leaf === leaf && curve.peak.stress === stress).length > 1;
  const { assemblyPeaks } = comparison.contact;
  const assembly: Column<number> = {
    title: 'Assembly',
    kind: 'stress',
    hint: 'The peak stress of the bolted, unloaded pack, by the contact solver',
    value: (index) => assemblyPeaks[index]!.stress,
  };
  const hint = `Where the peak lies by the ${packMethodNames[chosen]} method, from the centre bolt`;
  return [
    { title: 'Leaf', kind: 'number', plain: true, value: (index) => index + 1 },
    ...packMethods.map((method): Column<number> => ({
      title: packMethodNames[method],
      kind: 'stress',
      value: (index) => comparison[method].leafPeaks[index]!.stress,
    })),
    ...(assemblyPeaks.some(({ stress }) => stress !== 0) ? [assembly] : []),
    { title: 'Peak at', kind: 'length', hint, value: (index) => leafPeaks[index]!.position },
    { title: 'Side', value: (index) => (onBothSides(leafPeaks[index]!) ? 'both' : leafPeaks[index]!.side) },
  ];
}

export function loadDeflectionPlot(comparison: PackComparison, chosen: PackMethod): Plot {
  const { load, deflection } = comparison[chosen];
  return {
    title: 'Load against deflection',
    x: { title: 'Deflection', kind: 'length', min: 0 },
    y: { title: 'Load', kind: 'force', min: 0 },
    series: [
      ...packMethods.map((method) => ({
        name: packMethodNames[method],
        x: comparison[method].loadCurve.map((point) => point.deflection),
        y: comparison[method].loadCurve.map((point) => point.load),
        style: method === chosen ? ('line' as const) : ('dashed' as const),
      })),
      { name: 'Design load', x: [deflection], y: [load], style: 'points', colour: packMethods.indexOf(chosen) },
    ],
  };
}

export function leafStressPlot(pack: LeafPack, { curves, method }: PackResult): Plot {
  const series = pack.leaves.map((_, index) => {
    const halves = curves
      .filter(({ leaf }) => leaf === index + 1)
      .map(({ side, points }) => {
        const along = points.map(({ position, stress }) => ({ x: axisPosition({ pack }, side, position), stress }));
        return along.at(-1)!.x < 0 ? along.toReversed() : along;
      });
    const joined = halves.flatMap((points, half) => (half === 0 ? points : [{ x: 0, stress: NaN }, ...points]));
    return { name: `Leaf ${index + 1}`, x: joined.map(({ x }) => x), y: joined.map(({ stress }) => stress) };
  });
  return {
    title: `Stress along the leaves: ${packMethodNames[method]}`,
    x: { title: pack.cantilever ? 'From the centre bolt' : 'From the centre bolt, front negative', kind: 'length' },
    y: { title: 'Stress', kind: 'stress' },
    series,
  };
}

/** The calculated stress map. */
export function designMap(pack: LeafPack, result: PackResult, modelName: string, units: DisplayUnits): StressMapData {
  const { curves, contacts, load } = result;
  return {
    pack,
    gauges: [],
    layer: { title: 'Stress', kind: 'stress' },
    model: { label: `${modelName} at ${units.format(load, 'force')}`, curves, contacts },
  };
}
