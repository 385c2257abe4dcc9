// Removing for good begins with an empty file for each item, which even a full disk takes. From then on the item is
// never restored, and whoever finds the mark after a kill finishes the work.
import { hash } from 'node:crypto';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { syncFolder } from '#main/base/disk.ts';
import type { Row } from './checked-table.ts';

const PREFIX = 'removing-';

/** With the time of the deletion, so that a mark never falls on a later one. */
function markOf(folder: string, { table, id, values }: Row): string {
  return join(folder, PREFIX + hash('sha1', `${table} ${id} ${values.deleted_at}`));
}

/** Gives the paths of the marks. */
export function markForRemoval(folder: string, rows: readonly Row[]): string[] {
  const marks = rows.map((row) => markOf(folder, row));
  for (const mark of marks) writeFileSync(mark, '');
  syncFolder(folder);
  return marks;
}

export function isMarkedForRemoval(folder: string, row: Row): boolean {
  return existsSync(markOf(folder, row));
}

/** The paths of the marks in a workspace. */
export function removalMarks(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.startsWith(PREFIX))
    .map((name) => join(folder, name));
}
