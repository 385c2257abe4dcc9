import type { Test } from '#app/campaign/test.ts';
import { deletedRecordingsOf } from '#main/workspace/recording-owners.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

/** Corrected readings are a new recording. The one before waits among the deleted items, in case the edit is undone. */
export function noteReplacedRecordings(workspace: Workspace, before: Test, after: Test): void {
  for (const { id: runId, name, recordingId: id } of before.runs) {
    const now = after.runs.find((run) => run.id === runId)?.recordingId ?? id;
    if (now === id) continue;
    const deleted = deletedRecordingsOf(workspace);
    workspace.statement('DELETE FROM deleted_recordings WHERE id = ?').run(now);
    deleted.put({ id, name: `Earlier readings of ${name}` });
    deleted.remove(id);
  }
}
