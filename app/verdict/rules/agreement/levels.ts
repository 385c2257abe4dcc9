import { greatest, max } from 'd3-array';
import type { DynamicRun } from '#app/analysis/result.ts';
import { takesLayoutBaselines } from '#app/campaign/layout-baselines.ts';
import { faceSign, isPlaced, onOneSide, readsBendingStress } from '#app/gauges/gauge.ts';
import { margins } from '#app/margins/margins.ts';
import { allUnbounded, atAnyLevel, boundLike, type Likeness, worstBound } from '#app/verdict/bounds.ts';
import type { Evidence, Reading, RunEvidence } from '#app/verdict/evidence.ts';
import { doubtKind } from '#app/verdict/finding.ts';
import { withoutZero } from '#app/verdict/rules/unseen/zero.ts';
import { hasImplausibleScale } from './settings.ts';

// Rule 5. The size, the sign and the level of the readings must be those of a loaded spring.

/** A stress limit of the same order shows that the readings are meant to be so small. */
function isTooSmall(evidence: Evidence, run: RunEvidence): boolean {
  const { result, readings } = run;
  const read = max(readings, ({ measured: { minStress, maxStress, baseline } }) =>
    Math.max(baseline - minStress, maxStress - baseline),
  );
  const isMeant = run.highest > margins.significantStress * (evidence.test.limits.maxStress ?? Infinity);
  if (result.kind === 'rest' || read === undefined || (isMeant && !result.hasBaseline)) return false;
  const carriesVehicle = evidence.roadRuns.some((road) => road === run) && withoutZero(evidence, run).length === 0;
  const isLight =
    carriesVehicle && result.scaledModel !== null && result.scaledModel.peak.stress < margins.leastRoadStress;
  return read < margins.leastStress || (isLight && !isMeant && !hasImplausibleScale(evidence));
}

function wrongSign({ run, gauge, measured, size }: Reading): 'model' | 'neighbours' | 'mean' | undefined {
  const sign = faceSign(gauge);
  if ('deviation' in measured) {
    const isLoadedAsUsual = run.result.kind === 'static' && run.result.peakLoad > 0;
    return isLoadedAsUsual && 1 + (measured.deviation ?? 0) < -margins.significantStress ? 'model' : undefined;
  }
  const agreements = measured.health.witnesses.flatMap(({ name, slope, isGauge }) => {
    const other = isGauge ? run.reading(name)?.gauge : undefined;
    // A gauge without a position is taken to be on the same spring as the others, and on any side.
    const isComparable = other && (!isPlaced(gauge) || onOneSide(other, gauge)) && readsBendingStress(other);
    return isComparable ? sign * faceSign(other) * slope > 0 : [];
  });
  if (agreements.length > 0 && !agreements.includes(true)) return 'neighbours';
  const isLoaded = size > Math.max(margins.significantStress * run.highest, margins.leastStress);
  return isLoaded && sign * measured.meanStress < -margins.significantStress * size ? 'mean' : undefined;
}

/** The mistake may be in the readings, in the baseline or in both. */
function boundIfReversed(evidence: Evidence, reading: Reading): ReturnType<typeof worstBound> {
  const { baseline } = reading.measured;
  const alternatives: Likeness[] = [
    { gain: -1, offset: 0 },
    { gain: -1, offset: 2 * baseline },
    { gain: 1, offset: -2 * baseline },
  ];
  return worstBound(alternatives.map((likeness) => boundLike(evidence, reading, likeness)));
}

const liveliestOf = ({ readings }: RunEvidence<DynamicRun>): Reading<DynamicRun> | undefined =>
  greatest(readings, ({ measured }) => measured.amplitude);

export const agreementOfLevels = {
  'too-small': doubtKind((evidence) =>
    evidence.runs.flatMap((run) =>
      isTooSmall(evidence, run) ? { run: run.name, facts: { stress: run.highest }, bounds: allUnbounded(run) } : [],
    ),
  ),

  'no-motion': doubtKind((evidence) =>
    evidence.roadRuns.flatMap((run) => {
      const amplitude = liveliestOf(run)?.measured.amplitude ?? Infinity;
      const isStill = amplitude < margins.leastStress && !isTooSmall(evidence, run);
      return isStill ? { run: run.name, facts: { amplitude }, bounds: allUnbounded(run) } : [];
    }),
  ),

  /** A spring that carries a vehicle does not swing about zero. */
  'standing-stress': doubtKind((evidence) =>
    evidence.roadRuns.flatMap((run) => {
      const [liveliest, unknown] = [liveliestOf(run), withoutZero(evidence, run)];
      if (!liveliest || unknown.includes(liveliest) || isTooSmall(evidence, run)) return [];
      const { meanStress: mean, amplitude } = liveliest.measured;
      if (Math.abs(mean) >= margins.leastStanding * amplitude) return [];
      return {
        run: run.name,
        facts: { mean, amplitude },
        bounds: run.readings.map((reading) => atAnyLevel(evidence, reading)),
      };
    }),
  ),

  /** A gauge that is reversed in one run is taken to be so in all. */
  sign: doubtKind((evidence) =>
    evidence.test.gauges.filter(readsBendingStress).flatMap(({ name }) => {
      const readings = evidence.readingsOf(name);
      const first = readings.find(wrongSign);
      if (!first) return [];
      const against = wrongSign(first)!;
      const bounds = readings.map((reading) => boundIfReversed(evidence, reading));
      return {
        ...first.names,
        cause: against === 'mean' ? against : name,
        facts: { against },
        bounds,
        isMinor: against === 'model',
      };
    }),
  ),

  'not-at-rest': doubtKind((evidence) =>
    evidence.restRuns.flatMap((run) => {
      const moving = run.result.gauges.filter(
        ({ levels: [low, high], meanStress }) =>
          high - low > Math.max(margins.leastStress, margins.restless * Math.abs(meanStress)),
      );
      const dependsOnIt = (other: RunEvidence | undefined): boolean =>
        other !== undefined && (other === run || dependsOnIt(evidence.run(other.settings.baseline.run)));
      const bounds = moving.flatMap(({ name, minStress, maxStress, meanStress }) =>
        evidence
          .readingsOf(name)
          .filter((reading) => reading.run !== run && dependsOnIt(reading.run))
          .map((reading) =>
            worstBound(
              [minStress, maxStress].map((level) =>
                boundLike(evidence, reading, { gain: 1, offset: level - meanStress }),
              ),
            ),
          ),
      );
      return moving.length > 0 ? { run: run.name, facts: { moving: moving.map(({ name }) => name) }, bounds } : [];
    }),
  ),

  /** Baselines that no run takes were typed for something, such as the stress of assembly. */
  'unused-baselines': doubtKind((evidence) => {
    const { test, readings } = evidence;
    if (test.runs.some((run) => takesLayoutBaselines(test, run))) return [];
    const bounds = readings
      .filter(({ run, gauge }) => run.settings.baseline.from === 'gauges' && gauge.baseline !== 0)
      .map((reading) => boundLike(evidence, reading, { gain: 1, offset: reading.gauge.baseline }));
    return bounds.length > 0 ? [{ facts: {}, bounds }] : [];
  }),
};
