import { randomUUID } from 'node:crypto';
import type { FileRef } from '#app/api/files.ts';
import type { OpenedFile } from '#app/api/import.ts';
import { testSchema } from '#app/campaign/test.ts';
import { isCancellation, UserError } from '#app/errors/user-error.ts';
import { planRun } from '#app/import/plan-run.ts';
import type { InspectedFile } from '#app/springs/specimen.ts';
import { siUnits } from '#app/units/display-units.ts';
import { curveText } from '#app/verdict/inspection.ts';
import { describeDoubt } from '#app/views/verdict/doubts.ts';
import type { Call } from '#main/base/call.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { removeRecording } from '#main/recordings/recording-folders.ts';

const TEACH = 'Import one such file into a test and answer there, and then drop the files again.';

/** Any limit on the travel makes the verdict weigh what is wrong with the load or the travel. */
const limits = { maxSet: 0.05 };

async function curveOf(
  context: ServiceContext,
  file: FileRef,
  { mapping, reading }: OpenedFile,
  call: Partial<Call>,
): Promise<string> {
  if (reading.state === 'stopped') throw new UserError(`${reading.message}${reading.question ? ` ${TEACH}` : ''}`);
  const { load, displacement } = planRun(reading.summary, [], mapping).run;
  if (!load || !displacement)
    throw new UserError(`It is not clear which channel is the ${load ? 'displacement' : 'load'}. ${TEACH}`);
  const id = randomUUID();
  const [folder, path] = [context.workspace.recordingFolder(id), context.files.pathOf(file)];
  const runs = [{ id, recordingId: id, name: file.name, kind: 'static', load, displacement }];
  const edited = testSchema.parse({ id, title: file.name, createdAt: '', limits, runs });
  try {
    await context.workers.run(
      'import',
      'record',
      { path, options: mapping.options, folder, name: id, isScratch: true },
      call,
    );
    const {
      runs: [run],
      problems,
      verdict,
    } = await context.call('analysis.ofTest', { testId: id, edited }, call);
    const doubt = verdict.doubts.find(({ code }) => code !== 'not-measured');
    const measured = run?.kind === 'static' && run.loadDeflection;
    if (problems[0]) throw new UserError(`${problems[0].message}. ${TEACH}`);
    if (doubt || !measured)
      throw new UserError(doubt ? describeDoubt(doubt, siUnits) : 'The displacement does not follow the load.');
    return curveText(measured);
  } finally {
    removeRecording(folder);
  }
}

/** Reads the file as the import would, with what the user has said of files like it. */
export async function readInspectedFile(
  context: ServiceContext,
  file: FileRef,
  call: Partial<Call>,
): Promise<InspectedFile> {
  const read = { name: file.name, sha256: '' };
  try {
    const opened = await context.call('import.open', { file }, call);
    read.sha256 = opened.sha256;
    return { ...read, curve: await curveOf(context, file, opened, call) };
  } catch (error) {
    if (!(error instanceof UserError) || isCancellation(error) || error.code === 'storage') throw error;
    return { ...read, problem: error.message };
  }
}
