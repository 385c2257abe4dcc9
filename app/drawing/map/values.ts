import { flatGroup, mean, range, sort } from 'd3-array';
import { faceSign, type GaugePlace, readsBendingStress } from '#app/gauges/gauge.ts';
import { interpolate } from '#app/numeric/interpolate.ts';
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

export function shownLeaves({ pack, leaves }: StressMapData): number[] {
  return range(1, pack.leaves.length + 1).filter((leaf) => leaves?.includes(leaf) ?? true);
}

/** The map of some of its leaves. */
export function withLeaves(data: StressMapData, leaves: readonly number[]): StressMapData {
  const { gauges, model, reference, peak } = data;
  const isShown = ({ leaf }: { leaf: number }): boolean => leaves.includes(leaf);
  return {
    ...data,
    leaves,
    gauges: gauges.filter(isShown),
    model: model && { label: model.label, curves: model.curves.filter(isShown) },
    reference: reference?.curves.some(isShown) ? { ...reference, curves: reference.curves.filter(isShown) } : undefined,
    peak: peak && isShown(peak) ? peak : undefined,
  };
}

/** What a value of this face is multiplied by to colour and plot it. */
export function drawnSign({ isMirrored }: StressMapData, { face }: Pick<MapGauge, 'face'>): number {
  return isMirrored && face === 'compression' ? -1 : 1;
}

export function leafName({ leafAlone }: StressMapData, leaf: number): string {
  return `Leaf ${leafAlone ?? leaf}`;
}

/** Leaves that were picked from a measured map are never coloured by the model, even if they have no gauge. */
export const isMeasured = ({ gauges, leaves }: StressMapData): boolean => gauges.length > 0 || leaves !== undefined;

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
export function measuredStretches(data: StressMapData): Stretch[] {
  return gaugeRuns(data).map(({ leaf, side, face, gauges }) => {
    const points = flatGroup(gauges, ({ position }) => position).map(([position, together]) => ({
      x: axisPosition(data, side, position),
      value: drawnSign(data, { face }) * mean(together, ({ value }) => value)!,
    }));
    return { leaf, face, points: sort(points, ({ x }) => x) };
  });
}

/** Stresses on the tension face of one leaf, ascending in `x`. */
export type Curve = Omit<Stretch, 'face'>;

export function modelCurves(data: StressMapData): Curve[] {
  return (data.model?.curves ?? []).map(({ leaf, side, points }) => {
    const along = points.map(({ position, stress }) => ({ x: axisPosition(data, side, position), value: stress }));
    return { leaf, points: axisPosition(data, side, 1) < 0 ? along.toReversed() : along };
  });
}

/** Curves as the gauges would read them, for each face that has one. A leaf without gauges shows its tension face. */
export function onGaugedFaces(gauges: readonly MapGauge[], curves: readonly Curve[]): Stretch[] {
  return curves.flatMap(({ leaf, points }) => {
    const faces = new Set(gauges.filter((gauge) => gauge.leaf === leaf).map(({ face }) => face));
    return [...(faces.size > 0 ? faces : (['tension'] as const))].map((face) => ({
      leaf,
      face,
      points: face === 'tension' ? points : points.map(({ x, value }) => ({ x, value: -value })),
    }));
  });
}

/** Undefined where no curve of the leaf reaches. */
export function curveAt(curves: readonly Curve[], leaf: number, x: number): number | undefined {
  const points = curves.find(
    (curve) => curve.leaf === leaf && curve.points[0]!.x - 1e-9 <= x && x <= curve.points.at(-1)!.x + 1e-9,
  )?.points;
  return (
    points &&
    interpolate(
      points.map((point) => point.x),
      points.map(({ value }) => value),
      x,
    )
  );
}

/** What a gauge would read by these curves. */
export function curveAtGauge(data: StressMapData, curves: readonly Curve[], gauge: MapGauge): number | undefined {
  const value = curveAt(curves, gauge.leaf, axisPosition(data, gauge.side, gauge.position));
  return value === undefined || !readsBendingStress(gauge) ? undefined : faceSign(gauge) * value;
}

/** What colours the leaves. */
export function colouredStretches(data: StressMapData): Stretch[] {
  const stretches = isMeasured(data) ? measuredStretches(data) : onGaugedFaces([], modelCurves(data));
  return stretches.filter(({ points }) => points.length > 1);
}
