import type { DynamicGauge, DynamicRun } from '#app/analysis/result.ts';
import type { StepContext } from '#app/analysis/steps/step.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel, shifted } from '#app/campaign/channels/open-channel.ts';
import { signalPlan } from '#app/campaign/run-signal.ts';
import { signalsOf } from '#app/campaign/signal-list.ts';
import type { Test } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { RecordingInfo, Samples } from '#app/recordings/recording.ts';
import { scaled } from '#app/recordings/samples.ts';
import { processSignal } from '#app/signals/process-signal.ts';
import type { Processing } from '#app/signals/processing.ts';
import { sliceOf, timeBaseOf } from '#app/signals/time-base.ts';
import { listedInQuotes } from '#app/text/words.ts';
import type { Kind } from '#app/units/kinds.ts';

type Recordings = Pick<StepContext, 'recording'>;

/** A gauge's stress as it was counted: with its baseline, and signed as on the tension face. */
export interface TotalStress {
  plan: ChannelPlan;
  baseline: number;
  mirrored: boolean;
}

export function totalStressOf({ plan, baseline, fatigue }: DynamicGauge): TotalStress {
  return { plan, baseline, mirrored: fatigue.mirrored };
}

export function openTotalStress({ plan, baseline, mirrored }: TotalStress, { recording }: Recordings): Samples {
  return scaled(shifted(openChannel(recording(plan.recordingId), plan).samples, baseline), mirrored ? -1 : 1);
}

/** A gauge or transducer in SI, or else a channel that the run does not use, in its own unit. */
export type DriveSignal = { name: string } & (
  | { kind: Kind; plan: ChannelPlan; baseline: number }
  | { unit: string; recordingId: string; index: number; length: number; sampleRate?: number; processing: Processing }
);

/** A name is that of a gauge, a transducer or a channel of the recording. Throws a UserError when it is none. */
export function driveSignals(
  test: Test,
  result: DynamicRun,
  info: RecordingInfo,
  names: readonly string[],
): DriveSignal[] {
  const run = test.runs.find(({ id }) => id === result.id)!;
  const signals = signalsOf(test, run, info);
  return names.map((name) => {
    const found =
      signals.find((signal) => signal.name === name) ??
      signals.find(({ channel = -1 }) => info.channels[channel]?.name === name);
    if (found?.channel === undefined) {
      throw new UserError(
        `The run "${run.name}" has no channel "${name}" for the drive. It has ${listedInQuotes(
          signals.map((signal) => signal.name),
          30,
        )}.`,
      );
    }
    if (!found.calibrated) {
      const { unit, length } = info.channels[found.channel]!;
      const { window, lowPass, spikes } = run.processing;
      return {
        name,
        unit,
        recordingId: run.recordingId,
        index: found.channel,
        length,
        sampleRate: run.sampleRate,
        processing: { window, lowPass, spikes },
      };
    }
    const { signal, kind } = found.calibrated;
    if ('role' in signal) return { name, kind, plan: signalPlan(test, run, signal, info), baseline: 0 };
    const gauge = result.gauges.find((candidate) => candidate.name === signal.gauge);
    if (!gauge)
      throw new UserError(`Gauge ${signal.gauge} is left out of the run "${run.name}". Take it out of the drive.`);
    return { name, kind, plan: gauge.plan, baseline: gauge.baseline };
  });
}

export function openDriveSignal(signal: DriveSignal, recordings: Recordings): Samples {
  if ('plan' in signal) return openTotalStress({ ...signal, mirrored: false }, recordings);
  const { index, length, sampleRate, processing } = signal;
  const recording = recordings.recording(signal.recordingId);
  const timeBase = timeBaseOf(recording, index, sampleRate);
  return processSignal(sliceOf(recording.samples(index), { start: 0, end: length }), timeBase, processing).samples;
}
