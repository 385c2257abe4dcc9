import { onClockOf } from '#app/campaign/channels/align.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel } from '#app/campaign/channels/open-channel.ts';
import { attempt } from '#app/errors/attempt.ts';
import type { Channel } from '#app/gauges/health/channel.ts';
import { type CheckedRun, checkHealth, type Health } from '#app/gauges/health/check-health.ts';
import { lineAt } from '#app/signals/process-signal.ts';
import { timeAt } from '#app/signals/time-base.ts';
import type { StepContext } from './step.ts';

export interface CheckedChannel extends Pick<Channel, 'name' | 'place'> {
  plan: ChannelPlan;
}

/**
 * The health of channels of one run, on the clock of the first. It is null for one that cannot be opened, which is
 * reported where it is measured.
 */
export function checkChannels(
  { channels, motion }: { channels: CheckedChannel[]; motion: CheckedRun['motion'] },
  context: StepContext,
): (Health | null)[] {
  const opened = channels.flatMap((given) => {
    const { value: open } = attempt(() => openChannel(context.recording(given.plan.recordingId), given.plan));
    return open && open.samples.length > 0 ? { given, open } : [];
  });
  const [lead] = opened;
  const checked = opened.flatMap(({ given, open }) => {
    const { value: samples } = attempt(() => onClockOf(lead!.open, { ...open, samples: open.unprocessed }));
    const { line } = open.corrections;
    const removedAt = (index: number): number => (line ? lineAt(line, timeAt(lead!.open.times, index)) : 0);
    return samples ? { given, channel: { name: given.name, place: given.place, samples, removedAt } } : [];
  });
  if (!lead) return channels.map(() => null);
  const keepsPeaks = context.recording(lead.given.plan.recordingId).info.keeps === 'peaks';
  const healths = checkHealth(
    checked.map(({ channel }) => channel),
    { motion, keepsPeaks, times: lead.open.times, onProgress: context.progress },
  );
  return channels.map((channel) => healths[checked.findIndex(({ given }) => given === channel)] ?? null);
}
