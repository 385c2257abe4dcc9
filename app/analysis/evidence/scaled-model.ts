import { greatest, groups, max, median, sort, sum } from 'd3-array';
import { type Curve, curvesAt, fitLoad } from '#app/analysis/model/model-curves.ts';
import { onTestedPack } from '#app/analysis/model/tested-pack.ts';
import type { EstimatedPeak, StressRun } from '#app/analysis/result.ts';
import { type GaugePlace, isPlaced, onOneHalf, type PlacedGauge, readsBendingStress } from '#app/gauges/gauge.ts';
import { interpolate } from '#app/numeric/interpolate.ts';
import { type Evidence, faceSign, isTrusted, type Reading, readingsOf, sizeOf } from './evidence.ts';

/** A sound gauge, with the model's stress at its place and its own peak over that. */
export interface Anchor extends Reading {
  gauge: PlacedGauge;
  predicted: number;
  ratio: number;
}

/** Where the model gives less than this share of its highest stress, the methods differ too much to scale it by. */
const SIGNIFICANT = 0.2;
/** Below this share it says nothing at all. */
const FAINT = 0.05;

/** A gauge reads low below this share of what its own half of the leaf leads one to expect, or of what the others do. */
const LOW_BESIDE_HALF = 0.9;
const LOW_BESIDE_OTHERS = 0.7;

export interface LowReading extends Anchor {
  expected: number;
  /** One of the gauges that lead one to expect that. */
  beside: Anchor;
}

function lowAmong(anchor: Anchor, significant: readonly Anchor[], all: readonly Anchor[]): LowReading | undefined {
  const others = significant.filter((other) => other !== anchor);
  const twins = others.filter(({ gauge }) => onOneHalf(gauge, anchor.gauge));
  const jury = [twins, others, all.filter((other) => other !== anchor)].find(({ length }) => length > 0);
  if (!jury) return undefined;
  const usual = median(jury, ({ ratio }) => ratio)!;
  const isLow = anchor.ratio < (jury === twins ? LOW_BESIDE_HALF : LOW_BESIDE_OTHERS) * usual;
  return isLow
    ? { ...anchor, expected: usual * anchor.predicted, beside: greatest(jury, ({ measured }) => sizeOf(measured))! }
    : undefined;
}

/** The model of a run's peak, scaled so that it passes through the sound gauges. Stresses are sizes. */
export class ScaledModel {
  /** The gauges that read well below the model as the others scale it, each with the peak that is expected of it. */
  readonly low: LowReading[];
  /** The highest by the model first, which is the same gauge in every run. */
  readonly anchors: Anchor[];
  private readonly run: StressRun;
  private readonly curves: Curve[];

  constructor(evidence: Evidence, run: StressRun) {
    this.run = run;
    const sound = readingsOf(evidence, run).filter(
      (reading): reading is Reading & { gauge: PlacedGauge } =>
        isPlaced(reading.gauge) && isTrusted(reading) && readsBendingStress(reading.gauge),
    );
    const peaks = sound.map(({ gauge, measured }) => ({
      gauge: onTestedPack(gauge, run.leafAlone),
      stress: faceSign(gauge) * sizeOf(measured),
    }));
    const model = run.modelCurves;
    const load = model && (fitLoad(model, peaks, !run.hasBaseline) || model.loads.at(-1)! / 2);
    this.curves = model
      ? curvesAt(model, load!, !run.hasBaseline)
          .filter(({ points }) => points.length > 0)
          .map((curve) => ({ ...curve, leaf: run.leafAlone ?? curve.leaf }))
      : [];
    const highest = max(this.curves, ({ points }) => max(points, ({ stress }) => Math.abs(stress))) ?? Infinity;
    const compared = sound.flatMap((reading) => {
      const predicted = this.isInClamp(reading.gauge) ? 0 : (this.stressAt(reading.gauge) ?? 0);
      return predicted > FAINT * highest
        ? [{ ...reading, predicted, ratio: sizeOf(reading.measured) / predicted }]
        : [];
    });
    const all = compared.filter(({ predicted }) => predicted > SIGNIFICANT * highest);
    this.low = all.flatMap((anchor) => lowAmong(anchor, all, compared) ?? []);
    this.anchors = sort(
      all.filter(({ gauge }) => !this.low.some((low) => low.gauge === gauge)),
      ({ predicted }) => -predicted,
    );
  }

  /** Before scaling. Inside the clamp, it is that at the clamp's edge. */
  stressAt(place: GaugePlace): number | undefined {
    const points = this.curves.find((curve) => onOneHalf({ ...curve, position: 0 }, place))?.points;
    if (!points) return undefined;
    const [positions, stresses] = [
      points.map(({ position }) => position),
      points.map(({ stress }) => Math.abs(stress)),
    ];
    return interpolate(positions, stresses, Math.min(positions.at(-1)!, Math.max(positions[0]!, place.position)));
  }

  /** Between gauges of that half the scale is interpolated. A half without any takes that of its side, or of all. */
  scaleAlong(half: GaugePlace): (position: number) => number {
    const own = sort(
      groups(
        this.anchors.filter(({ gauge }) => onOneHalf(gauge, half)),
        ({ gauge }) => gauge.position,
      ),
      ([position]) => position,
    );
    if (own.length > 0) {
      const [positions, ratios] = [
        own.map(([position]) => position),
        own.map(([, together]) => max(together, ({ ratio }) => ratio)!),
      ];
      return (position) =>
        own.length === 1
          ? ratios[0]!
          : interpolate(positions, ratios, Math.min(positions.at(-1)!, Math.max(positions[0]!, position)));
    }
    const onSide = this.anchors.filter(({ gauge }) => gauge.side === half.side);
    const anchors = onSide.length > 0 ? onSide : this.anchors;
    const scale =
      sum(anchors, ({ predicted, ratio }) => ratio * predicted ** 2) / sum(anchors, ({ predicted }) => predicted ** 2);
    return () => scale;
  }

  peak(): EstimatedPeak | undefined {
    if (this.anchors.length === 0) return undefined;
    const places = this.curves.flatMap(({ leaf, side, points }) => {
      const half = { leaf, side, position: 0 };
      const scale = this.scaleAlong(half);
      // Of two halves that are as good as equal, the one with gauges is named.
      const rank = this.anchors.some(({ gauge }) => onOneHalf(gauge, half)) ? 1.002 : 1;
      return points.map(({ position, stress }) => ({
        leaf,
        side,
        position,
        stress: Math.abs(stress) * scale(position),
        rank,
      }));
    });
    const { rank, ...highest } = greatest(places, (place) => place.rank * place.stress)!;
    return { run: this.run.name, ...highest };
  }

  private isInClamp(place: GaugePlace): boolean {
    return this.curves.some(
      ({ leaf, side, points }) => leaf === place.leaf && side === place.side && place.position < points[0]!.position,
    );
  }
}

const known = new WeakMap<StressRun, ScaledModel>();

export function scaledModelOf(evidence: Evidence, run: StressRun): ScaledModel {
  return known.get(run) ?? known.set(run, new ScaledModel(evidence, run)).get(run)!;
}
