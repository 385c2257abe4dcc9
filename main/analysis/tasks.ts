import { join } from 'node:path';
import { startsWithNames } from '#app/analysis/job/check-channels.ts';
import type { StepContext } from '#app/analysis/steps/step.ts';
import { steps, type StepName } from '#app/analysis/steps/steps.ts';
import type { Recording } from '#app/recordings/recording.ts';
import type { FileImport } from '#main/import/import-file.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { removeRecording } from '#main/recordings/recording-folders.ts';
import type { Progress } from '#main/services/context.ts';

export { unpackJobPackage, writeJobPackage } from '#main/tests/job-package.ts';

interface StepTask {
  recordingsFolder: string;
  name: StepName;
  input: unknown;
}

export function runStep({ recordingsFolder, name, input }: StepTask, progress: Progress): unknown {
  const opened = new Map<string, Recording>();
  const recording = (id: string): Recording =>
    opened.get(id) ?? opened.set(id, openRecording(join(recordingsFolder, id))).get(id)!;
  return (steps[name] as (input: unknown, context: StepContext) => unknown)(input, { recording, progress });
}

/** The file readers are loaded only here, so that a thread which only analyses starts sooner. */
export async function importRunFile(
  { wanted, ...file }: Omit<FileImport, 'onProgress'> & { wanted: string[] },
  onProgress: Progress,
): Promise<void> {
  const { importFile } = await import('#main/import/import-file.ts');
  await importFile({ ...file, onProgress });
  if (file.options?.nameLine !== undefined || !startsWithNames(openRecording(file.folder), wanted)) return;
  removeRecording(file.folder);
  await importFile({ ...file, options: { ...file.options, nameLine: 1 }, onProgress });
}
