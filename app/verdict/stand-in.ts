import { peakOf, spanOf } from '#app/analysis/gauge-figures.ts';
import { faceSign, type Gauge, isPlaced, onOneSide, readsBendingStress } from '#app/gauges/gauge.ts';
import type { NamedRelation } from '#app/gauges/health/check-health.ts';
import { margins } from '#app/margins/margins.ts';
import { boundLike, unbounded, worstBound } from './bounds.ts';
import type { Evidence, Reading, RunEvidence } from './evidence.ts';
import type { Bound } from './finding.ts';

// What a gauge may have read where it cannot speak for itself. The less direct the evidence, the wider the margin.

/** `own` is the gauge as it was measured beside the witness, which `here` is in the run in question. */
function byRelation(evidence: Evidence, own: Reading, relation: NamedRelation, here: Reading): Bound {
  const { slope, intercept, scatter, looseness } = relation;
  const isSameRun = own.run === here.run;
  // Without a position, the witness may be on any half of the spring.
  const margin = !isPlaced(own.gauge) ? margins.byModelElsewhere : isSameRun ? margins.byWitness : margins.byOtherRun;
  const offset = intercept + own.measured.baseline - slope * own.run.reading(relation.name)!.measured.baseline;
  const centre = isSameRun ? relation.centre + own.measured.baseline : 0;
  const widening = 1 + margin + looseness;
  const likeness = { gain: widening * slope, offset: centre + widening * (offset - centre) };
  const bound = boundLike(evidence, here, likeness, own.gauge);
  return { ...bound, stress: bound.stress + 2 * scatter };
}

const speaksForOthers = (reading: Reading): boolean =>
  reading.isReliable && reading.faults('disagreeing').every(({ gain }) => gain === 1);

/** By the gauge's relations, in this run or else in another, to gauges of its side that are sound in this one. */
export function boundsByWitnesses(
  evidence: Evidence,
  run: RunEvidence,
  gauge: Gauge,
  isFit: (witness: Reading) => boolean = speaksForOthers,
): Bound[] {
  const elsewhere = evidence
    .readingsOf(gauge.name)
    .filter((own) => own.run !== run && own.isReliable && own.run.result.leafAlone === run.result.leafAlone);
  for (const own of [run.reading(gauge.name), ...elsewhere]) {
    if (!own || own.measured.sameReadings.length > 0) continue;
    const bounds = own.measured.health.witnesses.flatMap((relation) => {
      const here = relation.isGauge && own.run.reading(relation.name) && run.reading(relation.name);
      if (!here || !isFit(here) || (isPlaced(gauge) && !onOneSide(here.gauge, gauge))) return [];
      // Leaves that stick share a small swing otherwise than they do a large one.
      return relation.swing > margins.leastSwingSeen * spanOf(here.measured)
        ? byRelation(evidence, own, relation, here)
        : [];
    });
    if (bounds.length > 0) return bounds;
  }
  return [];
}

/** The figures of a gauge whose peak is `stress`, and whose history is like that of another, with `more` amplitude. */
export function boundAtPeak(evidence: Evidence, beside: Reading, gauge: Gauge, stress: number, more = 0): Bound {
  const gain = (faceSign(gauge) * faceSign(beside.gauge) * stress) / beside.size;
  const widening = 1 + (2 * more) / (Math.abs(gain) * spanOf(beside.measured) || Infinity);
  // The peak stays where it is, and the valleys go down.
  return boundLike(
    evidence,
    beside,
    { gain: gain * widening, offset: gain * peakOf(beside.measured) * (1 - widening) },
    gauge,
  );
}

function boundByModel(evidence: Evidence, run: RunEvidence, gauge: Gauge): Bound | undefined {
  const expected = run.expected(gauge.name);
  if (!expected) return undefined;
  const kind = gauge.holeAngle !== undefined ? margins.atHole : readsBendingStress(gauge) ? 1 : margins.beyondGrids;
  const margin = expected.isOnOneHalf ? margins.byModel : margins.byModelElsewhere;
  const beside = run.reading(expected.beside)!;
  // Friction swings one leaf more than another.
  const friction = beside.gauge.leaf === gauge.leaf ? 0 : (margins.frictionStress * expected.stress) / run.highest;
  return boundAtPeak(evidence, beside, gauge, kind * expected.stress * (1 + margin), friction);
}

/** A load or a travel bounds the stress but for braking, and its cycles have not been counted. */
function boundByTransducer(run: RunEvidence, gauge: Gauge): Bound | undefined {
  const measured = run.reading(gauge.name)?.measured;
  const bounds = run.result.transducers.flatMap(({ role, min, max }) => {
    const relation = measured?.health.witnesses.find(({ name, isGauge }) => !isGauge && name === role);
    if (!relation || measured!.sameReadings.length > 0) return [];
    const sizes = [min, max].map((end) => Math.abs(relation.intercept + relation.slope * end + measured!.baseline));
    return {
      ...unbounded(run, gauge.name),
      stress: (1 + margins.byModelElsewhere + relation.looseness) * Math.max(...sizes),
    };
  });
  return bounds.length > 0 ? worstBound(bounds) : undefined;
}

/** `otherwise` holds when no other channel can speak for the gauge. */
export function standIn(
  evidence: Evidence,
  run: RunEvidence,
  gauge: Gauge,
  otherwise: Bound = unbounded(run, gauge.name),
): Bound {
  const witnessed = boundsByWitnesses(evidence, run, gauge);
  const bound =
    witnessed.length > 0
      ? worstBound(witnessed)
      : (boundByModel(evidence, run, gauge) ?? boundByTransducer(run, gauge));
  return { ...(bound ?? otherwise), standsIn: true };
}
