import { existsSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { RestoreOutcome } from '#app/api/archive.ts';
import type { Progress } from '#main/base/call.ts';
import { isDatabaseDamage } from '#main/base/failure.ts';
import { HELD_PATIENCE_MS, renameDurably } from '#main/recordings/disk.ts';
import { KeptFiles } from '#main/records/kept-files.ts';
import { keptFileUses } from '#main/records/record-store.ts';
import { DATABASE_FILE } from '#main/workspace/layout.ts';
import { safetyCopyPath } from '#main/workspace/safety-copy.ts';
import { withWorkspace } from '#main/workspace/with-workspace.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { countsOf, takeFiles, unpackBackup } from './backup.ts';
import { databaseIsSound, missingRecordingsIn } from './check-workspace.ts';
import { withUnpacked } from './open-unpacked.ts';
import type { ArchiveFile } from './unpack-archive.ts';

/** Whether a backup has to take the place of the folder's database, since it cannot be added to it. */
export async function needsRecovery(folder: string): Promise<boolean> {
  try {
    return !(await withWorkspace(folder, databaseIsSound));
  } catch (error) {
    if (isDatabaseDamage(error)) return true;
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

/** Photographs and issued reports from after the backup. Left where they are, they would be cleared away as unused. */
function setLaterFilesAside(workspace: Workspace): string[] {
  const used = keptFileUses(workspace);
  const later = new KeptFiles(workspace).paths().filter((path) => !used.has(basename(path)));
  if (later.length === 0) return [];
  const aside = safetyCopyPath(workspace.folder, 'later-files');
  mkdirSync(aside);
  for (const path of later) renameDurably(path, join(aside, basename(path)), HELD_PATIENCE_MS);
  return [
    `Later photographs and issued reports are kept in ${aside}. Check the next report number before you issue one.`,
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
    ...takeFiles(source, folder, progress),
  }));
  const aside = setDatabaseAside(folder);
  renameDurably(join(staging, DATABASE_FILE), join(folder, DATABASE_FILE), HELD_PATIENCE_MS);
  const warnings = [
    'What was entered after this backup is missing. Later recordings are on the Acquire screen. Check the zeros there before you record.',
    ...(aside ? [`The damaged database is kept in ${aside}`] : []),
    ...outcome.warnings,
    ...(await withWorkspace(folder, (restored) => [...setLaterFilesAside(restored), ...missingRecordingsIn(restored)])),
  ];
  return { ...outcome, warnings };
}
