import { startsWithNames } from '#app/job/check-channels.ts';
import type { Recorded } from '#app/recordings/recorded.ts';
import type { Progress } from '#main/base/call.ts';
import { importFile, type FileImport } from '#main/import/import-file.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { removeRecording } from '#main/recordings/recording-folders.ts';
import { restoreRecorded } from '#main/recordings/restore-recorded.ts';

export { unpackJobPackage, writeJobPackage } from './job-package.ts';

export async function importRunFile(
  { wanted, recorded, ...file }: Omit<FileImport, 'onProgress'> & { wanted: string[]; recorded?: Recorded | undefined },
  onProgress: Progress,
): Promise<void> {
  await importFile({ ...file, onProgress });
  if (!file.joined && file.options?.nameLine === undefined && startsWithNames(openRecording(file.folder), wanted)) {
    removeRecording(file.folder);
    await importFile({ ...file, options: { ...file.options, nameLine: 1 }, onProgress });
  }
  if (recorded) restoreRecorded(file.folder, recorded);
}

declare module '#main/context/workers.ts' {
  interface TaskAreas {
    campaign: typeof import('./tasks.ts');
  }
}
