import { UserError } from '#app/errors/user-error.ts';
import { readManifest } from '#main/recordings/manifest.ts';
import { hasLiveWriter } from '#main/recordings/writer-claim.ts';
import { deletedRecordingsOf, ownersOfRecordings } from '#main/workspace/recording-owners.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

/** Puts a recording that is in no test among the deleted items. */
export function deleteRecording(workspace: Workspace, id: string): void {
  const folder = workspace.recordingFolder(id);
  const { name } = readManifest(folder);
  if (hasLiveWriter(folder)) throw new UserError(`"${name}" is still being recorded. Stop it first.`, 'conflict');
  workspace.makeRoomToDelete();
  workspace.transaction(() => {
    if (ownersOfRecordings(workspace).has(id))
      throw new UserError(`"${name}" belongs to a test, or is deleted already.`, 'conflict');
    const deleted = deletedRecordingsOf(workspace);
    deleted.put({ id, name });
    deleted.remove(id);
  });
}

export function restoreRecording(workspace: Workspace, id: string): void {
  workspace.transaction(() => {
    deletedRecordingsOf(workspace).restore(id);
    workspace.statement('DELETE FROM deleted_recordings WHERE id = ?').run(id);
  });
}
