import { mkdtempSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { Command } from 'commander';
import type { RigFile } from '#app/api/fatigue.ts';
import { UserError } from '#app/errors/user-error.ts';
import { jobOutput } from '#app/job/job-output.ts';
import { type Job, jobError } from '#app/job/job.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { type UnitSystem, unitSystems } from '#app/units/kinds.ts';
import { doubtLines } from '#app/views/summary/doubts.ts';
import { faultsOf, warningsOf } from '#app/views/summary/notices.ts';
import { addJob } from '#main/campaign/add-job.ts';
import { printJson, printWarnings, withProgress } from '#main/cli/output.ts';
import { printAnalysis } from '#main/cli/print-analysis.ts';
import { type DataFileFlags, readJob } from '#main/cli/read-job.ts';
import { rigFilesAsked, saveRigFiles } from '#main/cli/rig-files.ts';
import { stopRequested } from '#main/cli/stop-signal.ts';
import { discard } from '#main/files/discard.ts';
import { inputName } from '#main/files/read-json.ts';
import { writeWhole } from '#main/files/write-whole.ts';
import { addReadingFlags } from '#main/import/reading-flags.ts';
import { Services } from '#main/services/services.ts';

interface Options extends DataFileFlags, Partial<Record<RigFile, string>> {
  json?: boolean;
  report?: string;
  full?: boolean;
  units: UnitSystem;
}

async function analyse(
  services: Services,
  job: Job,
  path: string,
  options: Options,
  signal: AbortSignal,
): Promise<void> {
  // A job written on Windows may part its folders with backslashes.
  const source = {
    name: inputName(path),
    pathOf: (file: string) => resolve(dirname(path), file.replaceAll('\\', '/')),
    isScratch: true,
  };
  const [test] = await Promise.all([
    withProgress('Reading', (progress) => addJob(services, job, source, { signal, progress })),
    services.workers.run('analysis', 'getReady', undefined),
  ]);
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
async function runJob(path: string, options: Options): Promise<void> {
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
    const services = new Services(folder);
    await analyse(services, job, path, options, stop.signal).finally(() => services.close());
  } finally {
    discard(folder);
  }
}

export function defineCommand(program: Command): void {
  const command = program
    .command('analyse')
    .description('analyse a data file, or a job: a spring, its gauges and their data files')
    .argument('<file>', 'a data file, a job file, or - for a job on standard input')
    .option('--modulus <E>', 'for a data file; by default 206 GPa')
    .option('--gauge-unit <unit>', 'of the channels of a data file that have no unit, such as ue')
    .option('--json', 'print JSON, in SI base units')
    .option('--report <file>', 'also write the short Excel report')
    .option('--full', 'make that the full report, with a sheet for each run')
    .option('--blocks <file>', "write the table of the job's block programme (.csv)")
    .option('--programme <file>', 'write one pass of that programme as a wave (.csv or .rsp)')
    .option('--drive <file>', "write the job's peak-valley drive (.csv or .rsp)")
    .addOption(
      program.createOption('--units <system>', 'of the tables and the report').choices(unitSystems).default('si'),
    );
  addReadingFlags(command).action(runJob);
}
