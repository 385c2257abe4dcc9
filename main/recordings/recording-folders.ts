import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { discard } from '#main/files/discard.ts';
import { errorCodeOf, renameDurably } from '#main/base/disk.ts';
import { isClaimed } from './writer-claim.ts';

const DRAFT_SUFFIX = '.partial';
/** A writer makes its folder a moment before it claims it. */
const CLAIM_DELAY_MS = 2000;
/** An import or a restore may work for long between heartbeats, and its remains do no harm meanwhile. */
const DRAFT_PATIENCE_MS = 86_400_000;

/** Where a recording that is not live is written until it is finished. */
export function draftFolder(folder: string): string {
  return folder + DRAFT_SUFFIX;
}

function foldersIn(parent: string): string[] {
  if (!existsSync(parent)) return [];
  const entries = readdirSync(parent, { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
}

export const recordingIds = (parent: string): string[] =>
  foldersIn(parent).filter((name) => !name.endsWith(DRAFT_SUFFIX));

export const recordingFolders = (parent: string): string[] => recordingIds(parent).map((id) => join(parent, id));

/** The size of a recording's files, or of those that end in one way. */
export function recordingBytes(folder: string, ending = ''): number {
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith(ending)) : [];
  return files.reduce((bytes, file) => bytes + statSync(join(folder, file)).size, 0);
}

/** Removes a recording, finished or not. */
export function removeRecording(folder: string): void {
  for (const path of [folder, draftFolder(folder)]) rmSync(path, { recursive: true, force: true });
}

/** In one step, so that a crash leaves no half of it. What stays then passes for an unfinished import. */
export function removeFinishedRecording(folder: string): void {
  discard(draftFolder(folder));
  if (!existsSync(folder)) return;
  try {
    renameDurably(folder, draftFolder(folder));
  } catch (error) {
    // On a full disk even a new name may need room. Another program may be finishing the same removal.
    if (!['ENOSPC', 'EDQUOT', 'ENOENT'].includes(errorCodeOf(error) ?? '')) throw error;
  }
  [folder, draftFolder(folder)].forEach(discard);
}

/** Clears away what imports left in a workspace's `recordings` folder when their process was killed. */
export function removeAbandonedDrafts(parent: string): void {
  for (const name of foldersIn(parent).filter((each) => each.endsWith(DRAFT_SUFFIX))) {
    const folder = join(parent, name);
    const changed = statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (isClaimed(folder, DRAFT_PATIENCE_MS) || Math.abs(Date.now() - changed) < CLAIM_DELAY_MS) continue;
    discard(folder);
  }
}
