import { existsSync } from 'node:fs';
import type { WorkspaceCheck } from '#app/api/archive.ts';
import { testSchema, type Test } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Progress } from '#main/base/call.ts';
import { recordingFolders } from '#main/recordings/recording-folders.ts';
import { verifyRecording } from '#main/recordings/verify-recording.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

export function databaseIsSound({ database }: Workspace): boolean {
  return database.prepare('PRAGMA integrity_check(1)').get()!.integrity_check === 'ok';
}

export function recordingFaults(folder: string, progress?: Progress): string[] {
  try {
    return verifyRecording(folder, progress);
  } catch (error) {
    if (error instanceof UserError) return [error.message];
    throw error;
  }
}

export function missingRecordings(workspace: Workspace, { title, runs }: Test): string[] {
  return runs
    .filter(({ recordingId }) => !existsSync(workspace.recordingFolder(recordingId)))
    .map(({ name }) => `The recording of run "${name}" in "${title}" is missing. Restore a backup that has it.`);
}

export function checkWorkspace(workspace: Workspace, progress: Progress): WorkspaceCheck {
  const folders = recordingFolders(workspace.recordingsFolder);
  const databaseFaults = databaseIsSound(workspace)
    ? workspace
        .collection('tests', testSchema)
        .list()
        .flatMap((test) => missingRecordings(workspace, test))
    : ["The workspace's database is damaged. Restore a backup into a new folder."];
  const faults = folders.flatMap((folder, index) =>
    recordingFaults(folder, (share) => progress((index + share) / folders.length)),
  );
  return { recordings: folders.length, faults: [...databaseFaults, ...faults] };
}
