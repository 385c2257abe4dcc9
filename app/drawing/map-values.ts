import { flatGroup, mean, sort } from 'd3-array';
import { type GaugePlace, readsBendingStress } from '#app/gauges/gauge.ts';
import { sides, type Side } from '#app/springs/leaf/terms.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { Interval, MapGauge, MapLayer, StressMapData } from './stress-map-data.ts';

export type ReadGauge = MapGauge & { value: number };

/** Values along one face of one side of a leaf, ascending in `x`. Between them the map interpolates. */
export interface Stretch {
  leaf: number;
  face: MapGauge['face'];
  points: { x: number; value: number }[];
}

/** The map's axis: the distance from the centre bolt, negative towards the front. A half spring runs to the right. */
export function axisPosition({ pack }: Pick<StressMapData, 'pack'>, side: Side, position: number): number {
  return side === 'front' && !pack.cantilever ? -position : position;
}

export function placeOnAxis({ pack }: Pick<StressMapData, 'pack'>, x: number): Omit<GaugePlace, 'leaf'> {
  return pack.cantilever
    ? { side: 'front', position: Math.max(0, x) }
    : { side: x < 0 ? 'front' : 'rear', position: Math.abs(x) };
}

/** The stretch of the axis that a leaf covers. That of the main leaf is the whole axis. */
export function leafExtent(data: Pick<StressMapData, 'pack'>, leaf = 1): Interval {
  const ends = sides.map((side) => axisPosition(data, side, data.pack.leaves[leaf - 1]![side]));
  return { min: Math.min(...ends), max: Math.max(...ends) };
}

export function leafName({ leafAlone }: StressMapData, leaf: number): string {
  return `Leaf ${leafAlone ?? leaf}`;
}

export function hasReading(gauge: MapGauge): gauge is ReadGauge {
  return typeof gauge.value === 'number' && !Number.isNaN(gauge.value);
}

/** A value without its unit, to three digits. */
export function figureOf(value: number, layer: MapLayer, units: DisplayUnits): string {
  const shown = units.fromSi(value, layer.kind);
  const isLinear = (layer.scale ?? 'linear') === 'linear';
  if (isLinear && Math.abs(shown) < 1)
    return units.figure(units.toSi(Number(shown.toFixed(2)), layer.kind), layer.kind, 2);
  if (!isLinear && shown >= 1e5 && shown < Infinity) return shown.toExponential(1).replace('e+', 'e');
  return units.figure(value, layer.kind, 3);
}

/**
 * The gauges that lie along one face of one side of a leaf. Nothing is carried across the centre bolt, where the stress
 * peaks, and gauges at the hole or across the leaf say nothing about their neighbourhood.
 */
export function gaugeRuns({
  gauges,
}: StressMapData): { leaf: number; side: Side; face: MapGauge['face']; gauges: ReadGauge[] }[] {
  const along = gauges.filter(hasReading).filter(readsBendingStress);
  return flatGroup(
    along,
    ({ leaf }) => leaf,
    ({ face }) => face,
  ).flatMap(([leaf, face, members]) =>
    sides.map((side) => ({
      leaf,
      side,
      face,
      gauges: sort(
        members.filter((gauge) => gauge.side === side || gauge.position === 0),
        ({ position }) => position,
      ),
    })),
  );
}

/** Gauges at one place count as their mean. */
function measuredStretches(data: StressMapData): Stretch[] {
  return gaugeRuns(data).map(({ leaf, side, face, gauges }) => {
    const points = flatGroup(gauges, ({ position }) => position).map(([position, together]) => ({
      x: axisPosition(data, side, position),
      value: mean(together, ({ value }) => value)!,
    }));
    return { leaf, face, points: sort(points, ({ x }) => x) };
  });
}

/** The model's curves, mirrored for each face that has a gauge. A leaf without gauges shows its tension face. */
export function modelStretches(data: StressMapData): Stretch[] {
  return (data.model?.curves ?? []).flatMap(({ leaf, side, points }) => {
    const faces = new Set(data.gauges.filter((gauge) => gauge.leaf === leaf).map(({ face }) => face));
    return [...(faces.size > 0 ? faces : (['tension'] as const))].map((face) => {
      const along = points.map(({ position, stress }) => ({
        x: axisPosition(data, side, position),
        value: face === 'tension' ? stress : -stress,
      }));
      return { leaf, face, points: axisPosition(data, side, 1) < 0 ? along.toReversed() : along };
    });
  });
}

/** What colours the leaves. */
export function colouredStretches(data: StressMapData): Stretch[] {
  const stretches = data.gauges.length > 0 ? measuredStretches(data) : modelStretches(data);
  return stretches.filter(({ points }) => points.length > 1);
}
