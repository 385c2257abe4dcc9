import { range } from 'd3-array';
import { aligned } from '#app/campaign/channels/align.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel } from '#app/campaign/channels/open-channel.ts';
import { MOST_WATCHED } from '#app/fatigue/endurance/cycle-counter.ts';
import {
  followHistory,
  type History,
  type HistoryOptions,
  type HistoryPart,
  type RigSignal,
} from '#app/fatigue/endurance/endurance.ts';
import { isLikeRoad } from '#app/fatigue/endurance/find-gate.ts';
import { shifted } from '#app/recordings/samples.ts';
import type { StepContext } from './step.ts';

export interface RigChannel {
  signal: RigSignal;
  plan: ChannelPlan;
  baseline: number;
}

const MOST_PROBES = 8;

function signalsOf(channels: readonly RigChannel[], context: StepContext): HistoryPart['signals'] {
  const { samples } = aligned(channels.map(({ plan }) => openChannel(context.recording(plan.recordingId), plan)));
  return Object.fromEntries(
    channels.map(({ signal, baseline }, index) => [signal, shifted(samples[index]!, baseline)]),
  );
}

/** By stretches of the displacement, or else the load, that are spread over the run. */
export function looksLikeRoad(channels: RigChannel[], context: StepContext): boolean {
  const { plan } = channels.find(({ signal }) => signal === 'displacement') ?? channels[0]!;
  const { samples } = openChannel(context.recording(plan.recordingId), plan);
  const stride = Math.max(MOST_WATCHED, Math.ceil(samples.length / MOST_PROBES));
  return isLikeRoad(range(0, samples.length, stride).map((start) => samples.read(start, MOST_WATCHED)));
}

export function followEndurance(
  {
    parts,
    ...options
  }: { parts: { channels: RigChannel[]; cyclesBefore: number | undefined }[] } & Omit<HistoryOptions, 'onProgress'>,
  context: StepContext,
): History {
  const opened = parts.map(({ channels, cyclesBefore }) => ({ signals: signalsOf(channels, context), cyclesBefore }));
  return followHistory(opened, { ...options, onProgress: context.progress });
}
