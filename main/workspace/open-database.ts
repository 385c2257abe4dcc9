import { accessSync, constants, existsSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { pathToFileURL } from 'node:url';
import { UserError } from '#app/errors/user-error.ts';
import { storageError } from '#main/recordings/disk.ts';
import { DATABASE_FILE } from './layout.ts';
import { formatVersion, migrate, refuseNewerFormat } from './migrate.ts';

const BUSY_TIMEOUT_MS = 10_000;
const SQLITE_BUSY = 5;

/** Reads the version without a lock, a journal or any other trace. Zero when it cannot be read in that way. */
export function peekFormatVersion(path: string): number {
  let database: DatabaseSync | undefined;
  try {
    database = new DatabaseSync(new URL('?immutable=1', pathToFileURL(path)), { readOnly: true });
    return formatVersion(database);
  } catch {
    return 0;
  } finally {
    database?.close();
  }
}

function requireWritable(folder: string, path: string): void {
  if (statSync(folder, { throwIfNoEntry: false })?.isFile()) {
    throw new UserError(`${folder} is a file, and a workspace is a folder. If it is a backup, restore it.`);
  }
  try {
    mkdirSync(folder, { recursive: true });
    for (const place of [folder, path].filter(existsSync)) accessSync(place, constants.W_OK);
  } catch (error) {
    throw storageError(error, `the workspace ${folder}`);
  }
}

/** Lets readers and a writer work at once. Of two processes that ask together, SQLite turns one away unasked. */
function useWriteAheadLog(database: DatabaseSync): void {
  for (const deadline = Date.now() + BUSY_TIMEOUT_MS; ;) {
    try {
      return database.exec('PRAGMA journal_mode = WAL');
    } catch (error) {
      if ((error as { errcode?: number }).errcode !== SQLITE_BUSY || Date.now() > deadline) throw error;
    }
  }
}

/** Opens or creates the database of a workspace folder, in the present format. Each commit is synced to the disk. */
export function openDatabase(folder: string): DatabaseSync {
  const path = join(folder, DATABASE_FILE);
  refuseNewerFormat(peekFormatVersion(path), folder);
  requireWritable(folder, path);
  const database = new DatabaseSync(path, { timeout: BUSY_TIMEOUT_MS });
  try {
    database.exec('PRAGMA synchronous = FULL');
    migrate(database, folder);
    useWriteAheadLog(database);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}
