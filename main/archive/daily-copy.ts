import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '#app/errors/user-error.ts';
import { localDay } from '#app/text/local-time.ts';
import { discard } from '#main/files/discard.ts';
import { hasRoom } from '#main/files/free-space.ts';
import { BACKUPS_FOLDER, DATABASE_FILE } from '#main/workspace/layout.ts';
import { saveCopy } from '#main/workspace/safety-copy.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { damagedRows } from './check-workspace.ts';

const MOST_KEPT = 5;
/** A copy must not take the room that a recording needs. */
const SPARE_BYTES = 100 * 2 ** 20;
const DRAFT_LIFE_MS = 3_600_000;

function filesIn(workspaceFolder: string, pattern: RegExp): { path: string; changed: Date }[] {
  const folder = join(workspaceFolder, BACKUPS_FOLDER);
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => pattern.test(name))
    .map((name) => ({ path: join(folder, name), changed: statSync(join(folder, name)).mtime }))
    .sort((a, b) => b.changed.getTime() - a.changed.getTime());
}

/** Every copy of the database that a workspace has made by itself, the latest first. */
export function databaseCopies(workspaceFolder: string): { path: string; changed: Date }[] {
  return filesIn(workspaceFolder, /\.sqlite$/);
}

export function todaysCopy(workspaceFolder: string): string {
  return join(workspaceFolder, BACKUPS_FOLDER, `daily-${localDay(Date.now())}.sqlite`);
}

/** Saves today's copy of the database, and removes the oldest. A damaged database never pushes a sound copy out. */
export function saveDailyCopy(workspace: Workspace): void {
  const { folder } = workspace;
  const isSound = damagedRows(workspace).length === 0;
  for (const { path, changed } of filesIn(folder, /\.part$/))
    if (Date.now() - changed.getTime() > DRAFT_LIFE_MS) discard(path);
  if (!hasRoom(folder, statSync(join(folder, DATABASE_FILE)).size + SPARE_BYTES))
    throw new UserError('The disk has too little room for it.', 'storage');
  const today = todaysCopy(folder);
  mkdirSync(join(folder, BACKUPS_FOLDER), { recursive: true });
  saveCopy(workspace.database, today);
  if (!isSound) return;
  const earlier = filesIn(folder, /^daily-[\d-]+\.sqlite$/).filter(({ path }) => path !== today);
  for (const { path } of earlier.slice(MOST_KEPT - 1)) discard(path);
}
