import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import type { LastBackup } from '#app/api/archive.ts';
import { BACKUPS_FOLDER } from '#main/workspace/layout.ts';

const noteSchema = z.object({ path: z.string(), savedAt: z.iso.datetime() });
const notePath = (workspaceFolder: string): string => join(workspaceFolder, BACKUPS_FOLDER, 'last-full-backup.json');

export function lastBackupOf(workspaceFolder: string): LastBackup | undefined {
  try {
    return noteSchema.parse(JSON.parse(readFileSync(notePath(workspaceFolder), 'utf8')));
  } catch {
    return undefined;
  }
}

/** Notes that the file at `path`, an absolute one, has just been written. */
export function noteBackup(workspaceFolder: string, path: string): LastBackup {
  const note = { path, savedAt: new Date().toISOString() };
  try {
    mkdirSync(dirname(notePath(workspaceFolder)), { recursive: true });
    writeFileSync(notePath(workspaceFolder), JSON.stringify(note, null, 2));
  } catch {
    // The workspace is full or read-only. The backup is no worse for that.
  }
  return note;
}
