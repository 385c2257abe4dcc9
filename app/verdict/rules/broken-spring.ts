import { greatest, max, min, sort } from 'd3-array';
import { spanOf } from '#app/analysis/gauge-figures.ts';
import { historyWith } from '#app/analysis/rig-count.ts';
import { faceSign, isPlaced } from '#app/gauges/gauge.ts';
import { type FaultOf, faultsOfKind } from '#app/gauges/health/fault.ts';
import { margins } from '#app/margins/margins.ts';
import { shareOfResponse } from '#app/verdict/across-runs.ts';
import type { Evidence, Reading, RunEvidence } from '#app/verdict/evidence.ts';
import { doubtKind, type Finding, subjects } from '#app/verdict/finding.ts';

// Rule 4. The spring can be what broke.

type Fracture = Finding<{ sign: 'neighbour'; neighbour: string } | { sign: 'collapse' }>;

type PermanentSet = Finding<{
  gauge: { name: string; stress: number } | undefined;
  travel: number | undefined;
  isLoaded: boolean;
}>;

function isFracture(reading: Reading, { level, shift, neighbour }: FaultOf<'stepping'>): boolean {
  const other = reading.run.reading(neighbour.name);
  // Without positions the two may be on opposite sides, which braking moves in just this way, but not as far.
  const isDeep =
    reading.faults('dead').length > 0 || -shift / (level + reading.measured.baseline) > 1 - margins.lostResponse;
  if (!other || (!isPlaced(reading.gauge) && !isDeep)) return false;
  const [fall, rise] = [-faceSign(reading.gauge) * shift, faceSign(other.gauge) * neighbour.shift];
  return (
    fall > Math.max(margins.frictionStress, margins.fractureFall * reading.size) &&
    rise > margins.fractureRise * other.size
  );
}

function withinRun(reading: Reading): Fracture[] {
  const step = reading.faults('stepping').find((fault) => isFracture(reading, fault));
  return step
    ? [{ ...reading.names, facts: { sign: 'neighbour', neighbour: step.neighbour.name }, period: step.periods[0] }]
    : [];
}

/** A gauge has all but lost its response since the run before, and the others no longer share the load as they did. */
function sinceRunBefore(evidence: Evidence, reading: Reading): Fracture[] {
  const all = evidence.readingsOf(reading.gauge.name);
  const before = all[all.indexOf(reading) - 1];
  if (!before || !(shareOfResponse(reading, before)! < margins.lostResponse)) return [];
  const growthOf = ({ gauge, measured }: Reading): number | undefined => {
    const earlier = gauge === reading.gauge ? undefined : before.run.reading(gauge.name);
    return earlier && spanOf(measured) / spanOf(earlier.measured);
  };
  const others = reading.run.readings.filter(growthOf);
  const risen = greatest(others, growthOf)!;
  const hasRisen = growthOf(risen)! > (1 + margins.byModelElsewhere) * min(others, growthOf)!;
  return hasRisen ? [{ ...reading.names, facts: { sign: 'neighbour', neighbour: risen.gauge.name } }] : [];
}

/** One channel alone may have lost its cable, so it takes the highest gauge and the load, where there are both. */
function collapse(run: RunEvidence): Fracture[] {
  const [load, highest] = [run.transducer('load'), sort(run.readings, ({ size }) => -size)];
  const channels = [...(load ? [load.faults] : []), ...highest.map(({ measured }) => measured.health.faults)].slice(
    0,
    2,
  );
  const falls = channels.flatMap((faults) => faultsOfKind(faults, 'giving-way'));
  const isShown = falls.length === channels.length && (load ? falls.length > 0 : falls.length > 1);
  return isShown ? [{ run: run.name, facts: { sign: 'collapse' }, period: falls[0]!.periods[0] }] : [];
}

/** Under a vehicle, the travel has moved for good at equal load, and by more than friction holds. */
function sagOnRoad(run: RunEvidence): number | undefined {
  const { faults = [] } = run.transducer('displacement') ?? {};
  const { shift = 0 } = faultsOfKind(faults, 'disagreeing').find(({ witness }) => witness === 'load') ?? {};
  const perTravel = max(run.readings, ({ measured }) =>
    Math.abs(measured.health.witnesses.find(({ name, isGauge }) => !isGauge && name === 'displacement')?.slope ?? NaN),
  );
  const isOnRig = run.result.kind === 'dynamic' && run.result.endurance;
  return !isOnRig && Math.abs(shift) * perTravel! > 2 * margins.frictionStress ? Math.abs(shift) : undefined;
}

/** A static run has its own figure for the set, which leaves out the travel of the ram off the spring. */
function travelLeft(run: RunEvidence): number | undefined {
  const [fault] = faultsOfKind(run.transducer('displacement')?.faults ?? [], 'set');
  if (!fault) return undefined;
  const size = Math.abs((run.result.kind === 'static' ? run.result.loadDeflection?.set : null) ?? fault.size);
  return size * fault.ofSwing > (margins.faintChange / 2) * Math.abs(fault.size) ? size : undefined;
}

export const brokenSpring = {
  fracture: doubtKind(
    (evidence) =>
      evidence.runs
        .filter(({ name }) => !historyWith(evidence.analysis.histories, name)?.failure)
        .flatMap((run) => [
          ...collapse(run),
          ...run.readings.flatMap((reading) => [...withinRun(reading), ...sinceRunBefore(evidence, reading)]),
        ])
        .map((finding) => ({ ...finding, opens: subjects })),
    { isGrave: true },
  ),

  /** Friction also holds some travel back, so only the gauges can show that the steel has yielded. */
  'permanent-set': doubtKind(({ runs }) =>
    runs.flatMap((run): PermanentSet | [] => {
      const transducer = run.transducer('displacement');
      const travel = travelLeft(run);
      const strained = run.readings.flatMap((reading) =>
        reading.faults('set').map(({ size }) => ({ name: reading.gauge.name, stress: faceSign(reading.gauge) * size })),
      );
      const worst = greatest(strained, ({ stress }) => stress);
      const gauge = worst && worst.stress > margins.frictionStress ? worst : undefined;
      const sag = sagOnRoad(run);
      if (sag) return { run: run.name, facts: { gauge: undefined, travel: sag, isLoaded: true }, opens: subjects };
      if (!gauge && !travel) return [];
      // If the travel comes back, it is the gauge's bond that has slipped, and its reading is too high.
      const opens = gauge && (travel ?? !transducer) ? subjects : [];
      return { run: run.name, facts: { gauge, travel, isLoaded: false }, opens };
    }),
  ),
};
