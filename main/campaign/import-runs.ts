import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { Run } from '#app/campaign/run.ts';
import { isCancellation, UserError } from '#app/errors/user-error.ts';
import { useOf } from '#app/import/join-files.ts';
import { filesOf } from '#app/import/run-files.ts';
import type { Job } from '#app/job/job.ts';
import { wantedChannels } from '#app/job/wanted-channels.ts';
import type { Call } from '#main/base/call.ts';
import type { Workers } from '#main/context/workers.ts';
import { removeRecording } from '#main/recordings/recording-folders.ts';

export interface JobSource {
  /** What messages call the job file. */
  name: string;
  pathOf(file: string): string;
}

export interface Destination {
  workers: Workers;
  recordingsFolder: string;
  /** The workspace lasts only as long as the command. */
  isScratch?: boolean;
}

/** A job's run, once its files are this recording. */
export function importedRun({ file, reading, recorded, ...settings }: Job['runs'][number], recordingId: string): Run {
  return { ...settings, id: randomUUID(), recordingId };
}

/** Imports the files of all runs, or of none. Runs that read one file in one way share a recording. */
export async function importRuns(
  { workers, recordingsFolder, isScratch }: Destination,
  job: Job,
  source: JobSource,
  { signal, progress }: Call,
): Promise<Run[]> {
  const runs: Run[] = [];
  const recordingIds = new Map<string, string>();
  for (const [index, run] of job.runs.entries()) {
    const { file, reading, recorded, ...settings } = run;
    const files = filesOf({ file, reading }).map((one) => ({ path: source.pathOf(one.file), options: one.reading }));
    const wanted = wantedChannels(job, settings);
    const joined = files.length > 1 ? { files: files.slice(1), use: useOf(settings, wanted) } : undefined;
    const key = JSON.stringify([files[0], joined, recorded]);
    if (!recordingIds.has(key)) {
      const folder = join(recordingsFolder, recordingIds.set(key, randomUUID()).get(key)!);
      const input = { ...files[0]!, isScratch, joined, folder, name: settings.name, wanted, recorded };
      const call = { signal, progress: (fraction: number) => progress((index + fraction) / job.runs.length) };
      await workers.run('import', 'importRunFile', input, call).catch((error: unknown) => {
        for (const id of recordingIds.values()) removeRecording(join(recordingsFolder, id));
        if (!(error instanceof UserError) || isCancellation(error)) throw error;
        throw new UserError(`${source.name}: runs[${index}].file: ${error.message}`, error.code);
      });
    }
    runs.push(importedRun(run, recordingIds.get(key)!));
  }
  return runs;
}
