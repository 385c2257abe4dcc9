import { aligned, evenlySampled } from '#app/campaign/channels/align.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel, openSignal } from '#app/campaign/channels/open-channel.ts';
import type { Span } from '#app/presentation/plot.ts';
import type { ExportSettings } from '#app/recordings/export-settings.ts';
import { measurePeaks } from '#app/signals/measure-peaks.ts';
import { measureSignal, type SignalMeasures } from '#app/signals/measure-signal.ts';
import { outlineOf, type Outline } from '#app/signals/outline.ts';
import { type Pairs, pairsOf } from '#app/signals/pairs.ts';
import { findDrives } from '#app/signals/stops.ts';
import { type Period, rangeBetween, requireRate, sliceOf } from '#app/signals/time-base.ts';
import type { Progress } from '#main/base/call.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { exportRecording } from '#main/signals/export/export-recording.ts';

interface SignalTask {
  folder: string;
  plan: ChannelPlan;
}

export function outlineSignal({ folder, plan }: SignalTask, progress: Progress): Outline {
  return outlineOf(openSignal(openRecording(folder), plan), plan.length, progress);
}

export function measureRunSignal({ folder, plan }: SignalTask, progress: Progress): SignalMeasures {
  const recording = openRecording(folder);
  const channel = openChannel(recording, plan);
  const { samples, times, timeBase } = channel;
  if (recording.info.keeps === 'peaks') return measurePeaks(samples, times, { onProgress: progress });
  return measureSignal(samples, timeBase.sampleRate, { onProgress: progress }, evenlySampled(channel));
}

export function pairSignals({
  folder,
  plan,
  against,
  span,
}: SignalTask & { against: ChannelPlan; span: Span | undefined }): Pairs {
  const recording = openRecording(folder);
  const { samples, times, sampleRate } = aligned([against, plan].map((each) => openChannel(recording, each)));
  const inView = rangeBetween({ sampleRate, times }, times.length, span?.min, span?.max);
  return pairsOf(sliceOf(samples[0]!, inView), sliceOf(samples[1]!, inView));
}

/** Within the run's window. Its cuts are no stops. */
export function findRunDrives({ folder, plan, shortestStop }: SignalTask & { shortestStop: number }): Period[] {
  const { samples, times, timeBase } = openChannel(openRecording(folder), {
    ...plan,
    processing: { window: plan.processing.window },
  });
  const measure = plan.conversion.kind === 'roadSpeed' ? 'speed' : 'stress';
  return findDrives({ measure, samples, times, sampleRate: requireRate(timeBase, 'Finding the stops') }, shortestStop);
}

export { exportRun } from '#main/signals/export/export-run.ts';

export function exportToFile(
  { folder, path, settings }: { folder: string; path: string; settings: ExportSettings },
  progress: Progress,
): Promise<string[]> {
  return exportRecording(folder, path, settings, { progress });
}

declare module '#main/context/workers.ts' {
  interface TaskAreas {
    signals: typeof import('./tasks.ts');
  }
}
