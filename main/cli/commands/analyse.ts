import type { Command } from 'commander';
import { unitSystems } from '#app/units/kinds.ts';
import type { JobOptions } from '#main/cli/job-options.ts';
import { addReadingFlags } from '#main/import/reading-flags.ts';
import { WorkerPool } from '#main/workers/worker-pool.ts';

/** A thread loads the importer's code while this one loads its own. */
async function analyse(path: string, options: JobOptions): Promise<void> {
  const workers = new WorkerPool();
  workers.prepare('import');
  try {
    const { runJob } = await import('#main/cli/run-job.ts');
    await runJob(path, options, workers);
  } finally {
    await workers.close();
  }
}

export function defineCommand(program: Command): void {
  const command = program
    .command('analyse')
    .description('analyse a data file, or a job: a spring, its gauges and their data files')
    .argument('<file>', 'a data file, a job file, or - for a job on standard input')
    .option('--modulus <E>', 'for a data file; by default 206 GPa')
    .option('--gauge-unit <unit>', 'of the channels of a data file that have no unit or an unknown one, such as ue')
    .option('--json', 'print JSON, in SI base units')
    .option('--report <file>', 'also write the short Excel report')
    .option('--full', 'make that the full report, with a sheet for each run')
    .option('--form <file>', 'make that the customer’s own workbook, with names such as {{title}} filled in')
    .option('--blocks <file>', "write the table of the job's block programme (.csv)")
    .option('--programme <file>', 'write one pass of that programme as a wave (.csv or .rsp)')
    .option('--drive <file>', "write the job's peak-valley drive (.csv or .rsp)")
    .option('--signals <file>', 'also write the signals of each run as analysed (.csv or .rsp)')
    .addOption(
      program.createOption('--units <system>', 'of the tables and the report').choices(unitSystems).default('si'),
    );
  addReadingFlags(command).action(analyse);
}
