import { least } from 'd3-array';
import type { StressRun } from '#app/analysis/result.ts';
import type { GaugeWitness } from '#app/analysis/steps/compare-gauges.ts';
import { type Gauge, isPlaced, onOneHalf, onOneSide, readsBendingStress } from '#app/gauges/gauge.ts';
import { boundLike, unbounded, worstBound } from './bounds.ts';
import type { Bound } from './concern.ts';
import {
  type Evidence,
  faceSign,
  isTrusted,
  type Reading,
  readingsOf,
  sharesChannel,
  sizeOf,
  stressRunsOf,
} from './evidence.ts';
import { scaledModelOf } from './scaled-model.ts';

/** What stands in for a gauge is raised by these margins. The less direct the evidence, the wider. */
const MARGINS = { sameRun: 0.02, otherRun: 0.05, sameHalf: 0.1, otherHalf: 0.2 };

/** Beside the bending stress at its place: a hole's concentration at its worst, and a grid that is not along the leaf. */
const AT_HOLE = 3;
const ACROSS_LEAF = 1.2;

interface Source {
  /** The gauge as it was measured beside the witness. */
  own: Reading;
  witness: GaugeWitness;
  margin: number;
}

function byRelation(evidence: Evidence, here: Reading, { own, witness, margin }: Source): Bound {
  const baselineThen = own.run.gauges.find(({ name }) => name === witness.name)!.baseline;
  const { slope, intercept, scatter, looseness } = witness;
  const offset = intercept + own.measured.baseline - slope * baselineThen;
  const centre = own.run === here.run ? witness.centre + own.measured.baseline : 0;
  const widening = 1 + margin + looseness;
  const bound = boundLike(
    evidence,
    here,
    { gain: widening * slope, offset: centre + widening * (offset - centre) },
    own.gauge,
  );
  return { ...bound, stress: bound.stress + 2 * scatter };
}

/** By the closest relation that the gauge has, in this run or another, to a gauge that is sound in this one. */
export function boundByWitness(
  evidence: Evidence,
  run: StressRun,
  gauge: Gauge,
  isFit: (reading: Reading) => boolean = isTrusted,
): Bound | undefined {
  const sound = readingsOf(evidence, run).filter(isFit);
  const others = stressRunsOf(evidence).filter((other) => other !== run && other.leafAlone === run.leafAlone);
  for (const source of [run, ...others]) {
    const measured = source.gauges.find(({ name }) => name === gauge.name);
    const own = measured && { run: source, gauge, measured };
    if (!own || sharesChannel(own) || (source !== run && !isTrusted(own))) continue;
    for (const witness of own.measured.soundness.witnesses) {
      const here = sound.find(
        (reading) =>
          witness.isGauge &&
          reading.gauge.name === witness.name &&
          (!isPlaced(gauge) || onOneSide(reading.gauge, gauge)),
      );
      const wasMeasured = source.gauges.some(({ name }) => name === witness.name);
      if (here && wasMeasured)
        return byRelation(evidence, here, {
          own,
          witness,
          // Without a position, the witness may be on any half of the spring.
          margin: !isPlaced(gauge) ? MARGINS.otherHalf : source === run ? MARGINS.sameRun : MARGINS.otherRun,
        });
    }
  }
  return undefined;
}

function boundByModel(evidence: Evidence, run: StressRun, gauge: Gauge): Bound | undefined {
  if (!isPlaced(gauge)) return undefined;
  const model = scaledModelOf(evidence, run);
  const twins = model.anchors.filter((anchor) => onOneHalf(anchor.gauge, gauge));
  const anchor = least(twins, (twin) => Math.abs(twin.gauge.position - gauge.position)) ?? model.anchors[0];
  const predicted = model.stressAt(gauge);
  if (!anchor || predicted === undefined || sizeOf(anchor.measured) === 0) return undefined;
  const kind = gauge.holeAngle !== undefined ? AT_HOLE : readsBendingStress(gauge) ? 1 : ACROSS_LEAF;
  const stress =
    kind *
    predicted *
    model.scaleAlong(gauge)(gauge.position) *
    (1 + (twins.length > 0 ? MARGINS.sameHalf : MARGINS.otherHalf));
  const gain = (faceSign(gauge) * faceSign(anchor.gauge) * stress) / sizeOf(anchor.measured);
  return boundLike(evidence, anchor, { gain, offset: 0 }, gauge);
}

/** A load or a travel bounds the stress, but its cycles have not been counted. */
function boundByTransducer(run: StressRun, gauge: Gauge): Bound | undefined {
  const measured = run.gauges.find(({ name }) => name === gauge.name);
  const bounds = run.transducers.flatMap(({ role, min, max }) => {
    const witness = measured?.soundness.witnesses.find(({ name, isGauge }) => !isGauge && name === role);
    if (!witness) return [];
    const sizes = [min, max].map((end) => Math.abs(witness.intercept + witness.slope * end + measured!.baseline));
    return [{ ...unbounded(run, gauge), stress: (1 + MARGINS.otherRun + witness.looseness) * Math.max(...sizes) }];
  });
  return bounds.length > 0 ? worstBound(bounds) : undefined;
}

/** The worst that a gauge may have read in a run where it cannot speak for itself. Undefined when nothing else can. */
export function standIn(evidence: Evidence, run: StressRun, gauge: Gauge): Bound | undefined {
  return boundByWitness(evidence, run, gauge) ?? boundByModel(evidence, run, gauge) ?? boundByTransducer(run, gauge);
}
