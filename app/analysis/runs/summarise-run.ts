import { greatest } from 'd3-array';
import { describeBaseline } from '#app/analysis/baselines.ts';
import type { RunSummary } from '#app/analysis/result.ts';
import { NO_SPAN } from '#app/campaign/channels/open-channel.ts';
import { layoutStateOf, takesLayoutBaselines } from '#app/campaign/layout-baselines.ts';
import { type Run, type RunKind, zeroStateNames } from '#app/campaign/run.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { type Cut, describeProcessing } from '#app/signals/processing.ts';
import { digestOf } from '#app/text/digest.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { GaugeReadings, RunScope, UsedGauge } from './run-scope.ts';
import { distanceBySpeed, readTransducers } from './transducers.ts';

function baselineWarnings({ test, run }: RunScope, used: readonly UsedGauge[]): string[] {
  const { from, stresses } = run.baseline;
  if (
    from === 'gauges' &&
    !takesLayoutBaselines(test, run) &&
    used.some(({ gauge }) => gauge.baseline !== 0) &&
    run.baseline.state !== 'free'
  ) {
    const state = zeroStateNames[layoutStateOf(test)].toLowerCase();
    return [`The baselines of the gauge layout are not added: they are for runs whose zero is "${state}".`];
  }
  const untyped = used.map(({ gauge }) => gauge.name).filter((name) => !stresses?.some(({ gauge }) => gauge === name));
  return from === 'typed' && untyped.length > 0
    ? [`No baseline is typed for ${untyped.join(', ')}, so it is taken as zero.`]
    : [];
}

/** From what a copy of the samples keeps, so that a saved job has the same one. */
export function dataOf({ channels }: RecordingInfo): string {
  return digestOf(
    channels
      // The last digits of a mean depend on the blocks in which it was summed.
      .map(({ length, missing, min, max, mean }) => [
        length - missing,
        min,
        max,
        ((mean! - min!) / (max! - min!)).toFixed(9),
      ])
      .join(),
  );
}

const stateWarnings: Record<RecordingInfo['state'], string[]> = {
  complete: [],
  recording: ['The recording is still running: the figures are of the samples so far.'],
  interrupted: ['The recording was interrupted: it holds what had reached the disk.'],
};

function recordingWarnings({ sampleRate }: Run, { state, marks, channels, warnings }: RecordingInfo): string[] {
  const gaps = marks.filter(({ kind }) => kind === 'gap');
  const ownRate = channels.find(
    (channel) => sampleRate && Math.abs((channel.sampleRate ?? sampleRate) / sampleRate - 1) > 0.01,
  )?.sampleRate;
  return [
    ...stateWarnings[state],
    ...(gaps.length > 0
      ? [`The recording has gaps: ${gaps.length}, the first at ${formatPlain(gaps[0]!.time)} s.`]
      : []),
    ...(ownRate
      ? [`The run's ${formatPlain(sampleRate)} Hz takes the place of the recording's own ${formatPlain(ownRate)} Hz.`]
      : []),
    ...warnings,
  ];
}

/** Most often a time that was mistyped, so that the part which was meant is still analysed. */
function cutWarnings(idleCuts: readonly Cut[] = []): string[] {
  return idleCuts.map(
    ({ start }) => `The cut from ${formatPlain(start)} s holds no sample of the run, and leaves nothing out.`,
  );
}

/** The part of the result that every kind of run has. */
export async function summariseRun<Kind extends RunKind>(
  scope: RunScope,
  kind: Kind,
  gauges: GaugeReadings,
): Promise<RunSummary<Kind>> {
  const { run, info, units } = scope;
  const { used, leftOut, unread } = gauges;
  const transducers = await readTransducers(scope, gauges);
  const speed = transducers.find(({ role }) => role === 'speed');
  const all = [...used, ...transducers];
  // A speed is often sampled so slowly that its last period would lengthen the run.
  const timed = all.length > 1 ? all.filter((channel) => channel !== speed) : all;
  const longest = greatest(timed, ({ reading }) => reading.span.duration ?? 0);
  const span = longest?.reading.span ?? NO_SPAN;
  const bySpeed = speed && kind === 'dynamic' ? await distanceBySpeed(scope, speed.plan, longest!.plan) : undefined;
  const hasBaseline = used.some(({ measured }) => measured.baseline !== 0);
  const warnings = [
    ...recordingWarnings(run, info),
    ...all.flatMap(({ reading }) => reading.warnings),
    ...(bySpeed?.warning && !run.distance ? [bySpeed.warning] : []),
    ...cutWarnings(longest?.reading.idleCuts),
    ...baselineWarnings(scope, used),
  ];
  return {
    id: run.id,
    name: run.name,
    kind,
    source: info.source,
    isLive: info.state === 'recording',
    data: dataOf(info),
    keepsPeaks: info.keeps === 'peaks',
    marks: info.marks.filter(({ kind }) => kind !== 'note'),
    ...span,
    distance: run.distance ?? bySpeed?.distance ?? null,
    distanceBySpeed: bySpeed?.distance ?? null,
    cuts: run.processing.cuts ?? [],
    leafAlone: run.leafAlone ?? null,
    baseline: describeBaseline(run.baseline, hasBaseline, units),
    zeroState: run.baseline.state ?? null,
    hasBaseline,
    processing: describeProcessing(run.processing),
    transducers: transducers.flatMap(({ result }) => result ?? []),
    leftOut,
    unread,
    warnings: [...new Set(warnings)],
  };
}
