import type { ExportSettings } from '#app/recordings/export-settings.ts';
import type { Progress } from '#main/services/context.ts';
import { exportRecording } from './export/export-recording.ts';

export function exportToFile(
  { folder, path, settings }: { folder: string; path: string; settings: ExportSettings },
  progress: Progress,
): Promise<string[]> {
  return exportRecording(folder, path, settings, { progress });
}
