import { greatest, groups } from 'd3-array';
import { withoutFaults } from '#app/analysis/runs/run-health.ts';
import type { RigChannel } from '#app/analysis/steps/follow-endurance.ts';
import type { RunStep } from '#app/analysis/steps/steps.ts';
import { transducerPlan } from '#app/campaign/channels/channel-plan.ts';
import { type HistorySettings, historySettingsOf, type Run, statedOnRig } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { remedyFor } from '#app/errors/user-error.ts';
import type { PartCount } from '#app/fatigue/endurance/endurance.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { selectsPart } from '#app/signals/processing.ts';
import { isReliable } from './gauge-figures.ts';
import type { DynamicRun, Endurance, RunAnalysis } from './result.ts';

interface Host {
  recordingInfo(id: string): RecordingInfo;
  step: RunStep;
}

interface Candidate {
  test: Test;
  run: Run;
  result: DynamicRun;
}

function channelsOf({ test, run, result }: Candidate, gaugeName: string | undefined, host: Host): RigChannel[] {
  const transducers = result.transducers.flatMap(({ role, faults }): RigChannel[] => {
    if (role !== 'displacement' && role !== 'load') return [];
    const plan = transducerPlan(test, run, role, host.recordingInfo(run.recordingId));
    // A load that falls to nothing is a fracture, unless a gauge shows that the spring bore on.
    const isGainsaid =
      role === 'load' && result.gauges.some((gauge) => isReliable(gauge) && gauge.health.faults.length === 0);
    return [{ signal: role, plan: isGainsaid ? withoutFaults(plan, faults) : plan, baseline: 0 }];
  });
  const gauge = result.gauges.find(({ name }) => name === gaugeName);
  return gauge ? [...transducers, { signal: 'stress', plan: gauge.plan, baseline: gauge.baseline }] : transducers;
}

/** The one definition. What the set-up does not state, the signal decides. */
async function isOnRig(candidate: Candidate, host: Host): Promise<boolean> {
  const channels = channelsOf(candidate, undefined, host);
  return statedOnRig(candidate.run) ?? (channels.length > 0 && !(await host.step('looksLikeRoad', channels)));
}

function cautionsAbout({ run, result }: Candidate, part: PartCount, { enduranceGauge }: HistorySettings): string[] {
  const { cycles, cyclesBefore, missing, countedOn } = part;
  return [
    cycles === cyclesBefore &&
      `No cycles of the rig were found in the ${countedOn}. Give the minimum range of a cycle.`,
    missing > 0 && `${missing} samples of the ${countedOn} are missing. Cycles that fell among them are not counted.`,
    selectsPart(run.processing) && 'Only the cycles of the rig within the time window, and in no cut, are counted.',
    enduranceGauge !== undefined &&
      !result.gauges.some(({ name }) => name === enduranceGauge) &&
      `Gauge ${enduranceGauge} has no reading, so the endurance test has no stress. Choose another gauge.`,
  ].filter((caution) => caution !== false);
}

/** Follows the history again with the rig's cycles that came before it: those before its time window, in its cuts, and in runs with a distance. */
async function failedOutside(
  earlier: readonly Candidate[],
  counted: readonly Candidate[],
  { rateDrop, minRange }: HistorySettings,
  host: Host,
): Promise<string | null> {
  const unsaid = earlier.filter(({ run }) => run.onRig === undefined && run.load && run.displacement);
  const answers = await Promise.all(
    unsaid.map((each) => isOnRig({ ...each, run: { ...each.run, distance: undefined } }, host)),
  );
  const regular = unsaid.filter((_, index) => answers[index]);
  const [first, ...later] = counted as [Candidate, ...Candidate[]];
  const { processing } = first.run;
  if (regular.length === 0 && !processing.window?.start && !processing.cuts?.length) return null;
  const whole = {
    ...first,
    run: { ...first.run, processing: { ...processing, window: { end: processing.window?.end }, cuts: undefined } },
  };
  const parts = [...regular, whole, ...later].map((each) => ({
    channels: channelsOf(each, undefined, host),
    cyclesBefore: undefined,
  }));
  const { failure } = await host.step('followEndurance', {
    parts: parts.filter(({ channels }) => channels.length > 0),
    rateDrop,
    minRange,
  });
  return failure?.lasting ? (regular[0] ?? first).run.name : null;
}

/** A fault here leaves the runs' stresses as they are. */
async function historyOf(all: readonly Candidate[], earlier: readonly Candidate[], host: Host): Promise<Endurance[]> {
  const settings = historySettingsOf(all.map(({ run }) => run));
  const { rateDrop, minRange, plannedStroke = null } = settings;
  const gauge =
    settings.enduranceGauge ??
    greatest(
      all.flatMap(({ result }) => result.gauges),
      ({ amplitude }) => amplitude,
    )?.name;
  const refuse = ({ result }: Candidate, cause: string): [] => {
    result.warnings.push(`The cycles of the rig are not counted. ${cause}.`);
    return [];
  };
  const counted = all.flatMap((each) => {
    const channels = channelsOf(each, gauge, host);
    return channels.length > 0
      ? { ...each, channels }
      : refuse(each, 'The run has no displacement, load or gauge to count. Choose its channels');
  });
  if (counted.length === 0) return [];
  try {
    const parts = counted.map(({ run, channels }) => ({ channels, cyclesBefore: run.cyclesBefore }));
    const { parts: counts, ...history } = await host.step('followEndurance', { parts, rateDrop, minRange });
    counted.forEach((each, index) => {
      each.result.endurance = counts[index]!;
      each.result.warnings.push(...cautionsAbout(each, counts[index]!, settings));
    });
    const runs = counted.map(({ run }, index) => ({ name: run.name, ...counts[index]! }));
    const isGenerated = counted.some(({ result }) => result.source.kind === 'generated');
    const { leafAlone } = counted[0]!.result;
    const outside = history.rate && !history.failure ? await failedOutside(earlier, counted, settings, host) : null;
    const followed = history.signals.stress ? gauge! : null;
    return [{ ...history, runs, leafAlone, plannedStroke, isGenerated, failedOutside: outside, gauge: followed }];
  } catch (error) {
    return counted.flatMap((each) => refuse(each, remedyFor(error)));
  }
}

/** The rig runs of a test are one history, and each is given its part in it. A leaf that is tested alone has its own. */
export async function followRig(test: Test, results: readonly RunAnalysis[], host: Host): Promise<Endurance[]> {
  const candidates = test.runs.flatMap((run) => {
    const result = results.find(({ id }) => id === run.id);
    // A distance from the speed says as much as a typed one.
    return result?.kind === 'dynamic' ? { test, run: { ...run, distance: result.distance ?? undefined }, result } : [];
  });
  const answers = await Promise.all(candidates.map((each) => isOnRig(each, host)));
  const specimens = groups(
    candidates.filter((_, index) => answers[index]),
    ({ run }) => run.leafAlone,
  );
  const histories = specimens.map(([leaf, own]) => {
    const earlier = candidates.slice(0, candidates.indexOf(own[0]!)).filter(({ run }) => run.leafAlone === leaf);
    return historyOf(own, earlier, host);
  });
  return (await Promise.all(histories)).flat();
}
