import { UserError } from '#app/errors/user-error.ts';
import type { FileSummary } from '#app/import/file-summary.ts';
import { planRun } from '#app/import/plan-run.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import { listed, withoutExtension } from '#app/text/words.ts';
import { mayBeGarbled, WRONG_ENCODING } from '#app/units/title.ts';
import { fileNameOf, type Job, jobError, parseJob } from './job.ts';

/** What the command line adds to a data file. */
export interface FileJobOptions {
  /** Pa. */
  modulus: number;
  /** Of the channels whose unit is not known, or is not in the file. */
  gaugeUnit?: string;
  reading: ReadOptions;
}

export const titleOfFile = (path: string): string => withoutExtension(fileNameOf(path));

/** The job of one data file, as the import would set it up: each strain or stress channel is a gauge of its name. */
export function jobOfFile(
  path: string,
  summary: FileSummary,
  { modulus, gaugeUnit, reading }: FileJobOptions,
): { job: Job; warnings: string[] } {
  const file = fileNameOf(path);
  const { run, newGauges, channels, needs, advice } = planRun(summary, [], {
    id: file,
    options: reading,
    gaugeUnit,
    channels: [],
  });
  if (newGauges.length === 0) {
    const found = listed(channels.map(({ name, unit }) => `${name} (${unit || 'no unit'})`));
    const remedy = 'Give --gauge-unit for channels without a known unit, or write a job with calibrations.';
    const cause = channels.some(({ unit }) => mayBeGarbled(unit)) ? `${WRONG_ENCODING} ` : '';
    throw new UserError(`${file} has no channel in a unit of strain or stress, only ${found}. ${cause}${remedy}`);
  }
  if (needs.length > 0)
    throw jobError(
      file,
      needs.map((need) => need.replace('Type one.', 'Give it in a job.')),
    );
  const title = titleOfFile(path);
  const job = parseJob({ title, modulus, gauges: newGauges, runs: [{ ...run, name: title, file, reading }] }, file, '');
  return { job, warnings: advice };
}
