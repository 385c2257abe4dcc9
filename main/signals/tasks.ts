import { evenlySampled } from '#app/campaign/channels/align.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel, openSignal } from '#app/campaign/channels/open-channel.ts';
import type { ExportSettings } from '#app/recordings/export-settings.ts';
import { measurePeaks } from '#app/signals/measure-peaks.ts';
import { measureSignal, type SignalMeasures } from '#app/signals/measure-signal.ts';
import { outlineOf, type Outline } from '#app/signals/outline.ts';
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
