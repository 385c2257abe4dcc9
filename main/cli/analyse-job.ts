import { jobOutput } from '#app/views/json/job-output.ts';
import { jobError } from '#app/job/job.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { doubtLines } from '#app/views/verdict/doubts.ts';
import { faultsOf, warningsOf } from '#app/views/summary/notices.ts';
import { Analyser } from '#main/analysis/analyser.ts';
import { StepCache } from '#main/base/step-cache.ts';
import { enterJob } from '#main/campaign/add-job.ts';
import type { JobSource } from '#main/campaign/import-runs.ts';
import type { WorkerPool } from '#main/workers/worker-pool.ts';
import { withWorkspace } from '#main/workspace/with-workspace.ts';
import type { ImportedJob } from './import-job.ts';
import { saveJobFiles } from './job-files.ts';
import { type JobOptions, filesAsked } from './job-options.ts';
import { printJson, printWarnings, withProgress } from './output.ts';

/** Analyses a job whose runs are being imported into the workspace in `folder`, and gives what the options ask for. */
export async function analyseJob(
  imported: Promise<ImportedJob>,
  source: JobSource,
  options: JobOptions,
  { folder, workers, signal }: { folder: string; workers: WorkerPool; signal: AbortSignal },
): Promise<void> {
  const stepCache = new StepCache();
  const { job, test, analysis } = await withWorkspace(folder, async (workspace) => {
    const { job, runs } = await imported;
    const test = enterJob(workspace, job, source, runs);
    const analysis = await withProgress('Analysing', (progress) =>
      new Analyser({ workspace, workers, stepCache }).analyse(
        test,
        { signal, progress },
        options.json ? 'si' : options.units,
      ),
    );
    return { job, test, analysis };
  });
  const faults = faultsOf(analysis);
  if (faults.length > 0) throw jobError(source.name, faults);
  const units = new DisplayUnits(options.units);
  printWarnings([...doubtLines(analysis.verdict, units), ...warningsOf(analysis)]);
  if (options.report !== undefined || filesAsked(options).length > 0) {
    const { Services } = await import('#main/services/services.ts');
    const services = new Services(folder, { workers, stepCache });
    await saveJobFiles(services, test.id, options, signal).finally(() => services.close());
  }
  if (options.json) printJson(jobOutput(analysis, job.gauges));
  else (await import('./print-analysis.ts')).printAnalysis({ test, analysis, units });
}
