import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { UserError } from '#app/errors/user-error.ts';
import { defineChecksum } from './checksums.ts';
import { databaseUri } from './database-uri.ts';
import { DATABASE_FILE } from './layout.ts';
import { applyMigrations, checkedFormat, migrations } from './migrate.ts';

/** Even a reader needs the two files of the write-ahead log, and here it cannot make them. */
function readingOptions(path: string): string {
  const log = statSync(`${path}-wal`, { throwIfNoEntry: false });
  if (log && existsSync(`${path}-shm`)) return 'readonly_shm=1';
  if (!log?.size) return 'immutable=1';
  throw new UserError(
    `The last changes are in ${path}-wal, which cannot be read here. Copy the whole workspace to a folder that you can write to.`,
    'storage',
  );
}

function migratedInMemory(stored: DatabaseSync, version: number): DatabaseSync {
  const copy = new DatabaseSync(':memory:');
  defineChecksum(copy);
  for (const step of migrations.slice(0, version)) copy.exec(step);
  for (const { name } of copy.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").all()) {
    const rows = stored.prepare(`SELECT * FROM ${name} NOT INDEXED`);
    const insert = copy.prepare(`INSERT INTO ${name} VALUES (${rows.columns().map(() => '?')})`);
    for (const row of rows.iterate()) insert.run(...Object.values(row));
  }
  applyMigrations(copy, version);
  return copy;
}

/** Opens a workspace's database in the present format without writing a byte to its disk. */
export function openForViewing(folder: string, timeout: number): DatabaseSync {
  const path = join(folder, DATABASE_FILE);
  const stored = new DatabaseSync(databaseUri(path, readingOptions(path)), { readOnly: true, timeout });
  let opened: DatabaseSync | undefined;
  try {
    const version = checkedFormat(stored, folder);
    return (opened = version === migrations.length ? stored : migratedInMemory(stored, version));
  } finally {
    if (opened !== stored) stored.close();
  }
}
