import type { RestoreOutcome } from '#app/api/archive.ts';
import type { Progress } from '#main/base/call.ts';
import { finishRemovals } from '#main/deleted/remove-for-good.ts';
import { alignRegister } from '#main/attachments/report-numbers.ts';
import { saveSafetyCopy } from '#main/workspace/safety-copy.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { missingRecordings } from './check-workspace.ts';
import { describeChanges, lostWithBackup } from './describe-restore.ts';
import { countsOf, takeFiles, unpackBackup, withUnpacked } from './open-unpacked.ts';
import { applyChanges, changesFrom } from './restore-rows.ts';
import { setUnnamedFilesAside } from './unnamed-files.ts';
import type { ArchiveFile } from './unpack-archive.ts';

export const CHECK_NUMBER =
  'Reports that were issued after this backup are not known here. Check the next report number before you issue one.';

const hasRows = (workspace: Workspace, table: string): boolean =>
  workspace.statement(`SELECT 1 FROM ${table} LIMIT 1`).get() !== undefined;

/** What a restore would change, in sentences. Only the backup's database is read, however large the rest is. */
export async function previewRestore(
  workspace: Workspace,
  staging: string,
  file: ArchiveFile,
  progress: Progress,
): Promise<string[]> {
  finishRemovals(workspace);
  await unpackBackup(file, staging, progress, { databaseOnly: true });
  return withUnpacked(staging, file.name, (source) => describeChanges(changesFrom(source, workspace).changes));
}

/** Puts every row and file of a backup back as it was. What the workspace has gained since then stays. */
export async function restore(
  workspace: Workspace,
  staging: string,
  file: ArchiveFile,
  progress: Progress,
): Promise<RestoreOutcome> {
  finishRemovals(workspace);
  await unpackBackup(file, staging, progress);
  return withUnpacked(staging, file.name, (source) => {
    // The recordings go first, so that no run ever names one that is not there.
    const { recordings, warnings } = takeFiles(source, { folder: workspace.folder, putsBack: true }, progress);
    const inUse = workspace.tables.some(({ name }) => hasRows(workspace, name));
    const safetyCopy = inUse ? saveSafetyCopy(workspace.database, workspace.folder, 'before-restore') : undefined;
    const { changes, unreadable } = workspace.transaction(() => {
      const found = changesFrom(source, workspace);
      applyChanges(workspace, found.changes);
      return found;
    });
    alignRegister(workspace);
    warnings.push(
      ...unreadable.map(lostWithBackup),
      ...missingRecordings(workspace),
      ...(changes.some(({ after }) => !after) ? setUnnamedFilesAside(workspace) : []),
      ...(!inUse && hasRows(workspace, 'report_numbers') ? [CHECK_NUMBER] : []),
    );
    return { ...countsOf(source), recordings, safetyCopy, warnings };
  });
}
