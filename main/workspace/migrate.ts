import { join } from 'node:path';
import type { DatabaseSync } from 'node:sqlite';
import { messageOf, UserError } from '#app/errors/user-error.ts';
import { databaseDamage, isDatabaseDamage } from '#main/base/failure.ts';
import { addManifestChecksums } from '#main/recordings/manifest.ts';
import { documents } from '#main/workspace/migrations/001-documents.ts';
import { testSettings } from '#main/workspace/migrations/002-test-settings.ts';
import { checksums } from '#main/workspace/migrations/003-checksums.ts';
import { forms } from '#main/workspace/migrations/003-forms.ts';
import { freeSpan } from '#main/workspace/migrations/003-free-span.ts';
import { history } from '#main/workspace/migrations/003-history.ts';
import { changeFormat, defineChecksum, hasChecksums, notedFormat, schemaIsSound } from './checksums.ts';
import { RECORDINGS_FOLDER } from './layout.ts';
import { saveSafetyCopy } from './safety-copy.ts';

/** A workspace's format version is the number of these that it has had. A released one is never edited. */
export const migrations: readonly string[] = [documents, testSettings, checksums + history + forms + freeSpan];

const FIRST_WITH_CHECKSUMS = 3;
/** What SQLite says of a query that names a table or a column that is not there. */
const SQLITE_ERROR = 1;

export function formatVersion(database: DatabaseSync): number {
  return database.prepare('PRAGMA user_version').get()!.user_version as number;
}

export function refuseNewerFormat(version: number, subject: string, steps = migrations): void {
  if (version <= steps.length) return;
  const message = `${subject} was saved by a newer SpringLab and has not been touched. Open it with that version.`;
  throw new UserError(message, 'conflict');
}

/** The format of a database that this program can read. It makes the connection ready for checksums. */
export function checkedFormat(database: DatabaseSync, subject: string, steps = migrations): number {
  defineChecksum(database);
  // One transaction, since another process may be migrating.
  database.exec('SAVEPOINT format');
  try {
    const version = formatVersion(database);
    if (version < FIRST_WITH_CHECKSUMS && !hasChecksums(database)) return version;
    const noted = hasChecksums(database) ? notedFormat(database) : undefined;
    // A number that only the header has is damage, and no newer format.
    if ((noted ?? version) === version) refuseNewerFormat(version, subject, steps);
    if (noted !== version || !schemaIsSound(database)) throw databaseDamage();
    return version;
  } catch (error) {
    throw (error as { errcode?: number }).errcode === SQLITE_ERROR ? databaseDamage() : error;
  } finally {
    if (database.isTransaction) database.exec('ROLLBACK');
  }
}

export function applyMigrations(database: DatabaseSync, version: number, steps = migrations): void {
  changeFormat(database, steps.length, () => steps.slice(version).forEach((step) => database.exec(step)));
}

/**
 * Brings a workspace to the present format: first a copy of its database, and then every step or none.
 * A manifest is read in the same way with a checksum or without, by the program before too, so a kill harms none.
 */
export function migrate(database: DatabaseSync, folder: string, steps = migrations): void {
  const version = checkedFormat(database, folder, steps);
  if (version === steps.length) return;
  if (version > 0) saveSafetyCopy(database, folder, `before-format-${steps.length}`);
  database.exec('BEGIN IMMEDIATE');
  try {
    // Another process may have got here first.
    const lockedVersion = formatVersion(database);
    if (lockedVersion < steps.length) {
      if (lockedVersion > 0) addManifestChecksums(join(folder, RECORDINGS_FOLDER));
      applyMigrations(database, lockedVersion, steps);
    }
    database.exec('COMMIT');
  } catch (error) {
    if (database.isTransaction) database.exec('ROLLBACK');
    if (isDatabaseDamage(error)) throw error;
    const cause = `${folder} could not be brought to this version's format, and is as it was: ${messageOf(error)}`;
    throw new UserError(`${cause}. Check the disk, or use the version that saved it.`, 'storage');
  }
  // Puts the new version into the main file, where an older program looks before it opens anything.
  database.exec('PRAGMA wal_checkpoint');
}
