import { randomUUID } from 'node:crypto';
import type { Run } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { isCancellation, UserError } from '#app/errors/user-error.ts';
import { useOf } from '#app/import/join-files.ts';
import { filesOf, pathsOf } from '#app/import/run-files.ts';
import { channelFaults, namesakeFaults, wantedChannels, withBareColumn } from '#app/job/check-channels.ts';
import { jobError, type Job } from '#app/job/job.ts';
import { sameDesign, type Spring } from '#app/springs/spring.ts';
import { listed } from '#app/text/words.ts';
import type { Call } from '#main/base/call.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { removeRecording } from '#main/recordings/recording-folders.ts';
import { snapshotSpring } from '#main/springs/snapshot.ts';
import { SpringStore } from '#main/springs/spring-store.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

export interface JobSource {
  /** What messages call the job file. */
  name: string;
  pathOf(file: string): string;
  /** The workspace lasts only as long as the command. */
  isScratch?: boolean;
}

/** Runs that read one file in one way share a recording. Every id is in `recordingIds` before its import starts. */
async function importRuns(
  { workers, workspace }: ServiceContext,
  job: Job,
  source: JobSource,
  recordingIds: Map<string, string>,
  { signal, progress }: Call,
): Promise<Run[]> {
  const runs: Run[] = [];
  for (const [index, { file, reading, recorded, ...settings }] of job.runs.entries()) {
    const files = filesOf({ file, reading }).map((one) => ({ path: source.pathOf(one.file), options: one.reading }));
    const wanted = wantedChannels(job, settings);
    const joined = files.length > 1 ? { files: files.slice(1), use: useOf(settings, wanted) } : undefined;
    const key = JSON.stringify([files[0], joined, recorded]);
    if (!recordingIds.has(key)) {
      const folder = workspace.recordingFolder(recordingIds.set(key, randomUUID()).get(key)!);
      const call = { signal, progress: (fraction: number) => progress((index + fraction) / job.runs.length) };
      await workers
        .run(
          'import',
          'importRunFile',
          { ...files[0]!, joined, folder, name: settings.name, wanted, recorded, isScratch: source.isScratch },
          call,
        )
        .catch((error: unknown) => {
          if (!(error instanceof UserError) || isCancellation(error)) throw error;
          throw new UserError(`${source.name}: runs[${index}].file: ${error.message}`, error.code);
        });
    }
    runs.push({ ...settings, id: randomUUID(), recordingId: recordingIds.get(key)! });
  }
  return runs;
}

/** A spring of the same name and design that is in the database already is not entered twice. */
function enterSpring(workspace: Workspace, spring: Spring): Pick<Test, 'spring' | 'material'> {
  const springs = new SpringStore(workspace);
  const known = springs.documents.where('name', spring.name).find((other) => sameDesign(other, spring));
  return snapshotSpring(workspace, (known ?? springs.save(spring)).id);
}

/** Imports a job's files and enters its spring and test. If anything is wrong, the workspace is left as it was. */
export async function addJob(context: ServiceContext, job: Job, source: JobSource, call: Call): Promise<Test> {
  const { workspace } = context;
  const recordingIds = new Map<string, string>();
  try {
    const imported = await importRuns(context, job, source, recordingIds, call);
    const recordings = imported.map(({ recordingId }) => openRecording(workspace.recordingFolder(recordingId)));
    const runs = imported.map((run, index) => withBareColumn(run, job, recordings[index]!.info));
    const test: Test = { ...job, id: randomUUID(), createdAt: new Date().toISOString(), runs };
    const faults = runs.flatMap((run, index) =>
      [...namesakeFaults(test, run, recordings[index]!.info), ...channelFaults(test, run, recordings[index]!)].map(
        (fault) => `run "${run.name}" (${listed(pathsOf(job.runs[index]!))}): ${fault}`,
      ),
    );
    if (faults.length > 0) throw jobError(source.name, faults);
    return workspace.transaction(() =>
      testsOf(workspace).put({ ...test, ...(job.spring && enterSpring(workspace, job.spring)) }),
    );
  } catch (error) {
    for (const id of recordingIds.values()) removeRecording(workspace.recordingFolder(id));
    throw error;
  }
}
