import type { DatabaseSync } from 'node:sqlite';
import { UserError } from '#app/errors/user-error.ts';
import { documents } from './migrations/001-documents.ts';
import { springIndex } from './migrations/002-spring-index.ts';

/** A workspace's format version is the number of these that it has had. A released one is never edited. */
const migrations = [documents, springIndex];

function formatVersion(database: DatabaseSync): number {
  return (database.prepare('PRAGMA user_version').get() as { user_version: number }).user_version;
}

export function migrate(database: DatabaseSync, folder: string): void {
  if (formatVersion(database) > migrations.length) {
    throw new UserError(
      `${folder} was saved by a newer SpringLab and has not been touched. Open it with that version.`,
    );
  }
  if (formatVersion(database) === migrations.length) return;
  database.exec('BEGIN IMMEDIATE');
  for (const migration of migrations.slice(formatVersion(database))) database.exec(migration);
  database.exec(`PRAGMA user_version = ${migrations.length}; COMMIT`);
}
