import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { RestoreOutcome } from '#app/api/archive.ts';
import type { Progress } from '#main/base/call.ts';
import { toFailure } from '#main/base/failure.ts';
import { HELD_PATIENCE_MS, renameDurably } from '#main/base/disk.ts';
import { alignRegister, filedNumbers } from '#main/attachments/report-numbers.ts';
import { DATABASE_FILE } from '#main/workspace/layout.ts';
import { safetyCopyPath } from '#main/workspace/safety-copy.ts';
import { withWorkspace } from '#main/workspace/with-workspace.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { databaseFaults, missingRecordings } from './check-workspace.ts';
import { countsOf, takeFiles, unpackBackup, withUnpacked } from './open-unpacked.ts';
import { CHECK_NUMBER } from './restore.ts';
import { setUnnamedFilesAside } from './unnamed-files.ts';
import type { ArchiveFile } from './unpack-archive.ts';

/** Whether a backup has to take the place of the folder's database, since it cannot be added to it. */
export async function needsRecovery(folder: string): Promise<boolean> {
  try {
    return !(await withWorkspace(folder, (workspace) => workspace.isIntact()));
  } catch (error) {
    if (toFailure(error).code === 'damaged') return true;
    throw error;
  }
}

/** The log goes before its database. Left behind, it would be played into the restored one. */
function setDatabaseAside(folder: string): string | undefined {
  const names = ['-wal', '-shm', '-journal', ''].map((suffix) => DATABASE_FILE + suffix);
  const present = names.filter((name) => existsSync(join(folder, name)));
  if (present.length === 0) return undefined;
  const aside = safetyCopyPath(folder, 'damaged');
  mkdirSync(aside);
  for (const name of present) renameDurably(join(folder, name), join(aside, name), HELD_PATIENCE_MS);
  return aside;
}

/** Brings the files that are later than the database into line with it, and says what is still amiss. */
function settle(workspace: Workspace): string[] {
  const hasRegister = filedNumbers(workspace.folder) !== undefined;
  alignRegister(workspace);
  const aside = setUnnamedFilesAside(workspace);
  const mayHaveIssued = aside.length > 0 || filedNumbers(workspace.folder) !== undefined;
  return [
    ...aside,
    ...(!hasRegister && mayHaveIssued ? [CHECK_NUMBER] : []),
    ...databaseFaults(workspace),
    ...missingRecordings(workspace),
  ];
}

/** Puts a backup's database in place of a damaged one, which is kept. A backup that is not sound changes nothing. */
export async function recover(
  folder: string,
  staging: string,
  file: ArchiveFile,
  progress: Progress,
): Promise<RestoreOutcome> {
  await unpackBackup(file, staging, progress);
  const outcome = await withUnpacked(staging, file.name, (source) => ({
    ...countsOf(source),
    ...takeFiles(source, { folder, putsBack: true }, progress),
  }));
  const aside = setDatabaseAside(folder);
  renameDurably(join(staging, DATABASE_FILE), join(folder, DATABASE_FILE), HELD_PATIENCE_MS);
  const warnings = [
    'What was entered after this backup is missing. Later recordings are on the Acquire screen. Check the zeros there before you record.',
    ...(aside ? [`The damaged database is kept in ${aside}`] : []),
    ...outcome.warnings,
    ...(await withWorkspace(folder, settle)),
  ];
  return { ...outcome, warnings };
}
