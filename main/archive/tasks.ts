import type { ArchiveNotes, RestoreOutcome, TestArrival, WorkspaceCheck } from '#app/api/archive.ts';
import type { Progress } from '#main/base/call.ts';
import { alignRegister } from '#main/attachments/report-numbers.ts';
import { describeRow } from '#main/workspace/row-names.ts';
import { withWorkspace } from '#main/workspace/with-workspace.ts';
import { backUp } from './backup.ts';
import { checkWorkspace, damagedRows } from './check-workspace.ts';
import { saveDailyCopy } from './daily-copy.ts';
import { packTest, unpackTest } from './move-test.ts';
import { recover } from './recover.ts';
import { previewRestore, restore } from './restore.ts';
import type { ArchiveFile } from './unpack-archive.ts';

/** The workspace, and a folder for the task's own use that the caller removes even when it cancels. */
interface Folders {
  folder: string;
  staging: string;
}

export function writeBackup(
  { folder, staging, path }: Folders & { path: string },
  progress: Progress,
): Promise<ArchiveNotes> {
  return withWorkspace(folder, (workspace) => backUp(workspace, staging, path, progress));
}

export function previewBackup(
  { folder, staging, ...file }: Folders & ArchiveFile,
  progress: Progress,
): Promise<string[]> {
  return withWorkspace(folder, (workspace) => previewRestore(workspace, staging, file, progress));
}

export function restoreBackup(
  { folder, staging, ...file }: Folders & ArchiveFile,
  progress: Progress,
): Promise<RestoreOutcome> {
  return withWorkspace(folder, (workspace) => restore(workspace, staging, file, progress));
}

export function recoverFromBackup(
  { folder, staging, ...file }: Folders & ArchiveFile,
  progress: Progress,
): Promise<RestoreOutcome> {
  return recover(folder, staging, file, progress);
}

/** Names the damaged rows. */
export function inspectDatabase({ folder }: { folder: string }): Promise<string[]> {
  return withWorkspace(folder, (workspace) => {
    alignRegister(workspace);
    return damagedRows(workspace).map(describeRow);
  });
}

export function copyDaily({ folder }: { folder: string }): Promise<void> {
  return withWorkspace(folder, saveDailyCopy);
}

export function exportTest(
  { folder, staging, ...target }: Folders & { testId: string; path: string },
  progress: Progress,
): Promise<ArchiveNotes> {
  return withWorkspace(folder, (workspace) => packTest(workspace, staging, target, progress));
}

export function importTest(
  { folder, staging, ...file }: Folders & ArchiveFile,
  progress: Progress,
): Promise<TestArrival> {
  return withWorkspace(folder, (workspace) => unpackTest(workspace, staging, file, progress));
}

export function check({ folder }: { folder: string }, progress: Progress): Promise<WorkspaceCheck> {
  return withWorkspace(folder, (workspace) => checkWorkspace(workspace, progress));
}

declare module '#main/context/workers.ts' {
  interface TaskAreas {
    archive: typeof import('./tasks.ts');
  }
}
