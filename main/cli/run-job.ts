import { mkdtempSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { RigFile } from '#app/api/fatigue.ts';
import { UserError } from '#app/errors/user-error.ts';
import { jobOutput } from '#app/job/job-output.ts';
import { type Job, jobError } from '#app/job/job.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import type { UnitSystem } from '#app/units/kinds.ts';
import { doubtLines } from '#app/views/summary/doubts.ts';
import { faultsOf, warningsOf } from '#app/views/summary/notices.ts';
import { addJob } from '#main/campaign/add-job.ts';
import { discard } from '#main/files/discard.ts';
import { inputName } from '#main/files/read-json.ts';
import { writeWhole } from '#main/files/write-whole.ts';
import { Services } from '#main/services/services.ts';
import type { WorkerPool } from '#main/workers/worker-pool.ts';
import { printJson, printWarnings, withProgress } from './output.ts';
import { printAnalysis } from './print-analysis.ts';
import { type DataFileFlags, readJob } from './read-job.ts';
import { rigFilesAsked, saveRigFiles } from './rig-files.ts';
import { stopRequested } from './stop-signal.ts';

export interface JobOptions extends DataFileFlags, Partial<Record<RigFile, string>> {
  json?: boolean;
  report?: string;
  full?: boolean;
  units: UnitSystem;
}

async function analyse(
  services: Services,
  job: Job,
  path: string,
  options: JobOptions,
  signal: AbortSignal,
): Promise<void> {
  // A job written on Windows may part its folders with backslashes.
  const source = {
    name: inputName(path),
    pathOf: (file: string) => resolve(dirname(path), file.replaceAll('\\', '/')),
    isScratch: true,
  };
  const test = await withProgress('Reading', (progress) => addJob(services, job, source, { signal, progress }));
  const { id } = test;
  const analysis = await withProgress('Analysing', (progress) =>
    services.call('analysis.ofTest', { testId: id, units: options.json ? 'si' : options.units }, { signal, progress }),
  );
  const faults = faultsOf(analysis);
  if (faults.length > 0) throw jobError(source.name, faults);
  const units = new DisplayUnits(options.units);
  printWarnings([...doubtLines(analysis.verdict, units), ...warningsOf(analysis)]);
  if (options.report !== undefined) {
    const request = {
      subject: { kind: 'test', id },
      length: options.full ? 'full' : 'short',
      units: options.units,
    } as const;
    const report = await withProgress('Writing the report', (progress) =>
      services.call('report.create', request, { signal, progress }),
    );
    await writeWhole(options.report, (temporaryPath) => copyFile(services.files.pathOf(report), temporaryPath));
  }
  await saveRigFiles(services, id, options, signal);
  if (options.json) printJson(jobOutput(analysis, job.gauges));
  else printAnalysis({ test, analysis, units });
}

/** A job goes through the same services as a test on the screen, in a workspace that lasts as long as the command. */
export async function runJob(path: string, options: JobOptions, workers: WorkerPool): Promise<void> {
  if (options.report !== undefined && !/\.xlsx$/i.test(options.report)) {
    throw new UserError(`--report ${options.report}: the report is an Excel workbook. End its name in .xlsx.`);
  }
  if (options.full && options.report === undefined) {
    throw new UserError('--full is a choice of report. Add --report and the name of a file.');
  }
  rigFilesAsked(options);
  const job = await readJob(path, options);
  const stop = new AbortController();
  void stopRequested().then(() => stop.abort());
  const folder = mkdtempSync(join(tmpdir(), 'springlab-job-'));
  try {
    const services = new Services(folder, undefined, undefined, workers);
    await analyse(services, job, path, options, stop.signal).finally(() => services.close());
  } finally {
    discard(folder);
  }
}
