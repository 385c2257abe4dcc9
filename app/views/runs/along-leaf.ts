import { groups, sort } from 'd3-array';
import {
  axisPosition,
  type Curve,
  hasReading,
  leafName,
  modelCurves,
  onGaugedFaces,
  type ReadGauge,
} from '#app/drawing/map/values.ts';
import type { StressMapData } from '#app/drawing/map/stress-map-data.ts';
import { readsBendingStress } from '#app/gauges/gauge.ts';
import type { Plot, Series } from '#app/presentation/plot.ts';

/** The curves of a leaf as one line, broken across the clamp. */
function lineOf(data: StressMapData, curves: readonly Curve[], leaf: number): Pick<Series, 'x' | 'y'> {
  const stretches = onGaugedFaces(data.gauges, curves).filter((each) => each.leaf === leaf && each.points.length > 0);
  const points = stretches.flatMap((stretch) => [...stretch.points, { x: stretch.points.at(-1)!.x, value: NaN }]);
  return { x: points.map(({ x }) => x), y: points.map(({ value }) => value) };
}

function leafPlot(data: StressMapData, leaf: number, gauges: readonly ReadGauge[]): Plot {
  const x = gauges.map(({ side, position }) => axisPosition(data, side, position));
  const otherEnd = gauges.map(({ band, value }) => (value === band?.max ? band.min : band?.max) ?? NaN);
  return {
    title: `${data.layer!.title} along ${leafName(data, leaf).toLowerCase()}`,
    x: { title: data.pack.cantilever ? 'From the root' : 'From the centre bolt, front negative', kind: 'length' },
    y: { title: 'Stress', kind: 'stress' },
    series: [
      ...(data.model ? [{ name: 'Model', colour: 0, ...lineOf(data, modelCurves(data), leaf) }] : []),
      ...(data.reference
        ? [{ name: 'FE', colour: 2, style: 'dashed', ...lineOf(data, data.reference.curves, leaf) } as const]
        : []),
      { name: 'Measured', style: 'points', colour: 1, x, y: gauges.map(({ value }) => value) },
      { name: 'Valley', style: 'hollow-points', colour: 1, x, y: otherEnd },
    ],
  };
}

/** The plot under the stress map, as a chart for each leaf that has a reading. */
export function alongLeafPlots(data: StressMapData): Plot[] {
  const byLeaf = groups(data.gauges.filter(hasReading).filter(readsBendingStress), ({ leaf }) => leaf);
  return sort(byLeaf, ([leaf]) => leaf).map(([leaf, gauges]) => leafPlot(data, leaf, gauges));
}
