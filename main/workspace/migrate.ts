import type { DatabaseSync } from 'node:sqlite';
import { messageOf, UserError } from '#app/errors/user-error.ts';
import { documents } from '#main/workspace/migrations/001-documents.ts';
import { testSettings } from '#main/workspace/migrations/002-test-settings.ts';
import { saveSafetyCopy } from './safety-copy.ts';

/** A workspace's format version is the number of these that it has had. A released one is never edited. */
export const migrations: readonly string[] = [documents, testSettings];

export function formatVersion(database: DatabaseSync): number {
  return database.prepare('PRAGMA user_version').get()!.user_version as number;
}

export function refuseNewerFormat(version: number, subject: string, steps = migrations): void {
  if (version <= steps.length) return;
  const message = `${subject} was saved by a newer SpringLab and has not been touched. Open it with that version.`;
  throw new UserError(message, 'conflict');
}

/** Brings a workspace's database to the present format: first a copy of it, and then every step or none. */
export function migrate(database: DatabaseSync, folder: string, steps = migrations): void {
  const version = formatVersion(database);
  refuseNewerFormat(version, folder, steps);
  if (version === steps.length) return;
  if (version > 0) saveSafetyCopy(database, folder, `before-format-${steps.length}`);
  database.exec('BEGIN IMMEDIATE');
  try {
    // Another process may have got here first.
    const lockedVersion = formatVersion(database);
    for (const step of steps.slice(lockedVersion)) database.exec(step);
    database.exec(`PRAGMA user_version = ${Math.max(lockedVersion, steps.length)}; COMMIT`);
  } catch (error) {
    if (database.isTransaction) database.exec('ROLLBACK');
    const cause = `${folder} could not be brought to this version's format, and is as it was: ${messageOf(error)}`;
    throw new UserError(`${cause}. Check the disk, or use the version that saved it.`, 'storage');
  }
  // Puts the new version into the main file, where an older program looks before it opens anything.
  database.exec('PRAGMA wal_checkpoint');
}
