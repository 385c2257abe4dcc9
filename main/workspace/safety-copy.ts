import { closeSync, fsyncSync, mkdirSync, openSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { DatabaseSync } from 'node:sqlite';
import { renameDurably } from '#main/recordings/disk.ts';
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

/** Saves the database in the `backups` folder, whole or not at all, and gives the path. Recordings never change. */
export function saveSafetyCopy(database: DatabaseSync, folder: string, label: string): string {
  const path = `${safetyCopyPath(folder, label)}.sqlite`;
  const draft = `${path}.${process.pid}.part`;
  try {
    copyDatabase(database, draft);
    const descriptor = openSync(draft, 'r+');
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameDurably(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
  return path;
}
