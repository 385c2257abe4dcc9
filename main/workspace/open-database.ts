import { accessSync, closeSync, constants, existsSync, mkdirSync, openSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import type { Obstacle } from '#app/api/workspace.ts';
import { UserError } from '#app/errors/user-error.ts';
import { databaseDamage, toFailure } from '#main/base/failure.ts';
import { hasRoom } from '#main/files/free-space.ts';
import { storageError } from '#main/base/disk.ts';
import { checkedTables, keepChecksums } from './checksums.ts';
import { isDatabaseLost, leaveSign } from './is-workspace.ts';
import { DATABASE_FILE, RECORDINGS_FOLDER } from './layout.ts';
import { migrate } from './migrate.ts';
import { openForViewing } from './open-for-viewing.ts';
import { awaitEarlierProgram, peekFormat, SQLITE_BUSY } from './probe-database.ts';

const BUSY_TIMEOUT_MS = 10_000;
/** Beside a copy of the database, which a migration makes. */
const WORKING_BYTES = 2 ** 20;

export interface OpenedDatabase {
  database: DatabaseSync;
  /** Why it can only be viewed. */
  obstacle?: Obstacle;
}

const isBusy = (error: unknown): boolean => (error as { errcode?: number }).errcode === SQLITE_BUSY;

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
  awaitEarlierProgram(folder, path);
  const database = new DatabaseSync(path, { timeout: BUSY_TIMEOUT_MS });
  try {
    database.exec('PRAGMA synchronous = FULL');
    migrate(database, folder);
    useWriteAheadLog(database);
    keepChecksums(database, checkedTables(database));
    mkdirSync(join(folder, RECORDINGS_FOLDER), { recursive: true });
    leaveSign(folder);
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
  peekFormat(path, folder);
  try {
    return { database: openForWriting(folder, path) };
  } catch (error) {
    const size = existsSync(path) ? statSync(path).size : 0;
    if (toFailure(error).code !== 'storage' || isBusy(error) || size === 0) throw error;
    const isFull = isWritable(folder) && !hasRoom(folder, size + WORKING_BYTES);
    return { database: openForViewing(folder, BUSY_TIMEOUT_MS), obstacle: isFull ? 'disk-full' : 'read-only' };
  }
}
