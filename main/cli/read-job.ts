import { randomUUID } from 'node:crypto';
import { open, stat } from 'node:fs/promises';
import { UserError } from '#app/errors/user-error.ts';
import { type Job, parseJob, requireSomethingToAnalyse } from '#app/job/job.ts';
import { inputName, readJson } from '#main/files/read-json.ts';
import { readingOptionsOf } from '#main/import/options-of-flags.ts';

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

/** The job in a job file. Undefined for a data file. */
export async function readJob(path: string, flags: DataFileFlags): Promise<Job | undefined> {
  if (!(await isJob(path))) return undefined;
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
