import { greatest } from 'd3-array';
import type { AnalysedSignal } from '#app/analysis/analysed-signal.ts';
import { isEvenlySampled, onClockOf } from '#app/campaign/channels/align.ts';
import { openChannel, type OpenChannel } from '#app/campaign/channels/open-channel.ts';
import { shifted } from '#app/recordings/samples.ts';
import { joined } from '#app/signals/parts.ts';
import { sliceOf, timeAt, type TimeBase } from '#app/signals/time-base.ts';
import type { Progress } from '#main/base/call.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { type FileTarget, inShownUnit, writeChannels } from './write-channels.ts';

/** Time from the first sample, which goes on across each cut. */
function unbrokenTimeBase(channel: OpenChannel): TimeBase {
  const [{ times, ranges, skipped }, { sampleRate }] = [channel, channel.timeBase];
  if (!sampleRate || isEvenlySampled(channel)) return { sampleRate };
  let [taken, elapsed] = [0, 0];
  const parts = ranges.flatMap(({ start, end }) => {
    const part = sliceOf(times, { start: Math.max(skipped, taken), end: (taken += end - start) });
    if (part.length === 0) return [];
    const offset = elapsed - timeAt(part, 0);
    elapsed = timeAt(part, part.length - 1) + offset + 1 / sampleRate;
    return shifted(part, offset);
  });
  return { sampleRate, times: joined(parts) };
}

/** The signals of one run as they were analysed, all at the times of the fastest. */
export function exportRun(
  { folder, signals, ...target }: FileTarget & { folder: string; signals: AnalysedSignal[] },
  progress: Progress,
): Promise<string[]> {
  const recording = openRecording(folder);
  const opened = signals.map((signal) => ({ signal, channel: openChannel(recording, signal.plan) }));
  const lead = greatest(opened, ({ channel }) => channel.timeBase.sampleRate ?? 0)!.channel;
  const timeBase = unbrokenTimeBase(lead);
  const channels = opened.map(({ signal, channel }) => {
    const { plan, baseline } = signal;
    // The ends of the window lie between the samples of a slower channel, so those beyond it are needed too.
    const needsMore = plan.conversion.kind !== 'strain' && channel.timeBase.sampleRate !== timeBase.sampleRate;
    const { window, cuts, ...processing } = plan.processing;
    const samples = onClockOf(lead, needsMore ? openChannel(recording, { ...plan, processing }) : channel);
    const analysed = sliceOf(shifted(samples, baseline), { start: lead.skipped, end: lead.samples.length });
    return inShownUnit(signal, analysed, timeBase, target.units);
  });
  return writeChannels(target, channels, progress);
}
