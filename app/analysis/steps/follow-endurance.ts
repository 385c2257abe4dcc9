import { aligned } from '#app/campaign/channels/align.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel, shifted } from '#app/campaign/channels/open-channel.ts';
import {
  analyseEndurance,
  type Endurance,
  type EnduranceOptions,
  type RigSignal,
} from '#app/fatigue/endurance/endurance.ts';
import type { StepContext } from './step.ts';

export interface RigChannel {
  signal: RigSignal;
  plan: ChannelPlan;
  baseline: number;
}

export function followEndurance(
  { channels, ...options }: { channels: RigChannel[] } & Omit<EnduranceOptions, 'onProgress'>,
  context: StepContext,
): Endurance {
  const { samples } = aligned(channels.map(({ plan }) => openChannel(context.recording(plan.recordingId), plan)));
  const signals = channels.map(({ signal, baseline }, index) => [signal, shifted(samples[index]!, baseline)]);
  return analyseEndurance(Object.fromEntries(signals), { ...options, onProgress: context.progress });
}
