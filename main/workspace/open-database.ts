import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import type { Obstacle } from '#app/api/workspace.ts';
import { UserError } from '#app/errors/user-error.ts';
import { databaseDamage, toFailure } from '#main/base/failure.ts';
import { hasRoom } from '#main/files/free-space.ts';
import { pause, readAt, storageError } from '#main/recordings/disk.ts';
import { checkedTables, keepChecksums } from './checksums.ts';
import { databaseUri } from './database-uri.ts';
import { BACKUPS_FOLDER, DATABASE_FILE, RECORDINGS_FOLDER, SIGN_FILE } from './layout.ts';
import { checkedFormat, formatVersion, migrate, migrations } from './migrate.ts';
import { openForViewing } from './open-for-viewing.ts';

const BUSY_TIMEOUT_MS = 10_000;
const EARLIER_PATIENCE_MS = 5000;
const PROBE_PAUSE_MS = 20;
const SQLITE_BUSY = 5;
const SQLITE_READONLY = 8;
const [WRITE_VERSION_AT, LAST_WRITE_VERSION] = [18, 2];
/** Beside a copy of the database, which a migration makes. */
const WORKING_BYTES = 2 ** 20;

export interface OpenedDatabase {
  database: DatabaseSync;
  /** Why it can only be viewed. */
  obstacle?: Obstacle;
}

const isBusy = (error: unknown): boolean => (error as { errcode?: number }).errcode === SQLITE_BUSY;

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

/** The database is gone or has been emptied, though the workspace's other files show that there was one. */
function isDatabaseLost(folder: string): boolean {
  const [database, backups] = [join(folder, DATABASE_FILE), join(folder, BACKUPS_FOLDER)];
  const hadOne =
    existsSync(join(folder, SIGN_FILE)) ||
    (existsSync(backups) && readdirSync(backups).some((name) => /^(daily-.*\.sqlite|damaged-.*)$/.test(name)));
  return hadOne && !statSync(database, { throwIfNoEntry: false })?.size;
}

/** Sound or not. */
export function isWorkspace(folder: string): boolean {
  return existsSync(join(folder, DATABASE_FILE)) || isDatabaseLost(folder);
}

function leaveSign(folder: string): void {
  const text = `This folder is a SpringLab workspace. Its database is ${DATABASE_FILE}. Copy or move the folder as a whole.\n`;
  try {
    writeFileSync(join(folder, SIGN_FILE), text, { flag: 'wx' });
  } catch {
    // It is there already, or the disk is full.
  }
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

/** An earlier SpringLab that stayed open would go on writing in its own format. */
function awaitEarlierProgram(folder: string, path: string): void {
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
