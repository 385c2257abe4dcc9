import { accessSync, closeSync, constants, existsSync, mkdirSync, openSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import type { Obstacle } from '#app/api/workspace.ts';
import { UserError } from '#app/errors/user-error.ts';
import { databaseDamage, toFailure } from '#main/base/failure.ts';
import { hasRoom } from '#main/files/free-space.ts';
import { storageError } from '#main/recordings/disk.ts';
import { databaseUri } from './database-uri.ts';
import { BACKUPS_FOLDER, DATABASE_FILE, RECORDINGS_FOLDER } from './layout.ts';
import { formatVersion, migrate, refuseNewerFormat } from './migrate.ts';
import { openForViewing } from './open-for-viewing.ts';

const BUSY_TIMEOUT_MS = 10_000;
const SQLITE_BUSY = 5;
/** Beside a copy of the database, which a migration makes. */
const WORKING_BYTES = 2 ** 20;

export interface OpenedDatabase {
  database: DatabaseSync;
  /** Why it can only be viewed. */
  obstacle?: Obstacle;
}

const isBusy = (error: unknown): boolean => (error as { errcode?: number }).errcode === SQLITE_BUSY;

/** Reads the version without a lock, a journal or any other trace. Zero when it cannot be read in that way. */
export function peekFormatVersion(path: string): number {
  let database: DatabaseSync | undefined;
  try {
    database = new DatabaseSync(databaseUri(path, 'immutable=1'), { readOnly: true });
    return formatVersion(database);
  } catch {
    return 0;
  } finally {
    database?.close();
  }
}

/** The database is gone or has been emptied, though the workspace's own copies show that there was one. */
export function isDatabaseLost(folder: string): boolean {
  const [database, backups] = [join(folder, DATABASE_FILE), join(folder, BACKUPS_FOLDER)];
  if (!existsSync(backups) || (existsSync(database) && statSync(database).size > 0)) return false;
  return readdirSync(backups).some((name) => /^(daily-.*\.sqlite|damaged-.*)$/.test(name));
}

function isWritable(place: string): boolean {
  try {
    accessSync(place, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function requireWritable(folder: string, path: string): void {
  if (statSync(folder, { throwIfNoEntry: false })?.isFile()) {
    throw new UserError(`${folder} is a file, and a workspace is a folder. If it is a backup, restore it.`);
  }
  try {
    mkdirSync(folder, { recursive: true });
    for (const place of [folder, path].filter(existsSync)) accessSync(place, constants.W_OK);
    // Windows shows its access lists only to one who opens the file. Elsewhere, closing it would drop SQLite's locks.
    if (process.platform === 'win32' && existsSync(path)) closeSync(openSync(path, 'r+'));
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
      if (!isBusy(error) || Date.now() > deadline) throw error;
    }
  }
}

function openForWriting(folder: string, path: string): DatabaseSync {
  requireWritable(folder, path);
  const database = new DatabaseSync(path, { timeout: BUSY_TIMEOUT_MS });
  try {
    database.exec('PRAGMA synchronous = FULL');
    migrate(database, folder);
    useWriteAheadLog(database);
    mkdirSync(join(folder, RECORDINGS_FOLDER), { recursive: true });
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/**
 * Opens or creates the database of a workspace folder, in the present format. Each commit is synced to the disk.
 * One that is there but cannot be written to is opened for viewing.
 */
export function openDatabase(folder: string): OpenedDatabase {
  const path = join(folder, DATABASE_FILE);
  if (isDatabaseLost(folder)) throw databaseDamage();
  refuseNewerFormat(peekFormatVersion(path), folder);
  try {
    return { database: openForWriting(folder, path) };
  } catch (error) {
    const size = existsSync(path) ? statSync(path).size : 0;
    if (toFailure(error).code !== 'storage' || isBusy(error) || size === 0) throw error;
    const isFull = isWritable(folder) && !hasRoom(folder, size + WORKING_BYTES);
    return { database: openForViewing(folder, BUSY_TIMEOUT_MS), obstacle: isFull ? 'disk-full' : 'read-only' };
  }
}
