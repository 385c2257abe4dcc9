import { chmodSync, copyFileSync, realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { RestoreOutcome } from '#app/api/archive.ts';
import { tables } from '#app/api/workspace.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Progress } from '#main/base/call.ts';
import { readAt } from '#main/recordings/disk.ts';
import { readManifest } from '#main/recordings/manifest.ts';
import { recordingFolders } from '#main/recordings/recording-folders.ts';
import { hasLiveWriter } from '#main/recordings/writer-claim.ts';
import { KeptFiles } from '#main/records/kept-files.ts';
import { recordFaults } from '#main/records/record-store.ts';
import { DATABASE_FILE } from '#main/workspace/layout.ts';
import { copyDatabase, saveSafetyCopy } from '#main/workspace/safety-copy.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { adoptRecordings } from './adopt-recordings.ts';
import { withUnpacked } from './open-unpacked.ts';
import { unpackArchive, type ArchiveFile } from './unpack-archive.ts';
import { writeArchive } from './write-archive.ts';

const SQLITE_SIGNATURE = 'SQLite format 3';
/** Of a restore's progress, the rest being the check of the recordings. */
export const UNPACKING_SHARE = 0.7;

export function runningRecordings(folders: readonly string[]): string[] {
  return folders
    .filter(hasLiveWriter)
    .map((folder) => `"${readManifest(folder).name}" is still being recorded: the file holds it as far as it had got.`);
}

/** Writes the whole workspace as one file, and gives what the user should know about it. */
export async function backUp(
  workspace: Workspace,
  staging: string,
  path: string,
  progress: Progress,
): Promise<string[]> {
  // The database goes first: a recording is there before any run names it.
  const databasePath = join(staging, DATABASE_FILE);
  copyDatabase(workspace.database, databasePath);
  const folders = recordingFolders(workspace.recordingsFolder);
  const warnings = [...runningRecordings(folders), ...recordFaults(workspace)];
  const keptFiles = new KeptFiles(workspace).paths();
  await writeArchive(path, { kind: 'workspace', databasePath, recordingFolders: folders, keptFiles }, progress);
  return warnings;
}

/** Takes a backup, or one of the copies of the database that a workspace makes by itself. */
export async function unpackBackup(file: ArchiveFile, staging: string, progress: Progress): Promise<void> {
  if (basename(realpathSync(file.path)) === DATABASE_FILE) {
    throw new UserError(`${file.name} is the database of a workspace, not a backup. Back that workspace up first.`);
  }
  const start = Buffer.alloc(SQLITE_SIGNATURE.length);
  readAt(file.path, start, 0);
  if (start.toString('latin1') !== SQLITE_SIGNATURE)
    return unpackArchive(file, 'workspace', staging, (share) => progress(share * UNPACKING_SHARE));
  copyFileSync(file.path, join(staging, DATABASE_FILE));
  chmodSync(join(staging, DATABASE_FILE), 0o600);
}

function countOf({ database }: Workspace, table: string): number {
  return database.prepare(`SELECT count(*) AS n FROM ${table} WHERE deleted_at IS NULL`).get()!.n as number;
}

export function countsOf(source: Workspace): Pick<RestoreOutcome, 'springs' | 'tests'> {
  return { springs: countOf(source, 'springs'), tests: countOf(source, 'tests') };
}

/** The part of a restore that follows the unpacking: recordings, photographs and issued reports. */
export function takeFiles(
  source: Workspace,
  workspaceFolder: string,
  progress: Progress,
): ReturnType<typeof adoptRecordings> {
  const target = { folder: workspaceFolder };
  const adopted = adoptRecordings(source, workspaceFolder, (share) =>
    progress(UNPACKING_SHARE + share * (1 - UNPACKING_SHARE)),
  );
  new KeptFiles(target).adopt(new KeptFiles(source));
  return { ...adopted, warnings: [...adopted.warnings, ...recordFaults(source, target)] };
}

function copyDocuments(source: Workspace, workspace: Workspace): void {
  const { database } = workspace;
  database.prepare('ATTACH ? AS backup').run(join(source.folder, DATABASE_FILE));
  try {
    workspace.transaction(() => {
      for (const table of tables) {
        // The other settings are the state of the rig. Its zeros and unsaved load steps must stay the present ones.
        const replaced = table === 'settings' ? "id = 'settings'" : 'true';
        database.exec(
          `INSERT INTO main.${table} SELECT * FROM backup.${table} WHERE deleted_at IS NULL ORDER BY rowid
           ON CONFLICT (id) DO UPDATE SET body = excluded.body, updated_at = excluded.updated_at, deleted_at = NULL
           WHERE ${replaced}`,
        );
      }
      database.exec('INSERT OR REPLACE INTO main.spring_index SELECT * FROM backup.spring_index');
    });
  } finally {
    database.exec('DETACH backup');
  }
}

/** Puts every document and recording of a backup back as it was. What the workspace has gained since then stays. */
export async function restore(
  workspace: Workspace,
  staging: string,
  file: ArchiveFile,
  progress: Progress,
): Promise<RestoreOutcome> {
  await unpackBackup(file, staging, progress);
  return withUnpacked(staging, file.name, (source) => {
    // The recordings go first, so that no run ever names one that is not there.
    const adopted = takeFiles(source, workspace.folder, progress);
    const inUse = tables.some((table) => countOf(workspace, table) > 0);
    const safetyCopy = inUse ? saveSafetyCopy(workspace.database, workspace.folder, 'before-restore') : undefined;
    copyDocuments(source, workspace);
    return { ...countsOf(source), safetyCopy, ...adopted };
  });
}
