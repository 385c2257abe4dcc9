import { greatest, max, sort } from 'd3-array';
import type { LeftOutGauge, StressRun } from '#app/analysis/result.ts';
import type { GaugeFault } from '#app/analysis/steps/compare-gauges.ts';
import { type Gauge, onOneSide } from '#app/gauges/gauge.ts';
import { rosettesOf } from '#app/gauges/rosette.ts';
import { listed } from '#app/text/words.ts';
import { boundLike, scaledAbout, unbounded, worstBound } from './bounds.ts';
import { type Bound, type Concern, type DoubtCode, NO_TELLING } from './concern.ts';
import { disputeConcerns } from './dispute-concerns.ts';
import { type Evidence, faceSign, inRun, type Reading, readingsOf, sharesChannel, sizeOf } from './evidence.ts';
import { boundUnseen } from './missing-concerns.ts';
import { scaledModelOf } from './scaled-model.ts';
import { boundByWitness, standIn } from './stand-in.ts';

const REPEAT = 'Repair the gauge and repeat the run.';

/** The gauges nearest to this one that have a reading. */
export function neighboursOf(evidence: Evidence, run: StressRun, gauge: Gauge): string[] {
  const { gauges } = evidence.test;
  const others = readingsOf(evidence, run).filter((other) => other.gauge !== gauge);
  return sort(
    others,
    (other) => +!onOneSide(other.gauge, gauge),
    (other) => Math.abs((other.gauge.leaf ?? 0) - (gauge.leaf ?? 0)),
    (other) => Math.abs((other.gauge.position ?? 0) - (gauge.position ?? 0)),
    (other) => Math.abs(gauges.indexOf(other.gauge) - gauges.indexOf(gauge)),
  )
    .slice(0, 2)
    .map((other) => other.gauge.name);
}

const faultCodes: Record<GaugeFault['kind'], { code: DoubtCode; remedy: string }> = {
  stuck: {
    code: 'stuck',
    remedy:
      'Check its wiring and bond, and repeat the run. If the spring was at rest then, leave that part out with the time window.',
  },
  clipped: { code: 'clipped', remedy: 'Its figures are lower bounds. Repeat the run with a wider range.' },
  loose: { code: 'loose', remedy: REPEAT },
  rising: { code: 'loose', remedy: REPEAT },
  short: { code: 'loose', remedy: REPEAT },
  drifting: { code: 'drift', remedy: 'Remove the drift under Signals, or repeat the run.' },
};

/** A drift is seen against a neighbour that may share some of it. */
const DRIFT_MARGIN = 1.5;

function boundOfFault(evidence: Evidence, reading: Reading, { kind, size, share, isEarly }: GaugeFault): Bound {
  const { run, gauge } = reading;
  if (isEarly) return boundLike(evidence, reading, scaledAbout(reading.measured.baseline, 1.1 / size));
  if (kind === 'drifting') {
    return worstBound(
      [1, -1].map((sign) => boundLike(evidence, reading, { gain: 1, offset: sign * DRIFT_MARGIN * size })),
    );
  }
  // Two gauges that only disagree each bound the other, whichever of them is right.
  const onlyDisagrees = ({ measured: { soundness } }: Reading): boolean =>
    soundness.overRange === 0 &&
    [kind, ...soundness.faults.map((fault) => fault.kind)].every((each) => each === 'short' || each === 'loose');
  const bound =
    standIn(evidence, run, gauge) ?? (share < 0.5 ? boundByWitness(evidence, run, gauge, onlyDisagrees) : undefined);
  return bound ?? (kind === 'stuck' ? boundUnseen(evidence, reading, share) : unbounded(run, gauge));
}

/** A helper leaf rests at no stress until it makes contact, and a second stage bends a line as the model says. */
function isExplained({ measured }: Reading, { kind, size }: Pick<GaugeFault, 'kind' | 'size'>): boolean {
  if (kind === 'clipped')
    return measured.baseline !== 0 && Math.abs(size + measured.baseline) < 0.05 * sizeOf(measured);
  const { deviation } = measured as { deviation?: number | null };
  return (
    kind === 'loose' && measured.soundness.witnesses.every(({ isGauge }) => !isGauge) && Math.abs(deviation ?? 1) < 0.05
  );
}

function faultConcerns(evidence: Evidence, reading: Reading): Concern[] {
  const { run, gauge, measured } = reading;
  const { health, soundness } = measured;
  const seenAlone =
    health.state === 'saturated' ? [{ kind: 'clipped' as const, size: Infinity, share: 0, periods: [] }] : [];
  const faults = (soundness.faults.length > 0 ? soundness.faults : seenAlone).filter(
    (fault) => !isExplained(reading, fault),
  );
  const [worst] = faults;
  if (!worst) return [];
  return [
    {
      ...faultCodes[worst.kind],
      run: run.name,
      gauge: gauge.name,
      seen: `${inRun(run)}, gauge ${gauge.name} ${health.reason}.`,
      settings: worst.kind === 'drifting' ? 'processing' : undefined,
      period:
        worst.periods.length > 0
          ? { start: worst.periods[0]!.start, end: worst.periods.slice(0, 5).at(-1)!.end }
          : undefined,
      bounds: [worstBound(faults.map((fault) => boundOfFault(evidence, reading, fault)))],
    },
  ];
}

function absenceConcerns(evidence: Evidence, run: StressRun, { name, cause, reason }: LeftOutGauge): Concern[] {
  const gauge = evidence.test.gauges.find((candidate) => candidate.name === name)!;
  if (run.leafAlone !== null && run.leafAlone !== (gauge.leaf ?? run.leafAlone)) return [];
  const stop = reason.endsWith('.') ? '' : '.';
  return [
    {
      code: 'no-reading',
      run: run.name,
      gauge: name,
      seen: `${inRun(run)}, ${reason.replace(/^Gauge/, 'gauge')}${stop}`,
      remedy: cause === 'health' ? REPEAT : 'Give it a channel in this run, or repeat the run with it.',
      settings: cause === 'health' ? undefined : cause === 'not-recorded' ? 'run' : 'gauges',
      bounds: [standIn(evidence, run, gauge) ?? unbounded(run, gauge)],
      // The verdict is never signed over a setting that is wrong.
      ...(cause === 'fault' && { could: NO_TELLING }),
      isMinor: cause === 'not-recorded',
    },
  ];
}

/** A run that was meant to have no gauges is bounded by its load, through the stress per load of a static run. */
function ungaugedConcern(evidence: Evidence, run: StressRun): Concern[] {
  if (run.kind === 'rest') return [];
  const load = max(run.transducers, ({ role, min, max: most }) => (role === 'load' ? Math.max(-min, most) : undefined));
  const statics = evidence.runs
    .filter((other) => other.kind === 'static')
    .filter((other) => other.leafAlone === run.leafAlone);
  const perLoad = max(
    statics.flatMap((other) => other.gauges),
    ({ stressPerLoad }) => Math.abs(stressPerLoad),
  );
  const stress = load !== undefined && perLoad !== undefined ? 1.1 * load * perLoad : Infinity;
  const isPlanned = run.leftOut.every(({ cause }) => cause === 'not-recorded');
  return [
    {
      code: 'no-reading',
      run: run.name,
      gauge: null,
      seen: `${inRun(run)}, no gauge has a reading.`,
      remedy: isPlanned
        ? 'Give the gauges their channels in this run, or add a static run that gives their stress per load.'
        : 'Check the channels and the wiring, and repeat the run.',
      settings: 'run',
      bounds: run.leftOut.map((gauge) => ({ ...unbounded(run, gauge), stress })),
      isMinor: isPlanned,
    },
  ];
}

function sharedConcern(evidence: Evidence, { run, gauge, measured }: Reading): Concern {
  const others = run.gauges
    .filter((other) => other !== measured && other.channel === measured.channel)
    .map(({ name }) => name);
  return {
    code: 'shared-channel',
    run: run.name,
    gauge: gauge.name,
    seen: `${inRun(run)}, gauge ${gauge.name} reads the same channel as gauge ${listed(others)}: "${measured.channel}".`,
    remedy: 'Give each gauge its own channel.',
    settings: 'gauges',
    bounds: [standIn(evidence, run, gauge) ?? unbounded(run, gauge)],
  };
}

function lowConcerns(evidence: Evidence, run: StressRun): Concern[] {
  const highest = max(run.gauges, sizeOf)!;
  return scaledModelOf(evidence, run).low.map(({ gauge, measured, expected, beside }) => ({
    code: 'reads-low',
    run: run.name,
    gauge: gauge.name,
    seen: `${inRun(run)}, gauge ${gauge.name} reads ${Math.round((100 * sizeOf(measured)) / expected)} % of the value expected from its neighbours and the model.`,
    remedy: 'Check its bond, calibration, baseline and position.',
    settings: 'gauges',
    bounds: [
      boundLike(
        evidence,
        beside,
        { gain: (faceSign(gauge) * faceSign(beside.gauge) * expected) / sizeOf(beside.measured), offset: 0 },
        gauge,
      ),
    ],
    isMinor: expected < 1.05 * highest && sizeOf(measured) > 0.15 * expected,
  }));
}

/** Without all three grids, the principal stress is taken to be at most this many times the highest of them. */
const BEYOND_GRIDS = 1.5;

/** Limits are judged on the principal stress, and cycles are counted on each grid. */
function rosetteConcerns(evidence: Evidence, run: StressRun): Concern[] {
  return rosettesOf(evidence.test.gauges).flatMap(({ name, gauges }): Concern[] => {
    const grid = greatest(
      readingsOf(evidence, run).filter(({ gauge }) => gauges.includes(gauge)),
      ({ measured }) => sizeOf(measured),
    );
    if (!grid || sizeOf(grid.measured) === 0) return [];
    const result = run.rosettes.find((rosette) => rosette.name === name);
    const gain = result
      ? Math.max(Math.abs(result.peakStress), result.vonMisesStress) / sizeOf(grid.measured)
      : BEYOND_GRIDS;
    return [
      {
        code: 'rosette',
        run: run.name,
        gauge: grid.gauge.name,
        seen: result
          ? `${inRun(run)}, the principal or von Mises stress of rosette ${name} is ${gain.toFixed(2)} times that of its highest grid, on which the cycles are counted.`
          : `${inRun(run)}, rosette ${name} gives no principal stress, so only its single grids are judged.`,
        remedy: result
          ? 'Measure with a gauge in the principal direction.'
          : 'It needs three working gauges at one place, in three directions.',
        bounds: [boundLike(evidence, grid, { gain, offset: 0 })],
        isMinor: result !== undefined,
      },
    ];
  });
}

/** Gauges that failed, were not read, or do not agree with the others. */
export function gaugeConcerns(evidence: Evidence, run: StressRun): Concern[] {
  const readings = readingsOf(evidence, run);
  const isUngauged =
    readings.length === 0 && run.leftOut.length > 0 && run.leftOut.every(({ cause }) => cause !== 'fault');
  if (isUngauged) return ungaugedConcern(evidence, run);
  return [
    ...run.leftOut.flatMap((leftOut) => absenceConcerns(evidence, run, leftOut)),
    ...readings.flatMap((reading) => faultConcerns(evidence, reading)),
    ...disputeConcerns(evidence, run),
    ...readings.filter(sharesChannel).map((reading) => sharedConcern(evidence, reading)),
    ...lowConcerns(evidence, run),
    ...rosetteConcerns(evidence, run),
  ];
}
