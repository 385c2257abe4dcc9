import { randomUUID } from 'node:crypto';
import type { Run } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { pathsOf } from '#app/import/run-files.ts';
import { channelFaults, formulaFaults, namesakeFaults, withBareColumn } from '#app/job/check-channels.ts';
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
import { importRuns, type JobSource } from './import-runs.ts';

/** A spring of the same name and design that is in the database already is not entered twice. */
function enterSpring(workspace: Workspace, spring: Spring): Pick<Test, 'spring' | 'material'> {
  const springs = new SpringStore(workspace);
  const known = springs.documents.where('name', spring.name).find((other) => sameDesign(other, spring));
  return snapshotSpring(workspace, (known ?? springs.save(spring)).id);
}

/** Enters the spring and test of a job whose runs are imported. If anything is wrong, their recordings are removed. */
export function enterJob(workspace: Workspace, job: Job, source: JobSource, imported: readonly Run[]): Test {
  try {
    const recordings = imported.map(({ recordingId }) => openRecording(workspace.recordingFolder(recordingId)));
    const runs = imported.map((run, index) => withBareColumn(run, job, recordings[index]!.info));
    const test: Test = { ...job, id: randomUUID(), createdAt: new Date().toISOString(), runs };
    const faults = runs.flatMap((run, index) =>
      [...namesakeFaults(test, run, recordings[index]!.info), ...channelFaults(test, run, recordings[index]!)].map(
        (fault) => `run "${run.name}" (${listed(pathsOf(job.runs[index]!))}): ${fault}`,
      ),
    );
    if (faults.length === 0)
      faults.push(...formulaFaults(test, (run) => recordings[runs.indexOf(run)]!.info).flatMap((fault) => fault ?? []));
    if (faults.length > 0) throw jobError(source.name, faults);
    return workspace.transaction(() =>
      testsOf(workspace).put({ ...test, ...(job.spring && enterSpring(workspace, job.spring)) }),
    );
  } catch (error) {
    for (const { recordingId } of imported) removeRecording(workspace.recordingFolder(recordingId));
    throw error;
  }
}

/** Imports a job's files and enters its spring and test. If anything is wrong, the workspace is left as it was. */
export async function addJob(
  { workspace, workers }: ServiceContext,
  job: Job,
  source: JobSource,
  call: Call,
): Promise<Test> {
  const runs = await importRuns({ workers, recordingsFolder: workspace.recordingsFolder }, job, source, call);
  return enterJob(workspace, job, source, runs);
}
