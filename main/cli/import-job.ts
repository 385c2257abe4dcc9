import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { Run } from '#app/campaign/run.ts';
import { modulusSchema, USUAL_MODULUS } from '#app/campaign/test.ts';
import { parseInput } from '#app/errors/parse-input.ts';
import { jobOfFile, titleOfFile } from '#app/job/job-of-file.ts';
import type { Job } from '#app/job/job.ts';
import { type Destination, importedRun, importRuns, type JobSource } from '#main/campaign/import-runs.ts';
import { readingOptionsOf } from '#main/import/options-of-flags.ts';
import { printWarnings, withProgress } from './output.ts';
import type { DataFileFlags } from './read-job.ts';

export interface ImportedJob {
  job: Job;
  runs: Run[];
}

export async function importJob(
  job: Job,
  source: JobSource,
  destination: Destination,
  signal: AbortSignal,
): Promise<ImportedJob> {
  const runs = await withProgress('Reading', (progress) => importRuns(destination, job, source, { signal, progress }));
  return { job, runs };
}

/** A data file stands for the job that its channels give. */
export async function importDataFile(
  path: string,
  flags: DataFileFlags,
  { workers, recordingsFolder, isScratch }: Destination,
  signal: AbortSignal,
): Promise<ImportedJob> {
  const given = flags.modulus ?? USUAL_MODULUS;
  // As in a job, a bare number is in Pa.
  const modulus = parseInput(modulusSchema, Number(given) || given, '--modulus');
  const [reading, recordingId] = [readingOptionsOf(flags), randomUUID()];
  const folder = join(recordingsFolder, recordingId);
  const input = { path, options: reading, folder, name: titleOfFile(path), isScratch, asksForFlags: true };
  const summary = await withProgress('Reading', (progress) =>
    workers.run('import', 'record', input, { signal, progress }),
  );
  const { job, warnings } = jobOfFile(path, summary, { modulus, gaugeUnit: flags.gaugeUnit, reading });
  printWarnings(warnings);
  return { job, runs: job.runs.map((run) => importedRun(run, recordingId)) };
}
