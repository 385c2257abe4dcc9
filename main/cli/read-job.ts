import { randomUUID } from 'node:crypto';
import { open, stat } from 'node:fs/promises';
import { modulusSchema, USUAL_MODULUS } from '#app/campaign/test.ts';
import { parseInput } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import { jobOfFile } from '#app/job/job-of-file.ts';
import { type Job, parseJob, requireSomethingToAnalyse } from '#app/job/job.ts';
import { inputName, readJson } from '#main/files/read-json.ts';
import { readingOptionsOf } from '#main/import/options-of-flags.ts';
import { printWarnings, withProgress } from './output.ts';

export interface DataFileFlags {
  modulus?: string;
  gaugeUnit?: string;
}

/** A job may have any name, or come through a pipe. In each of its encodings, it is told by its first sign. */
async function isJob(path: string): Promise<boolean> {
  if (path === '-' || /\.json$/i.test(path) || !(await stat(path)).isFile()) return true;
  const file = await open(path);
  const { buffer, bytesRead } = await file.read().finally(() => file.close());
  return /^[\s\0\xef\xbb\xbf\xfe\xff]*\{/.test(buffer.toString('latin1', 0, bytesRead));
}

async function readDataFile(path: string, flags: DataFileFlags): Promise<Job> {
  const given = flags.modulus ?? USUAL_MODULUS;
  // As in a job, a bare number is in Pa.
  const modulus = parseInput(modulusSchema, Number(given) || given, '--modulus');
  const reading = readingOptionsOf(flags);
  const { readRunFiles } = await import('#main/import/read-run-files.ts');
  const { summary } = await withProgress('Looking at the file', (onProgress) =>
    readRunFiles([{ path, options: reading }], { onProgress }),
  );
  const { job, warnings } = jobOfFile(path, summary, { modulus, gaugeUnit: flags.gaugeUnit, reading });
  printWarnings(warnings);
  return job;
}

/** The job in a job file, or the one that a data file stands for. */
export async function readJob(path: string, flags: DataFileFlags): Promise<Job> {
  if (!(await isJob(path))) return readDataFile(path, flags);
  const name = inputName(path);
  if ((flags.modulus ?? flags.gaugeUnit) !== undefined || Object.keys(readingOptionsOf(flags)).length > 0) {
    throw new UserError(
      `${name} is a job, which states its own modulus, units and reading options. Remove those flags.`,
    );
  }
  const job = parseJob(await readJson(path), name, randomUUID());
  requireSomethingToAnalyse(job, name);
  return job;
}
