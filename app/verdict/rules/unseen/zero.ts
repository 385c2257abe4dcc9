import { greatest } from 'd3-array';
import { peakOf, spanOf } from '#app/analysis/gauge-figures.ts';
import type { StaticRun } from '#app/analysis/result.ts';
import { stressAtLoad } from '#app/analysis/static/stress-at-load.ts';
import type { ZeroState } from '#app/campaign/run.ts';
import { faceSign } from '#app/gauges/gauge.ts';
import { margins } from '#app/margins/margins.ts';
import { atAnyLevel, boundLike } from '#app/verdict/bounds.ts';
import type { Evidence, Reading, RunEvidence } from '#app/verdict/evidence.ts';
import { type Bound, doubtKind, type Finding } from '#app/verdict/finding.ts';
import { boundCorrected } from '#app/verdict/rules/own-evidence.ts';

// Rule 6. Total stress needs a known zero: the free spring, or a baseline.

export type ZeroFacts =
  | { lack: 'preload' }
  | { lack: 'balance'; gauges: string[]; stress: number }
  /** `gauges` is null where it is all of them. */
  | ({ gauges: string[] | null } & (
      { lack: 'unit' | 'state' } | { lack: 'source'; source: string } | { lack: 'baseline'; state: ZeroState }
    ));

/** The readings whose stress at zero is not known. */
export function withoutZero(evidence: Evidence, run: RunEvidence): Reading[] {
  const source = evidence.run(run.settings.baseline.run);
  if (source) {
    const lacking = new Set(withoutZero(evidence, source).map(({ gauge }) => gauge));
    return run.readings.filter(({ gauge }) => lacking.has(gauge));
  }
  const isBare = ({ measured }: Reading): boolean => Math.abs(measured.baseline) < margins.leastBaseline;
  return run.result.zeroState === 'free' ? [] : run.readings.filter(isBare);
}

function factsOf({ readings, settings, result: { zeroState } }: RunEvidence, lacking: readonly Reading[]): ZeroFacts {
  const gauges = lacking.length === readings.length ? null : lacking.map(({ gauge }) => gauge.name);
  if (settings.baseline.run !== undefined) return { gauges, lack: 'source', source: settings.baseline.run };
  if (lacking.some(({ measured }) => measured.baseline !== 0)) return { gauges, lack: 'unit' };
  return zeroState ? { gauges, lack: 'baseline', state: zeroState } : { gauges, lack: 'state' };
}

/** Gauges move together, so one that has a baseline gives that of another in proportion to their swings. */
function unknownZero(evidence: Evidence, run: RunEvidence): Finding<ZeroFacts> | undefined {
  const lacking = withoutZero(evidence, run);
  if (lacking.length === 0) return undefined;
  const known = greatest(
    run.readings.filter((reading) => !lacking.includes(reading)),
    ({ measured }) => spanOf(measured),
  )?.measured;
  const boundOf = (reading: Reading): Bound => {
    if (!known || run.result.kind === 'rest' || spanOf(known) === 0) return atAnyLevel(evidence, reading);
    const baseline = ((1 + margins.byModel) * Math.abs(known.baseline) * spanOf(reading.measured)) / spanOf(known);
    return boundLike(evidence, reading, { gain: 1, offset: faceSign(reading.gauge) * baseline });
  };
  const facts = factsOf(run, lacking);
  const isMinor = facts.lack === 'state' && (evidence.fatigue?.meanStress ?? 'none') === 'none';
  return { run: run.name, facts, bounds: lacking.map(boundOf), isMinor };
}

/** With a load that never comes near zero, the line of stress on load shows what the gauges lack at no load. */
function zeroUnderLoad(evidence: Evidence, run: RunEvidence): Finding<ZeroFacts> | undefined {
  const load = run.transducer('load');
  if (!load || load.min * load.max <= 0) return undefined;
  const preload = Math.min(Math.abs(load.min), Math.abs(load.max));
  const lacks = run.readings.flatMap((reading) => {
    const line = reading.measured.health.witnesses.find(({ name, isGauge }) => !isGauge && name === 'load');
    const atPreload = line && line.slope * preload * Math.sign(load.max);
    return atPreload ? { reading, atPreload, offset: -(line.intercept + reading.measured.baseline) } : [];
  });
  // A helper leaf is at zero under some load too, so it takes every gauge.
  const isLacking = ({ reading, atPreload, offset }: (typeof lacks)[number]): boolean =>
    offset / atPreload > 1 / 2 && Math.abs(offset) > margins.lastingShift * spanOf(reading.measured);
  if (lacks.length === 0 || !lacks.every(isLacking)) return undefined;
  const bounds = lacks.map(({ reading, offset }) => boundLike(evidence, reading, { gain: 1, offset }));
  return { run: run.name, cause: 'preload', facts: { lack: 'preload' }, bounds };
}

/** Under a load that never reverses, no gauge goes well beyond its zero. If all do, that zero was under a load. */
function beyondZero(evidence: Evidence, run: RunEvidence): Finding<ZeroFacts> | undefined {
  const load = run.transducer('load');
  if (
    run.result.kind !== 'static' ||
    !load ||
    Math.min(-load.min, load.max) > margins.faintChange * (load.max - load.min)
  )
    return undefined;
  const lacks = run.readings.map((reading) => ({
    reading,
    offset: peakOf(reading.measured) - reading.measured.minStress - reading.measured.maxStress,
  }));
  const isLacking = ({ reading, offset }: (typeof lacks)[number]): boolean =>
    offset / peakOf(reading.measured) > margins.notableChange;
  if (lacks.length === 0 || !lacks.every(isLacking)) return undefined;
  const bounds = lacks.map(({ reading, offset }) => boundLike(evidence, reading, { gain: 1, offset }));
  return { run: run.name, cause: 'preload', facts: { lack: 'preload' }, bounds };
}

/** A free spring has no stress at no load, so what a gauge reads there is a zero that was not taken off. */
function offZero(evidence: Evidence, run: RunEvidence<StaticRun>): Finding<ZeroFacts> | undefined {
  if ((run.result.zeroState ?? 'free') !== 'free') return undefined;
  const off = run.readings.flatMap((reading) => {
    const { measured } = reading;
    const stress = stressAtLoad(measured, 0) ?? 0;
    const most = Math.max(margins.leastStress, margins.offZero * spanOf(measured));
    return Math.min(Math.abs(stress), Math.abs(stress - measured.baseline)) > most ? { reading, stress } : [];
  });
  const worst = greatest(off, ({ stress }) => Math.abs(stress));
  return (
    worst && {
      run: run.name,
      cause: 'balance',
      isGrave: true,
      facts: { lack: 'balance', gauges: off.map(({ reading }) => reading.gauge.name), stress: worst.stress },
      bounds: off.map(({ reading, stress }) => boundLike(evidence, reading, { gain: 1, offset: -stress })),
    }
  );
}

/** By a mark of the recorder, or by a jump in the readings. */
function zeroChange(evidence: Evidence, { name, readings, result }: RunEvidence): Finding<{ time: number }>[] {
  const { marks, parts } = result;
  const marked = marks.find((mark) => mark.kind === 'zero' && mark.time < (parts.at(-1)?.end ?? Infinity))?.time;
  const jumps = readings.flatMap((reading) => reading.faults('jumping').map((jump) => ({ reading, jump })));
  const time = marked ?? jumps[0]?.jump.periods[0]!.start;
  // On a rig the count goes on across a pause, and a crack or a sag has its own doubt.
  if (
    time === undefined ||
    readings.length === 0 ||
    (marked === undefined && 'endurance' in result && result.endurance)
  )
    return [];
  const bounds =
    marked === undefined
      ? jumps.map(({ reading, jump }) => boundCorrected(evidence, reading, jump))
      : readings.map((reading) => atAnyLevel(evidence, reading));
  return [{ run: name, cause: name, facts: { time }, period: { start: time, end: time }, bounds }];
}

export const unseenZero = {
  zero: doubtKind((evidence) =>
    evidence.runs.flatMap((run) => {
      const off = run.result.kind === 'static' ? offZero(evidence, run as RunEvidence<StaticRun>) : undefined;
      const unknown = unknownZero(evidence, run) ?? zeroUnderLoad(evidence, run);
      return [unknown, off ?? (unknown ? undefined : beyondZero(evidence, run))].flatMap((finding) => finding ?? []);
    }),
  ),

  'zero-changed': doubtKind((evidence) => evidence.runs.flatMap((run) => zeroChange(evidence, run))),
};
