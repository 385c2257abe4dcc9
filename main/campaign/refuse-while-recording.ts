import { join } from 'node:path';
import { UserError } from '#app/errors/user-error.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { hasLiveWriter } from '#main/recordings/writer-claim.ts';
import { READABLE_BODY } from '#main/workspace/checked-table.ts';
import { Workspace } from '#main/workspace/workspace.ts';

/** Whichever program makes the recording. */
export function isBeingRecorded({ recordingsFolder }: Workspace, recordingId: string): boolean {
  return hasLiveWriter(join(recordingsFolder, recordingId));
}

/** Refuses what would take a test, or with no ID any test, from under its recording. */
export function refuseWhileRecording(context: ServiceContext, action: string, testId?: string): void {
  const { workspace } = context;
  // Read in SQL, so that a test that fails its schema can still be deleted or restored.
  const query = `SELECT tests.id, run.value ->> 'recordingId' AS recording
                 FROM tests LEFT JOIN json_each(${READABLE_BODY}, '$.runs') AS run
                 WHERE deleted_at IS NULL AND ${testId === undefined ? '? IS NULL' : 'tests.id = ?'}`;
  const isRecording = workspace
    .statement(query)
    .all(testId ?? null)
    .some(({ id, recording }) => context.isRecording(String(id)) || isBeingRecorded(workspace, String(recording)));
  if (isRecording) throw new UserError(`Stop the recording before you ${action}.`, 'conflict');
}
