import { analysedSignal, type AnalysedSignal } from '#app/analysis/analysed-signal.ts';
import type { DynamicGauge, DynamicRun } from '#app/analysis/result.ts';
import type { StepContext } from '#app/analysis/steps/step.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel } from '#app/campaign/channels/open-channel.ts';
import { signalsOf } from '#app/campaign/signal-list.ts';
import type { Test } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { RecordingInfo, Samples } from '#app/recordings/recording.ts';
import { scaled, shifted } from '#app/recordings/samples.ts';
import { listedInQuotes } from '#app/text/words.ts';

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

/** A name is that of a gauge, a transducer or a channel of the recording. Throws a UserError when it is none. */
export function driveSignals(
  test: Test,
  result: DynamicRun,
  info: RecordingInfo,
  names: readonly string[],
): AnalysedSignal[] {
  const run = test.runs.find(({ id }) => id === result.id)!;
  const signals = signalsOf(test, run, info);
  return names.map((name) => {
    const found = signals.find((signal) => signal.name === name) ?? signals.find(({ source }) => source.name === name);
    if (!found) {
      const choice = listedInQuotes(
        signals.map((signal) => signal.name),
        30,
      );
      throw new UserError(`The run "${run.name}" has no channel "${name}" for the drive. It has ${choice}.`);
    }
    const analysed = analysedSignal(test, run, result, info, found);
    if (analysed) return { ...analysed, name };
    throw new UserError(`Gauge ${found.name} is left out of the run "${run.name}". Take it out of the drive.`);
  });
}

export function openDriveSignal(signal: AnalysedSignal, recordings: Recordings): Samples {
  return openTotalStress({ ...signal, mirrored: false }, recordings);
}
