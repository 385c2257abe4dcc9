import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { profileFolder } from '#main/base/profile.ts';
import { renameDurably } from '#main/base/disk.ts';

const FILE_NAME = 'recent-workspaces.json';
const MOST_KEPT = 6;

/** Where the very first start makes a workspace. */
export function homeWorkspace(): string {
  return join(homedir(), 'SpringLab');
}

/** The folders that a window has had open, the latest first. */
export function recentWorkspaces(profile = profileFolder()): string[] {
  try {
    const stored = JSON.parse(readFileSync(join(profile, FILE_NAME), 'utf8')) as unknown[];
    return stored.filter((folder) => typeof folder === 'string');
  } catch {
    return [];
  }
}

export function rememberWorkspace(folder: string, profile: string): void {
  const recent = recentWorkspaces(profile);
  if (recent[0] === folder) return;
  const folders = [...new Set([folder, ...recent])].slice(0, MOST_KEPT);
  const draft = join(profile, `${FILE_NAME}.new`);
  mkdirSync(profile, { recursive: true });
  writeFileSync(draft, JSON.stringify(folders, null, 2), { flush: true });
  renameDurably(draft, join(profile, FILE_NAME));
}
