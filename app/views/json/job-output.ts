import type { Endurance, LeftOutGauge, RunAnalysis, StressRun } from '#app/analysis/result.ts';
import { completedCycles, historyWith } from '#app/analysis/rig-count.ts';
import type { Test } from '#app/campaign/test.ts';
import type { PartCount } from '#app/fatigue/endurance/endurance.ts';
import { mainLevels } from '#app/fatigue/endurance/stroke-levels.ts';
import { type OwnFault, worstOwnFault } from '#app/gauges/health/fault.ts';
import { siUnits } from '#app/units/display-units.ts';
import { limits } from '#app/verdict/limits.ts';
import type { Doubt, JudgedTest, Verdict } from '#app/verdict/result.ts';
import { checkDetail, checkLabel, checkTitle } from '#app/views/verdict/checks.ts';
import { describeDoubt, openDoubtLines } from '#app/views/verdict/doubts.ts';
import { describeFault, describeLeftOut, runWarnings } from '#app/views/verdict/faults.ts';
import { withKeys } from './listed-keys.ts';
import { checkKeys, fatigueKeys, gaugeKeys, partKeys, runKeys, signalKeys, testKeys } from './output-keys.ts';

const NO_FIGURES: Record<StressRun['kind'], object> = {
  dynamic: { minStress: null, maxStress: null, meanStress: null, cycles: null, damage: null, dominantFrequency: null },
  rest: { meanStress: null },
  static: { stressPerLoad: null, predictedStressPerLoad: null },
};

function healthOutput(fault: OwnFault | undefined): object {
  return fault ? { state: fault.kind, reason: describeFault(fault) } : { state: 'good', reason: '' };
}

function gaugeOutput(gauge: StressRun['gauges'][number]): object {
  const counted = 'fatigue' in gauge && withKeys(gauge.fatigue, ['maxRange', 'staticFailure']);
  return { ...withKeys(gauge, gaugeKeys), ...counted, health: healthOutput(worstOwnFault(gauge.health.faults)) };
}

function leftOutOutput(gauge: LeftOutGauge, kind: StressRun['kind']): object {
  const health = gauge.cause === 'health' && { health: healthOutput(gauge.fault) };
  return { name: gauge.name, ...NO_FIGURES[kind], leftOut: describeLeftOut(gauge), ...health };
}

/** `until` is the last cycle that it is about. */
function judgedUntil({ failure, rate, rateDrop, minRange, gauge }: Endurance, until: number): object {
  const failedAt = failure && failure.cycle <= until ? failure.cycle : null;
  return { failedAt, startingRate: rate?.starting ?? null, rateDrop, minRange, gauge };
}

function partOutput(part: PartCount, history: Endurance): object {
  return { ...withKeys(part, partKeys), ...judgedUntil(history, part.cycles), ...withKeys(part.signals, signalKeys) };
}

function historyOutput(history: Endurance): object {
  return {
    ...withKeys(history, ['leafAlone', 'cycles', 'countedOn']),
    ...judgedUntil(history, Infinity),
    runs: history.runs.map(({ name }) => name),
    completed: completedCycles(history),
    sag: history.sag.last,
    levels: mainLevels(history.levels).map(({ range, cycles }) => ({ amplitude: range / 2, cycles })),
  };
}

function runOutput(run: RunAnalysis, layout: Test['gauges'], histories: readonly Endurance[]): object {
  const figures = { ...withKeys(run, runKeys), warnings: runWarnings(run) };
  if (!('modelCurves' in run)) return { ...figures, gauges: [] };
  const gauges = layout.map(({ name }) => {
    const measured = run.gauges.find((gauge) => gauge.name === name);
    return measured
      ? gaugeOutput(measured)
      : leftOutOutput(
          run.leftOut.find((gauge) => gauge.name === name)!,
          run.kind,
        );
  });
  const endurance = run.kind === 'dynamic' && {
    endurance: run.endurance && partOutput(run.endurance, historyWith(histories, run.name)!),
  };
  return { ...figures, gauges, ...endurance };
}

function doubtOutput(doubt: Doubt): object {
  const { sightings, reach, isAccepted, acceptances } = doubt;
  const word = acceptances[0] ? withKeys(acceptances[0], ['by', 'reason', 'date']) : null;
  return {
    ...withKeys(doubt, ['code', 'rule', 'run', 'gauge', 'data']),
    runs: [...new Set(sightings.flatMap(({ run }) => run ?? []))],
    gauges: [...new Set(sightings.flatMap(({ gauge }) => gauge ?? []))],
    text: describeDoubt(doubt, siUnits),
    limits: reach.map(({ name }) => name),
    reach: reach.map(({ name, value }) => ({ label: checkLabel(name), kind: limits[name].kind, value })),
    accepted: isAccepted ? word : null,
    acceptedBefore: isAccepted ? null : word,
  };
}

function verdictOutput(verdict: Verdict): object {
  const { outcome, checks, doubts, notes } = verdict;
  return {
    outcome,
    checks: checks.map((check) => ({
      ...withKeys(check, checkKeys),
      label: checkTitle(check, siUnits),
      detail: checkDetail(check),
    })),
    doubts: doubts.map(doubtOutput),
    notes: notes.map(doubtOutput),
    gaps: openDoubtLines(verdict, siUnits),
  };
}

/** A test as `springlab analyse --json` prints it, with every gauge in the order of the job. The settings are the job's own. */
export function jobOutput(analysis: JudgedTest, layout: Test['gauges']): object {
  const { fatigue, runs, histories, verdict } = analysis;
  return {
    ...withKeys(analysis, testKeys),
    verdict: verdictOutput(verdict),
    fatigue: fatigue && { settings: fatigue.settings, ...withKeys(fatigue, fatigueKeys) },
    runs: runs.map((run) => runOutput(run, layout, histories)),
    histories: histories.map(historyOutput),
  };
}
