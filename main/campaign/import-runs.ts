import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { sum } from 'd3-array';
import pLimit from 'p-limit';
import type { Run } from '#app/campaign/run.ts';
import { isCancellation, UserError } from '#app/errors/user-error.ts';
import { useOf } from '#app/import/join-files.ts';
import { filesOf } from '#app/import/run-files.ts';
import type { Job } from '#app/job/job.ts';
import { wantedChannels } from '#app/job/wanted-channels.ts';
import type { Call } from '#main/base/call.ts';
import type { Workers } from '#main/context/workers.ts';
import { removeRecording } from '#main/recordings/recording-folders.ts';

const FILES_AT_ONCE = 2;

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
  const recordingIds = new Map<string, string>();
  const imports: Promise<unknown>[] = [];
  const [inTurn, done] = [pLimit({ concurrency: FILES_AT_ONCE, rejectOnClear: true }), job.runs.map(() => 0)];
  const runs = job.runs.map((run, index) => {
    const { file, reading, recorded, ...settings } = run;
    const files = filesOf({ file, reading }).map((one) => ({ path: source.pathOf(one.file), options: one.reading }));
    const wanted = wantedChannels(job, settings);
    const joined = files.length > 1 ? { files: files.slice(1), use: useOf(settings, wanted) } : undefined;
    const key = JSON.stringify([files[0], joined, recorded]);
    if (!recordingIds.has(key)) {
      const folder = join(recordingsFolder, recordingIds.set(key, randomUUID()).get(key)!);
      const input = { ...files[0]!, isScratch, joined, folder, name: settings.name, wanted, recorded };
      const advance = (fraction: number): void => {
        done[index] = fraction;
        progress(sum(done) / recordingIds.size);
      };
      const fail = (error: unknown): never => {
        inTurn.clearQueue();
        if (!(error instanceof UserError) || isCancellation(error)) throw error;
        throw new UserError(`${source.name}: runs[${index}].file: ${error.message}`, error.code);
      };
      const call = { signal, progress: advance };
      imports.push(inTurn(() => workers.run('import', 'importRunFile', input, call).then(() => advance(1), fail)));
    }
    return importedRun(run, recordingIds.get(key)!);
  });
  const failure = (await Promise.allSettled(imports)).find((outcome) => outcome.status === 'rejected');
  if (!failure) return runs;
  for (const id of recordingIds.values()) removeRecording(join(recordingsFolder, id));
  throw failure.reason;
}
