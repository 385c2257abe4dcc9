import { hash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { crc32 } from 'node:zlib';
import { buildDigest } from '#main/base/build-digest.ts';
import type { StepStore } from '#main/base/step-cache.ts';
import { discard } from '#main/files/discard.ts';
import { hasRoom } from '#main/files/free-space.ts';
import { CACHE_FOLDER } from '#main/workspace/layout.ts';
import { SQLITE_BUSY } from '#main/workspace/probe-database.ts';

const MOST_BYTES = 256 * 2 ** 20;
/** Recordings need the disk more. */
const LEFT_FREE = 2 ** 30;

const SCHEMA = `
  PRAGMA journal_mode = WAL;
  PRAGMA synchronous = OFF;
  CREATE TABLE IF NOT EXISTS steps (key TEXT NOT NULL UNIQUE, checksum INTEGER NOT NULL, output BLOB NOT NULL) STRICT;`;
const USED_BYTES =
  'SELECT (page_count - freelist_count) * page_size AS used FROM pragma_page_count, pragma_freelist_count, pragma_page_size';
const DROP_OLDEST = 'DELETE FROM steps WHERE rowid <= (SELECT min(rowid) + (max(rowid) - min(rowid)) / 4 FROM steps)';

const checksumOf = (key: string, bytes: Uint8Array): number => crc32(bytes, crc32(key));

/**
 * The outputs of steps, in a workspace's `cache` folder, for this build alone. Nothing depends on it: an output that fails its
 * checksum is worked out again, and after any other fault the folder is thrown away.
 */
export class StoredSteps implements StepStore {
  private readonly folder: string;
  private readonly capacity: number;
  private database: DatabaseSync | undefined;
  private isClosed = false;

  constructor(workspaceFolder: string, capacity = MOST_BYTES) {
    this.folder = join(workspaceFolder, CACHE_FOLDER);
    this.capacity = capacity;
  }

  get(step: string): Uint8Array | undefined {
    return this.attempt(step, (database, key) => {
      const row = database.prepare('SELECT checksum, output FROM steps WHERE key = ?').get(key);
      const output = row?.output as Uint8Array | undefined;
      return output && row!.checksum === checksumOf(key, output) ? output : undefined;
    });
  }

  put(step: string, bytes: Uint8Array): void {
    this.attempt(step, (database, key) => {
      if (bytes.length > this.capacity / 4 || !hasRoom(this.folder, LEFT_FREE)) return;
      while (Number(database.prepare(USED_BYTES).get()!.used) + bytes.length > this.capacity)
        if (database.prepare(DROP_OLDEST).run().changes === 0) return;
      database.prepare('REPLACE INTO steps VALUES (?, ?, ?)').run(key, checksumOf(key, bytes), bytes);
    });
  }

  close(): void {
    this.isClosed = true;
    this.release();
  }

  private release(): void {
    this.database?.close();
    this.database = undefined;
  }

  private attempt<Result>(step: string, work: (database: DatabaseSync, key: string) => Result): Result | undefined {
    if (this.isClosed) return undefined;
    try {
      if (!this.database) {
        mkdirSync(this.folder, { recursive: true });
        (this.database = new DatabaseSync(join(this.folder, 'steps.sqlite'))).exec(SCHEMA);
      }
      return work(this.database, hash('sha256', buildDigest() + step, 'base64'));
    } catch (error) {
      // Another program on the same workspace may be writing to it.
      if ((error as { errcode?: number }).errcode === SQLITE_BUSY) return void this.release();
      this.close();
      discard(this.folder);
      return undefined;
    }
  }
}
