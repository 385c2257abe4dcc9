// What restoring, recovering and bringing in a test share: an archive is unpacked, opened as a workspace, and drawn on.
import { chmodSync, copyFileSync, realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { RestoreOutcome } from '#app/api/archive.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Progress } from '#main/base/call.ts';
import { toFailure } from '#main/base/failure.ts';
import { readAt } from '#main/base/disk.ts';
import { KeptFiles } from '#main/attachments/kept-files.ts';
import { attachmentFaults } from '#main/attachments/attachment-store.ts';
import { DATABASE_FILE } from '#main/workspace/layout.ts';
import { peekFormat } from '#main/workspace/probe-database.ts';
import { withWorkspace } from '#main/workspace/with-workspace.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { type Adopter, adoptRecordings } from './adopt-recordings.ts';
import { takeNamedFilesBack } from './unnamed-files.ts';
import { unpackArchive, type ArchiveFile } from './unpack-archive.ts';

const SQLITE_SIGNATURE = 'SQLite format 3';
/** Of the progress, the rest being the check of the recordings. */
const UNPACKING_SHARE = 0.7;

export const unpacking =
  (progress: Progress): Progress =>
  (share) =>
    progress(share * UNPACKING_SHARE);

/** Takes a backup, or one of the copies of the database that a workspace makes by itself. */
export async function unpackBackup(
  file: ArchiveFile,
  staging: string,
  progress: Progress,
  { databaseOnly = false } = {},
): Promise<void> {
  if (basename(realpathSync(file.path)) === DATABASE_FILE) {
    throw new UserError(`${file.name} is the database of a workspace, not a backup. Back that workspace up first.`);
  }
  const start = Buffer.alloc(SQLITE_SIGNATURE.length);
  readAt(file.path, start, 0);
  if (start.toString('latin1') !== SQLITE_SIGNATURE)
    return unpackArchive(file, { kind: 'workspace', databaseOnly }, staging, unpacking(progress));
  copyFileSync(file.path, join(staging, DATABASE_FILE));
  chmodSync(join(staging, DATABASE_FILE), 0o600);
}

/** Opens what was unpacked from the file `name` as a workspace, which brings an older one to the present format. */
export async function withUnpacked<Result>(
  staging: string,
  name: string,
  work: (source: Workspace) => Result,
): Promise<Result> {
  const sound =
    peekFormat(join(staging, DATABASE_FILE), name) > 0 &&
    (await withWorkspace(staging, (source) => source.isIntact()).catch((error: unknown) => {
      if (toFailure(error).code === 'damaged') return false;
      throw error;
    }));
  if (!sound)
    throw new UserError(`${name} holds no readable SpringLab database. Nothing was taken from it.`, 'damaged');
  return withWorkspace(staging, work);
}

export function countsOf(source: Workspace): Pick<RestoreOutcome, 'springs' | 'tests'> {
  const countOf = (table: string): number =>
    Number(source.statement(`SELECT count(*) AS n FROM ${table} WHERE deleted_at IS NULL`).get()!.n);
  return { springs: countOf('springs'), tests: countOf('tests') };
}

/** The part that follows the unpacking: recordings, photographs and issued reports. */
export function takeFiles(source: Workspace, adopter: Adopter, progress: Progress): ReturnType<typeof adoptRecordings> {
  const adopted = adoptRecordings(source, adopter, (share) =>
    progress(UNPACKING_SHARE + share * (1 - UNPACKING_SHARE)),
  );
  new KeptFiles(adopter).adopt(new KeptFiles(source));
  takeNamedFilesBack(source, adopter.folder);
  return { ...adopted, warnings: [...adopted.warnings, ...attachmentFaults(source, adopter)] };
}
