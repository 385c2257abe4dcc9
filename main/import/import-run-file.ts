import type { Recorded } from '#app/recordings/recorded.ts';
import type { Recording } from '#app/recordings/recording.ts';
import type { Progress } from '#main/base/call.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { removeRecording } from '#main/recordings/recording-folders.ts';
import { restoreRecorded } from '#main/recordings/restore-recorded.ts';
import { importFile, type FileImport } from './import-file.ts';

/** Imports the file of a job's run. A first line that holds `wanted` names is its heading, even if they are numbers. */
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

/** A first line such as `104` over whole numbers looks like a reading, unless the job asks for a channel of that name. */
function startsWithNames(recording: Recording, wanted: readonly string[]): boolean {
  return recording.info.channels.some(
    ({ name }, index) => /^Column \d+$/.test(name) && wanted.includes(String(recording.samples(index).read(0, 1)[0])),
  );
}
