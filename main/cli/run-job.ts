import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { discard } from '#main/files/discard.ts';
import { inputName } from '#main/files/read-json.ts';
import type { WorkerPool } from '#main/workers/worker-pool.ts';
import { RECORDINGS_FOLDER } from '#main/workspace/layout.ts';
import { importDataFile, importJob } from './import-job.ts';
import { checkJobOptions, type JobOptions } from './job-options.ts';
import { readJob } from './read-job.ts';
import { stopRequested } from './stop-signal.ts';

/** A job takes the same way as a test on the screen, in a workspace that lasts as long as the command. */
export async function runJob(path: string, options: JobOptions, workers: WorkerPool): Promise<void> {
  checkJobOptions(options);
  if (options.form !== undefined)
    await (await import('#main/report/form/read-form.ts')).readForm(options.form, options.form);
  const job = await readJob(path, options);
  // A job written on Windows may part its folders with backslashes.
  const source = {
    name: inputName(path),
    pathOf: (file: string) => resolve(dirname(path), file.replaceAll('\\', '/')),
  };
  const stop = new AbortController();
  const { signal } = stop;
  void stopRequested().then(() => stop.abort());
  const folder = mkdtempSync(join(tmpdir(), 'springlab-job-'));
  try {
    const destination = { workers, recordingsFolder: join(folder, RECORDINGS_FOLDER), isScratch: true };
    const imported = job
      ? importJob(job, source, destination, signal)
      : importDataFile(path, options, destination, signal);
    imported.catch(() => undefined);
    // Reading keeps one core busy. The other makes ready for the analysis, which meets any fault of the reading.
    workers.prepare('analysis');
    const { analyseJob } = await import('./analyse-job.ts');
    await analyseJob(imported, source, options, { folder, workers, signal });
  } finally {
    await workers.close();
    discard(folder);
  }
}
