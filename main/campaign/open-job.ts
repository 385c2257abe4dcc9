import { randomUUID } from 'node:crypto';
import { dirname } from 'node:path';
import type { FileRef } from '#app/api/files.ts';
import type { OpenedJob } from '#app/api/tests.ts';
import { UserError } from '#app/errors/user-error.ts';
import { pathsOf } from '#app/import/run-files.ts';
import { fileNameOf, parseJob } from '#app/job/job.ts';
import type { Call } from '#main/base/call.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { readJson } from '#main/files/read-json.ts';
import { addJob } from './add-job.ts';

interface ChosenFile {
  name: string;
  path: string;
}

function unpacked({ files, workers }: ServiceContext, file: FileRef, call: Call): ChosenFile[] | Promise<ChosenFile[]> {
  const chosen = { name: file.name, path: files.pathOf(file) };
  if (!/\.zip$/i.test(file.name)) return [chosen];
  return workers.run('campaign', 'unpackJobPackage', { ...chosen, folder: dirname(files.reserve('job').path) }, call);
}

/** A window hands over files and never a folder, so the job's data files are found among them by name. */
export async function openJob(context: ServiceContext, refs: readonly FileRef[], call: Call): Promise<OpenedJob> {
  const chosen = (await Promise.all(refs.map(async (file) => unpacked(context, file, call)))).flat();
  const [jobFile, ...otherJobs] = chosen.filter(({ name }) => /\.json$/i.test(name));
  if (!jobFile || otherJobs.length > 0) {
    throw new UserError('Choose one job file (.json) with its data files, or a job that SpringLab saved (.zip).');
  }
  const job = parseJob(await readJson(jobFile.path, jobFile.name), jobFile.name, randomUUID());
  const names = [...new Set(job.runs.flatMap(pathsOf))].map(fileNameOf);
  const named = (name: string): ChosenFile[] => chosen.filter((file) => file.name.normalize() === name.normalize());
  const repeated = names.find((name, index) => names.indexOf(name) !== index || named(name).length > 1);
  if (repeated) {
    throw new UserError(
      `${jobFile.name}: several data files are named ${repeated}. Give each its own name.`,
      'ambiguous',
    );
  }
  const missing = names.filter((name) => named(name).length === 0);
  if (missing.length > 0) return { missing };
  const source = { name: jobFile.name, pathOf: (file: string) => named(fileNameOf(file))[0]!.path };
  return { testId: (await addJob(context, job, source, call)).id };
}
