import { greatest, sum } from 'd3-array';
import { sizeOf } from '#app/analysis/gauge-figures.ts';
import type { TransducerResult } from '#app/analysis/result.ts';
import { curvesOf } from '#app/fatigue/stress/gauge-fatigue.ts';
import { type Correction, type Fault, faultsOfKind } from '#app/gauges/health/fault.ts';
import { margins } from '#app/margins/margins.ts';
import { isOnHelper } from '#app/verdict/across-runs.ts';
import { changeSinceEarlierRun } from '#app/verdict/between-runs.ts';
import { boundLike, boundUnseen, isHarmless, scaledAbout, worstBound } from '#app/verdict/bounds.ts';
import type { Evidence, Reading, RunEvidence } from '#app/verdict/evidence.ts';
import { type Bound, doubtKind, type Finding, type Subject } from '#app/verdict/finding.ts';
import { standIn } from '#app/verdict/stand-in.ts';

// Rule 2. A gauge is faulty only on its own evidence. Any other difference is a doubt if it lasts, and no more than that.

const MOST_PERIODS_SHOWN = 5;

export function periodOf({ periods }: Fault): Finding['period'] {
  return periods[0] && { start: periods[0].start, end: periods.slice(0, MOST_PERIODS_SHOWN).at(-1)!.end };
}

/** A finding for each reading that has such a fault. What may be the spring's own doing gets a note only if it hides much. */
function ofReadings<Found extends Fault>(
  { readings }: Evidence,
  faultOf: (reading: Reading) => Found | undefined,
  boundOf: (reading: Reading, fault: Found) => Bound,
): Finding<Found>[] {
  return readings.flatMap((reading) => {
    const fault = faultOf(reading);
    if (!fault) return [];
    const bound = boundOf(reading, fault);
    const isMinor = fault.kind !== 'dead' && fault.kind !== 'saturated' && isHarmless(reading.run, bound);
    const isOfTransducer = fault.kind === 'disagreeing' && !reading.run.reading(fault.witness);
    const cause = fault.kind === 'drifting' ? fault.kind : isOfTransducer ? fault.witness : reading.gauge.name;
    return { ...reading.names, cause, facts: fault, period: periodOf(fault), bounds: [bound], isMinor };
  });
}

/** The part of the run before the change stands as it was measured. */
export function boundCorrected(
  evidence: Evidence,
  reading: Reading,
  { since, gain, shift, extremes }: Correction,
): Bound {
  const { measured, names, size } = reading;
  const [low, high] = extremes.map((extreme) => extreme + measured.baseline) as [number, number];
  const stress = Math.max(size, sizeOf({ minStress: low, maxStress: high }));
  if (!('fatigue' in measured) || measured.damage === null) return { ...names, stress };
  const { damage, meanStress, fatigue } = measured;
  const { damageOverTime } = curvesOf(fatigue);
  const late = sum(damageOverTime.slice(Math.floor(since * damageOverTime.length)));
  const ifAll = boundLike(evidence, reading, { gain: 1 / gain, offset: meanStress * (1 - 1 / gain) - shift }).damage!;
  return { ...names, stress, damage: damage > 0 ? damage + Math.max(0, late * (ifAll / damage - 1) || 0) : ifAll };
}

/** On its own, a gauge that freezes or ends in a long silence may have failed, or the spring may be at rest. */
function silenceOf(reading: Reading): Fault | undefined {
  if (reading.measured.health.witnesses.length > 0 || reading.run.readings.length > 1) return undefined;
  return reading
    .faults('still')
    .find(({ isFrozen, isLast, share }) => isFrozen || (isLast && share > margins.longSilence));
}

/** Gauges that stood still over the same time saw no more than this one did. */
function boundSilent(evidence: Evidence, reading: Reading, { share, periods }: Fault): Bound {
  const { run, gauge } = reading;
  const unseen = boundUnseen(evidence, reading, share);
  const longest = greatest(periods, ({ start, end }) => end - start)!;
  const middle = (longest.start + longest.end) / 2;
  const isBlind = (other: Reading): boolean =>
    other
      .faults('dead', 'still')
      .some((fault) => fault.periods.some(({ start, end }) => start <= middle && middle <= end));
  return worstBound([standIn(evidence, run, gauge, unseen), ...(run.readings.every(isBlind) ? [unseen] : [])]);
}

/** A helper leaf rests at no stress until it makes contact. */
function flatPeakOf(reading: Reading): Fault | undefined {
  const isUnloaded = (level: number): boolean =>
    Math.abs(level + reading.measured.baseline) < margins.faintStress * reading.size;
  return reading.faults('saturated', 'flat').find((fault) => fault.kind !== 'flat' || !isUnloaded(fault.level));
}

/** A top that lacks only a little is raised by that much. Otherwise the gauge's own history is no guide. */
function boundUnclipped(evidence: Evidence, reading: Reading, fault: Fault): Bound {
  const { run, gauge, measured, isReliable } = reading;
  if (fault.kind !== 'flat' || !isReliable) return standIn(evidence, run, gauge);
  const otherEnd = measured.minStress + measured.maxStress - (fault.level + measured.baseline);
  return boundLike(evidence, reading, scaledAbout(otherEnd, 1 + fault.beyond!));
}

/** What cannot be known without a sound load or travel. */
function subjectsOf({ result }: RunEvidence, { role }: TransducerResult): Subject[] {
  if (result.kind === 'static') return role === 'load' ? ['rate', 'set', 'model'] : ['rate', 'set'];
  return result.kind === 'dynamic' && result.endurance ? ['cycles'] : [];
}

/** The response of a helper leaf follows the time that it is in contact. The model says more, where there is one. */
const mayLoseContact = (evidence: Evidence, reading: Reading): boolean =>
  !reading.run.expected(reading.gauge.name) &&
  reading.size < margins.weightyStress * reading.run.highest &&
  isOnHelper(evidence, reading);

const isOfLevel = (fault: Fault): boolean => 'gain' in fault && fault.gain === 1;

export const ownEvidence = {
  stuck: doubtKind((evidence) =>
    ofReadings(
      evidence,
      (reading) => reading.faults('dead')[0] ?? silenceOf(reading),
      (reading, fault) => boundSilent(evidence, reading, fault),
    ),
  ),

  clipped: doubtKind(
    (evidence) => ofReadings(evidence, flatPeakOf, (reading, fault) => boundUnclipped(evidence, reading, fault)),
    {
      isGrave: true,
    },
  ),

  loose: doubtKind((evidence) =>
    ofReadings(
      evidence,
      (reading) =>
        [...reading.faults('disagreeing', 'letting-go'), ...changeSinceEarlierRun(evidence, reading)].find(
          (fault) => !isOfLevel(fault) && !mayLoseContact(evidence, reading),
        ),
      (reading, fault) =>
        worstBound([
          ...(reading.isReliable ? [] : [standIn(evidence, reading.run, reading.gauge)]),
          ...(fault.kind === 'disagreeing' ? [boundCorrected(evidence, reading, fault)] : []),
        ]),
    ),
  ),

  drift: doubtKind((evidence) =>
    [
      (reading: Reading) => reading.faults('drifting').find(isOfLevel),
      (reading: Reading) =>
        [...reading.faults('disagreeing'), ...changeSinceEarlierRun(evidence, reading)].find(isOfLevel),
    ].flatMap((faultOf) =>
      ofReadings<Fault & Correction>(evidence, faultOf, (reading, fault) => boundCorrected(evidence, reading, fault)),
    ),
  ),

  transducer: doubtKind(({ runs }) =>
    runs.flatMap((run) =>
      run.result.transducers.flatMap((transducer) => {
        const { role, faults, overRange, isFromGauges } = transducer;
        const [fault] = faultsOfKind(faults, 'dead', 'saturated', 'flat', 'letting-go');
        const opens = subjectsOf(run, transducer);
        if ((!fault && overRange === 0 && !isFromGauges) || (role !== 'load' && role !== 'displacement')) return [];
        return {
          run: run.name,
          cause: role,
          facts: { role, fault, isFromGauges },
          period: fault && periodOf(fault),
          opens,
          isMinor: opens.length === 0,
        };
      }),
    ),
  ),
};
