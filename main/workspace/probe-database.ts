// What is found out about a database through a connection that lasts only for that question.
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { UserError } from '#app/errors/user-error.ts';
import { toFailure } from '#main/base/failure.ts';
import { pause, readAt } from '#main/base/disk.ts';
import { databaseUri } from './database-uri.ts';
import { DATABASE_FILE } from './layout.ts';
import { checkedFormat, formatVersion, migrations } from './migrate.ts';

const EARLIER_PATIENCE_MS = 5000;
const PROBE_PAUSE_MS = 20;
export const SQLITE_BUSY = 5;
const SQLITE_READONLY = 8;
const [WRITE_VERSION_AT, LAST_WRITE_VERSION] = [18, 2];

/** SQLite's code for why another connection could not begin to write just now, if it could not. */
function probe(path: string, locking: 'NORMAL' | 'EXCLUSIVE'): number | undefined {
  const database = new DatabaseSync(path);
  try {
    return void database.exec(`PRAGMA locking_mode = ${locking}; BEGIN IMMEDIATE; ROLLBACK`);
  } catch (error) {
    return (error as { errcode?: number }).errcode;
  } finally {
    database.close();
  }
}

/** Damage to one byte of the header makes SQLite refuse every write, and its own check does not show that. */
export function forbidsWriting(folder: string): boolean {
  const [path, version] = [join(folder, DATABASE_FILE), new Uint8Array(1)];
  // Reading the file drops this process's locks on it, so that is done only when no write can come.
  if (probe(path, 'NORMAL') === SQLITE_READONLY) readAt(path, version, WRITE_VERSION_AT);
  return version[0]! > LAST_WRITE_VERSION;
}

/** Reads the format without a lock, a journal or any other trace, and refuses a newer one. Zero when it cannot be read so. */
export function peekFormat(path: string, subject: string): number {
  let database: DatabaseSync | undefined;
  try {
    database = new DatabaseSync(databaseUri(path, 'immutable=1'), { readOnly: true });
    const version = formatVersion(database);
    return version > migrations.length ? checkedFormat(database, subject) : version;
  } catch (error) {
    if (toFailure(error).code === 'conflict') throw error;
    return 0;
  } finally {
    database?.close();
  }
}

/** An earlier SpringLab that stayed open would go on writing in its own format. */
export function awaitEarlierProgram(folder: string, path: string): void {
  const isEarlier = (format: number): boolean => format > 0 && format < migrations.length;
  let deadline = Date.now() + EARLIER_PATIENCE_MS;
  while (isEarlier(peekFormat(path, folder)) && probe(path, 'EXCLUSIVE') === SQLITE_BUSY) {
    // One that is writing may be this version, which is migrating.
    if (probe(path, 'NORMAL') === SQLITE_BUSY) deadline = Date.now() + EARLIER_PATIENCE_MS;
    if (Date.now() > deadline)
      throw new UserError(`${folder} is open in an earlier SpringLab. Close that, and try again.`, 'conflict');
    pause(PROBE_PAUSE_MS * (1 + Math.random()));
  }
}
