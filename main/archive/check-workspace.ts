import { existsSync } from 'node:fs';
import type { WorkspaceCheck } from '#app/api/archive.ts';
import { testSchema, type Test } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Progress } from '#main/base/call.ts';
import { databaseDamage } from '#main/base/failure.ts';
import { recordingFolders } from '#main/recordings/recording-folders.ts';
import { verifyRecording } from '#main/recordings/verify-recording.ts';
import { recordFaults } from '#main/records/record-store.ts';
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

export function missingRecordingsIn(workspace: Workspace): string[] {
  const tests = workspace.collection('tests', testSchema).list();
  return tests.flatMap((test) => missingRecordings(workspace, test));
}

export function checkWorkspace(workspace: Workspace, progress: Progress): WorkspaceCheck {
  if (!databaseIsSound(workspace)) throw databaseDamage();
  const folders = recordingFolders(workspace.recordingsFolder);
  const faults = folders.flatMap((folder, index) =>
    recordingFaults(folder, (share) => progress((index + share) / folders.length)),
  );
  return {
    recordings: folders.length,
    faults: [...missingRecordingsIn(workspace), ...faults, ...recordFaults(workspace)],
  };
}
