import type { ChannelPlan } from '#app/analysis/channels/channel-plan.ts';
import type { ExportSettings } from '#app/recordings/export-settings.ts';
import { measureSignal, type SignalMeasures } from '#app/signals/measure-signal.ts';
import { outlineOf, type Outline } from '#app/signals/outline.ts';
import { openSignal } from '#app/signals/run-signal.ts';
import type { Progress } from '#main/services/context.ts';
import { exportRecording } from './export/export-recording.ts';
import { openRecording } from './open-recording.ts';

interface SignalTask {
  folder: string;
  plan: ChannelPlan;
}

export function outlineSignal({ folder, plan }: SignalTask, progress: Progress): Outline {
  return outlineOf(openSignal(openRecording(folder), plan), plan.length, progress);
}

export function measureRunSignal({ folder, plan }: SignalTask, progress: Progress): SignalMeasures {
  const recording = openRecording(folder);
  const sampleRate = plan.sampleRate ?? recording.info.channels[plan.index]!.sampleRate;
  return measureSignal(openSignal(recording, plan).samples, sampleRate, { onProgress: progress });
}

export function exportToFile(
  { folder, path, settings }: { folder: string; path: string; settings: ExportSettings },
  progress: Progress,
): Promise<string[]> {
  return exportRecording(folder, path, settings, { progress });
}
