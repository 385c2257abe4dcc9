import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BACKUPS_FOLDER, DATABASE_FILE, SIGN_FILE } from './layout.ts';

/** The database is gone or has been emptied, though the workspace's other files show that there was one. */
export function isDatabaseLost(folder: string): boolean {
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

export function leaveSign(folder: string): void {
  const text = `This folder is a SpringLab workspace. Its database is ${DATABASE_FILE}. Copy or move the folder as a whole.\n`;
  try {
    writeFileSync(join(folder, SIGN_FILE), text, { flag: 'wx' });
  } catch {
    // It is there already, or the disk is full.
  }
}
