import { aligned } from '#app/analysis/channels/align.ts';
import type { ChannelPlan } from '#app/analysis/channels/channel-plan.ts';
import { openChannel, shifted } from '#app/analysis/channels/open-channel.ts';
import { analyseEndurance, type BenchSignal, type Endurance } from '#app/fatigue/endurance/endurance.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import type { Progress } from '#main/services/context.ts';

export { readSpecimenFile } from '#main/life/read-specimen-file.ts';

export interface BenchChannel {
  signal: BenchSignal;
  plan: ChannelPlan;
  baseline: number;
}

interface EnduranceTask {
  folder: string;
  channels: BenchChannel[];
  rateDrop: number;
  gate?: number;
}

export function followEndurance({ folder, channels, ...rules }: EnduranceTask, onProgress: Progress): Endurance {
  const recording = openRecording(folder);
  const { samples } = aligned(channels.map(({ plan }) => openChannel(recording, plan)));
  const signals = channels.map(({ signal, baseline }, index) => [signal, shifted(samples[index]!, baseline)]);
  return analyseEndurance(Object.fromEntries(signals), { ...rules, onProgress });
}
