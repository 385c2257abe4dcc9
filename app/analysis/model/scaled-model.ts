import { greatest, groups, least, max, median, sort, sum } from 'd3-array';
import { isReliable, sizeOf } from '#app/analysis/gauge-figures.ts';
import type { EstimatedPeak, MeasuredGauge, RunSummary } from '#app/analysis/result.ts';
import type { RunKind } from '#app/campaign/run.ts';
import {
  faceSign,
  type Gauge,
  type GaugePlace,
  isPlaced,
  onOneHalf,
  onOneSide,
  type PlacedGauge,
  readsBendingStress,
} from '#app/gauges/gauge.ts';
import { margins } from '#app/margins/margins.ts';
import { interpolate } from '#app/numeric/interpolate.ts';
import { type Curve, curvesAt, deflectionAt, fitLoad, type ModelCurves } from './model-curves.ts';
import { onTestedPack } from './tested-pack.ts';

/** What the model, scaled to the other gauges, gives at the place of one. */
export interface Expectation {
  name: string;
  /** The size of its peak. */
  stress: number;
  /** The nearest gauge that the model is scaled to, and whether that is on the same half of the leaf. */
  beside: string;
  isOnOneHalf: boolean;
  /** It reads well below that stress, and so is not one of those that scale the model. */
  isLow: boolean;
  /** The model's own, unscaled, near this run's peak. Null where it says little. */
  perLoad: number | null;
}

/** The model at a run's peak, scaled so that it passes through the sound gauges. */
export interface ScaledModel {
  peak: EstimatedPeak;
  /** The sound gauge that is most like the place of the peak. */
  anchor: string;
  /** Every gauge with a position, whether it was read or not. */
  gauges: Expectation[];
  /** The model's own, near this run's peak. */
  rate: number;
}

/** A sound gauge, with the model's stress at its place and its own peak over that. */
interface Anchor {
  gauge: PlacedGauge;
  size: number;
  predicted: number;
  ratio: number;
}

const within = (xs: readonly number[], ys: readonly number[], x: number): number =>
  xs.length === 1 ? ys[0]! : interpolate(xs, ys, Math.min(xs.at(-1)!, Math.max(xs[0]!, x)));

const halfOf = (curves: readonly Curve[], place: GaugePlace): Curve | undefined =>
  curves.find((curve) => onOneHalf(curve, place));

/** Inside the clamp, it is the stress at the clamp's edge. */
function stressAt(curves: readonly Curve[], place: GaugePlace): number | undefined {
  const points = halfOf(curves, place)?.points;
  const [positions, stresses] = [points?.map(({ position }) => position), points?.map(({ stress }) => stress)];
  return points && within(positions!, stresses!, place.position);
}

/** The ratio that the others lead one to expect of a gauge, if it reads well below that. */
function usualIfLow(
  anchor: Anchor,
  significant: readonly Anchor[],
  all: readonly Anchor[],
): [number, Anchor] | undefined {
  const others = significant.filter((other) => other !== anchor);
  const twins = others.filter(({ gauge }) => onOneHalf(gauge, anchor.gauge));
  const jury = [twins, others, all.filter((other) => other !== anchor)].find(({ length }) => length > 0);
  const usual = median(jury ?? [], ({ ratio }) => ratio) ?? 0;
  const isLow = anchor.ratio < (jury === twins ? margins.lowBesideHalf : margins.lowBesideOthers) * usual;
  return isLow ? [usual, greatest(jury!, ({ size }) => size)!] : undefined;
}

function scaleOver(anchors: readonly Anchor[]): number {
  return sum(anchors, ({ predicted, size }) => size * predicted) / sum(anchors, ({ predicted }) => predicted ** 2);
}

/** Friction loads one leaf more than another, and braking one side more than the other. */
function scaleOfUngauged(anchors: readonly Anchor[], { leaf, side }: Omit<GaugePlace, 'position'>): number {
  const [here, across] = [true, false].map((isHere) =>
    anchors.filter(({ gauge }) => (gauge.side === side) === isHere),
  ) as [Anchor[], Anchor[]];
  const paired = (some: Anchor[], others: Anchor[]): Anchor[] =>
    some.filter((a) => others.some((b) => a.gauge.leaf === b.gauge.leaf));
  const ofLeaf = scaleOver(across.filter(({ gauge }) => gauge.leaf === leaf));
  const ofSide = here.length > 0 ? scaleOver(paired(here, across)) / scaleOver(paired(across, here)) : 1;
  return ofLeaf * ofSide || scaleOver(here) || scaleOver(anchors);
}

/** Between the gauges of that half, the scale is interpolated. */
function scaleAlong(anchors: readonly Anchor[], half: Omit<GaugePlace, 'position'>): (position: number) => number {
  const onHalf = anchors.filter(({ gauge }) => onOneHalf(gauge, half));
  const own = sort(
    groups(onHalf, ({ gauge }) => gauge.position),
    ([position]) => position,
  );
  const [positions, ratios] = [
    own.map(([position]) => position),
    own.map(([, here]) => max(here, ({ ratio }) => ratio)!),
  ];
  if (own.length > 0) return (position) => within(positions, ratios, position);
  const scale = scaleOfUngauged(anchors, half);
  return () => scale;
}

/** Of two halves that are as good as equal, the one with gauges is named. */
const GAUGED_FIRST = 1.002;

function peakOf(curves: readonly Curve[], anchors: readonly Anchor[]): Omit<EstimatedPeak, 'run'> {
  const places = curves.flatMap(({ leaf, side, points }) => {
    const scale = scaleAlong(anchors, { leaf, side });
    const rank = anchors.some(({ gauge }) => onOneHalf(gauge, { leaf, side })) ? GAUGED_FIRST : 1;
    return points.map(({ position, stress }) => ({
      leaf,
      side,
      position,
      stress: Math.abs(stress) * scale(position),
      rank,
    }));
  });
  const { rank, ...highest } = greatest(places, (place) => place.rank * place.stress)!;
  return highest;
}

/** Null without a model, or without a gauge that can scale it. */
export function scaleModel(
  layout: readonly Gauge[],
  { name: run, leafAlone, hasBaseline }: RunSummary<RunKind>,
  measured: readonly MeasuredGauge[],
  model: ModelCurves | null,
): ScaledModel | null {
  if (!model) return null;
  const placed = layout.filter((gauge): gauge is PlacedGauge => isPlaced(gauge));
  const sizes = new Map(measured.filter(isReliable).map((gauge) => [gauge.name, sizeOf(gauge)]));
  const sound = placed.filter((gauge) => sizes.has(gauge.name) && readsBendingStress(gauge));
  const peaks = sound.map((gauge) => ({
    gauge: onTestedPack(gauge, leafAlone),
    stress: faceSign(gauge) * sizes.get(gauge.name)!,
  }));
  const load = fitLoad(model, peaks, !hasBaseline) || model.loads.at(-1)! / 2;
  const [curves, lighter] = [load, load / 2].map((at) =>
    curvesAt(model, at, !hasBaseline)
      .filter(({ points }) => points.length > 0)
      .map((curve) => ({ ...curve, leaf: leafAlone ?? curve.leaf })),
  ) as [Curve[], Curve[]];
  const highest = max(curves, ({ points }) => max(points, ({ stress }) => Math.abs(stress))) ?? Infinity;
  const compared = sound.flatMap((gauge): Anchor[] => {
    const isOutsideClamp = gauge.position >= (halfOf(curves, gauge)?.points[0]!.position ?? Infinity);
    const [size, predicted] = [sizes.get(gauge.name)!, isOutsideClamp ? Math.abs(stressAt(curves, gauge)!) : 0];
    return predicted > margins.faintStress * highest ? [{ gauge, size, predicted, ratio: size / predicted }] : [];
  });
  const significant = compared.filter(({ predicted }) => predicted > margins.significantStress * highest);
  const low = new Map(significant.map((anchor) => [anchor.gauge, usualIfLow(anchor, significant, compared)]));
  const anchors = significant.filter(({ gauge, size }) => size > 0 && !low.get(gauge));
  if (anchors.length === 0) return null;
  const nearestTo = (place: GaugePlace): Anchor =>
    least(
      anchors.filter(({ gauge }) => onOneHalf(gauge, place)),
      ({ gauge }) => Math.abs(gauge.position - place.position),
    ) ??
    greatest(
      anchors,
      ({ gauge, predicted }) => predicted + highest * (2 * +(gauge.leaf === place.leaf) + +onOneSide(gauge, place)),
    )!;
  const gauges = placed.flatMap((gauge): Expectation[] => {
    const predicted = stressAt(curves, gauge);
    if (predicted === undefined) return [];
    const [scale, beside] = low.get(gauge) ?? [scaleAlong(anchors, gauge)(gauge.position), nearestTo(gauge)];
    return [
      {
        name: gauge.name,
        stress: scale * Math.abs(predicted),
        beside: beside.gauge.name,
        isOnOneHalf: onOneHalf(beside.gauge, gauge),
        isLow: low.get(gauge) !== undefined,
        perLoad: low.has(gauge) ? (predicted - stressAt(lighter, gauge)!) / (load / 2) : null,
      },
    ];
  });
  const rate = load / 2 / (deflectionAt(model, load) - deflectionAt(model, load / 2));
  const peak = { run, ...peakOf(curves, anchors) };
  return { peak, anchor: nearestTo(peak).gauge.name, gauges, rate };
}
