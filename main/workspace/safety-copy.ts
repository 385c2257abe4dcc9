import { closeSync, fsyncSync, mkdirSync, openSync } from 'node:fs';
import { join } from 'node:path';
import type { DatabaseSync } from 'node:sqlite';
import { discard } from '#main/files/discard.ts';
import { HELD_PATIENCE_MS, renameDurably } from '#main/base/disk.ts';
import { BACKUPS_FOLDER } from './layout.ts';

/** A consistent copy, even while others write. Reading the file itself would drop this process's locks on it. */
export function copyDatabase(database: DatabaseSync, path: string): void {
  database.prepare('VACUUM INTO ?').run(path);
}

/** A new name in the workspace's `backups` folder, such as `before-restore-2026-03-12T09-30-00-000Z`. */
export function safetyCopyPath(folder: string, label: string): string {
  mkdirSync(join(folder, BACKUPS_FOLDER), { recursive: true });
  return join(folder, BACKUPS_FOLDER, `${label}-${new Date().toISOString().replace(/[:.]/g, '-')}`);
}

/** Saves the database under `path`, whole or not at all. */
export function saveCopy(database: DatabaseSync, path: string): void {
  const draft = `${path}.${process.pid}.part`;
  try {
    copyDatabase(database, draft);
    const descriptor = openSync(draft, 'r+');
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameDurably(draft, path, HELD_PATIENCE_MS);
  } finally {
    discard(draft);
  }
}

/** Saves the database in the `backups` folder, and gives the path. Recordings never change. */
export function saveSafetyCopy(database: DatabaseSync, folder: string, label: string): string {
  const path = `${safetyCopyPath(folder, label)}.sqlite`;
  saveCopy(database, path);
  return path;
}
