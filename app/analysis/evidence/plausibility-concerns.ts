import { groups, max, median } from 'd3-array';
import type { MeasuredGauge, StaticRun, StressRun } from '#app/analysis/result.ts';
import type { LimitName } from '#app/campaign/test.ts';
import { type Gauge, isPlaced, onOneSide, readsBendingStress } from '#app/gauges/gauge.ts';
import { listed } from '#app/text/words.ts';
import { formatNumber } from '#app/units/format-number.ts';
import { boundLike, type Likeness, scaledAbout, unbounded, worstBound } from './bounds.ts';
import type { Concern } from './concern.ts';
import { type Evidence, faceSign, inRun, type Reading, readingsOf, sizeOf, stressRunsOf } from './evidence.ts';

/** Pa. No test loads a spring so lightly. A stress a thousand times too small stays below it. */
const LEAST_STRESS = 3e6;

export function tooSmall(run: StressRun): Concern[] {
  const highest = max<MeasuredGauge, number>(run.gauges, ({ minStress, maxStress, baseline }) =>
    Math.max(baseline - minStress, maxStress - baseline),
  );
  if (run.kind === 'rest' || highest === undefined || highest >= LEAST_STRESS) return [];
  return [
    {
      code: 'too-small',
      run: run.name,
      gauge: null,
      seen: `${inRun(run)}, every gauge reads far too little for a loaded spring.`,
      remedy: 'Check the unit and the calibration of the channels.',
      settings: 'gauges',
      bounds: run.gauges.map((gauge) => unbounded(run, gauge)),
    },
  ];
}

/** The model is good to about 10 %. Gauges that all read under this share of it share a mistake, or the load has one. */
const BELOW_MODEL = 0.75;

export function belowModel(evidence: Evidence, run: StaticRun): Concern[] {
  const ratio = median(run.gauges, ({ deviation }) => (deviation === null ? undefined : Math.abs(1 + deviation)));
  if (!ratio || ratio >= BELOW_MODEL) return [];
  const readings = stressRunsOf(evidence).flatMap((other) => readingsOf(evidence, other));
  return [
    {
      code: 'below-model',
      run: run.name,
      gauge: null,
      seen: `${inRun(run)}, the gauges read ${formatNumber(100 * ratio, 2)} % of what the model gives for the load. They may read low in every run.`,
      remedy: 'Check the gauge factor, the bridge type, the unit of the load and the dimensions of the spring.',
      settings: 'gauges',
      bounds: readings.map((reading) =>
        boundLike(evidence, reading, scaledAbout(reading.measured.baseline, 1 / ratio)),
      ),
    },
  ];
}

/** Why a gauge's sign looks wrong in one run, if it does. */
function wrongSign({ test }: Evidence, { run, gauge, measured }: Reading): string | undefined {
  const sign = faceSign(gauge);
  if (run.kind === 'static') {
    const { deviation = null } = run.gauges.find(({ name }) => name === gauge.name) ?? {};
    return run.peakLoad > 0 && deviation !== null && deviation < -1.15
      ? 'has the opposite sign to the model'
      : undefined;
  }
  const agreements = measured.soundness.witnesses.flatMap(({ name, slope, isGauge }) => {
    const other = test.gauges.find((candidate) => isGauge && candidate.name === name);
    // A gauge without a position is taken to be on the same spring as the others, and on any side.
    return other && (!isPlaced(gauge) || onOneSide(other, gauge)) && readsBendingStress(other)
      ? [sign * faceSign(other) * slope > 0]
      : [];
  });
  if (agreements.length > 0 && !agreements.includes(true)) return 'moves against its neighbours';
  const { meanStress } = run.gauges.find(({ name }) => name === gauge.name)!;
  const isLoaded = sizeOf(measured) > 0.2 * max(run.gauges, sizeOf)! && sizeOf(measured) > LEAST_STRESS;
  return isLoaded && sign * meanStress < -0.25 * sizeOf(measured)
    ? 'puts the tension face of a loaded leaf in compression'
    : undefined;
}

/** A gauge that is reversed in one run is taken to be so in all. The mistake may be in its readings, its baseline or both. */
function signConcern(evidence: Evidence, gauge: Gauge, readings: readonly Reading[]): Concern[] {
  const first = readings.find((reading) => wrongSign(evidence, reading));
  if (!first) return [];
  const alternatives = (baseline: number): Likeness[] => [
    { gain: -1, offset: 0 },
    { gain: -1, offset: 2 * baseline },
    { gain: 1, offset: -2 * baseline },
  ];
  return [
    {
      code: 'sign',
      run: first.run.name,
      gauge: gauge.name,
      seen: `${inRun(first.run)}, gauge ${gauge.name} ${wrongSign(evidence, first)!}.`,
      remedy: 'Check its polarity, its face and the sign of its baseline.',
      settings: 'gauges',
      bounds: readings.map((reading) =>
        worstBound(alternatives(reading.measured.baseline).map((likeness) => boundLike(evidence, reading, likeness))),
      ),
      isMinor: first.run.kind === 'static',
    },
  ];
}

export function signConcerns(evidence: Evidence): Concern[] {
  const readings = stressRunsOf(evidence).flatMap((run) => readingsOf(evidence, run));
  return groups(readings, ({ gauge }) => gauge).flatMap(([gauge, own]) =>
    readsBendingStress(gauge) ? signConcern(evidence, gauge, own) : [],
  );
}

/** Limits that no spring could miss, in SI. */
const cannotBeMissed: Partial<Record<LimitName, (limit: number) => boolean>> = {
  maxStress: (limit) => limit > 5e9,
  minLifeDistance: (limit) => limit < 1000,
  minRate: (limit) => limit < 2000,
  maxRate: (limit) => limit > 1e8,
  maxModelError: (limit) => limit >= 1,
};

export function limitConcerns({ test: { limits } }: Evidence): Concern[] {
  const empty = (Object.keys(cannotBeMissed) as LimitName[]).filter(
    (name) => limits[name] !== undefined && cannotBeMissed[name]!(limits[name]),
  );
  if (empty.length === 0) return [];
  return [
    {
      code: 'limit',
      run: null,
      gauge: null,
      seen: `No spring could miss the limit ${listed(empty)}. A bare number is in SI base units, so its unit may be missing.`,
      remedy: 'Give the limit with its unit.',
      settings: 'limits',
      could: Object.fromEntries(empty.map((name) => [name, null])),
    },
  ];
}
