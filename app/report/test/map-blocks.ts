import { groups, sort } from 'd3-array';
import type { StressRun } from '#app/analysis/result.ts';
import { stressMapOf } from '#app/analysis/stress-map-view.ts';
import { axisPosition, hasReading, leafName, modelStretches, type ReadGauge } from '#app/drawing/map-values.ts';
import type { StressMapData } from '#app/drawing/stress-map-data.ts';
import { drawStressMap } from '#app/drawing/stress-map.ts';
import { readsBendingStress } from '#app/gauges/gauge.ts';
import type { Plot, Series } from '#app/presentation/plot.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { plots, text, type Block } from '../document.ts';
import type { TestSubject } from './subject.ts';

export function stressMapPicture({ test, analysis }: TestSubject, run: StressRun, units: DisplayUnits): Block[] {
  const data = stressMapOf(test, analysis, run, units);
  if (!data) return [];
  const scene = drawStressMap(data, { width: 1000, height: 510, theme: 'light', units });
  return [{ type: 'picture', title: `Stress map: ${run.name}`, description: `Stress map of ${run.name}`, scene }];
}

/** The stretches of a leaf as one line, broken across the clamp. */
function modelSeries(data: StressMapData, leaf: number): Series[] {
  const stretches = modelStretches(data).filter((stretch) => stretch.leaf === leaf && stretch.points.length > 0);
  const points = stretches.flatMap((stretch) => [...stretch.points, { x: stretch.points.at(-1)!.x, value: NaN }]);
  return data.model
    ? [{ name: 'Model', colour: 0, x: points.map(({ x }) => x), y: points.map(({ value }) => value) }]
    : [];
}

function leafPlot(data: StressMapData, leaf: number, gauges: readonly ReadGauge[]): Plot {
  const x = gauges.map(({ side, position }) => axisPosition(data, side, position));
  const otherEnd = gauges.map(({ band, face }) => (face === 'tension' ? band?.min : band?.max) ?? NaN);
  return {
    title: `${data.layer!.title} along ${leafName(data, leaf).toLowerCase()}`,
    x: { title: data.pack.cantilever ? 'From the root' : 'From the centre bolt, front negative', kind: 'length' },
    y: { title: 'Stress', kind: 'stress' },
    series: [
      ...modelSeries(data, leaf),
      { name: 'Measured', style: 'points', colour: 1, x, y: gauges.map(({ value }) => value) },
      { name: 'Valley', style: 'hollow-points', colour: 1, x, y: otherEnd },
    ],
  };
}

/** The plot under the stress map, as a native chart for each leaf. */
export function alongLeafBlocks({ test, analysis }: TestSubject, run: StressRun, units: DisplayUnits): Block[] {
  const data = stressMapOf(test, analysis, run, units);
  if (!data) return [];
  const byLeaf = groups(data.gauges.filter(hasReading).filter(readsBendingStress), ({ leaf }) => leaf);
  return [
    ...plots(sort(byLeaf, ([leaf]) => leaf).map(([leaf, gauges]) => leafPlot(data, leaf, gauges))),
    ...text([byLeaf.length > 0 && data.model && `Model: ${data.model.label}.`]),
  ];
}
