import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { draftBeside } from '#main/files/write-whole.ts';
import { draftFolder } from '#main/recordings/recording-folders.ts';
import { claimFolder } from '#main/recordings/writer-claim.ts';
import { RECORDINGS_FOLDER } from '#main/workspace/layout.ts';

type Work<Result> = (staging: string) => Promise<Result>;

async function lend<Result>(staging: string, work: Work<Result>): Promise<Result> {
  try {
    return await work(staging);
  } finally {
    // Work that is done has not failed because another program still holds one of these files.
    await rm(staging, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);
  }
}

/**
 * Lends an empty folder on the workspace's own disk, from which a recording can be moved in by renaming it.
 * It passes for an unfinished import, so that the next start clears it away if this process is killed.
 */
export function withStaging<Result>(workspaceFolder: string, work: Work<Result>): Promise<Result> {
  return lend(draftFolder(join(workspaceFolder, RECORDINGS_FOLDER, randomUUID())), (staging) => {
    mkdirSync(staging, { recursive: true });
    claimFolder(staging);
    return work(staging);
  });
}

/** Lends an empty folder beside a file that is being written. The workspace's own disk may be full or read-only. */
export function withStagingBeside<Result>(path: string, work: Work<Result>): Promise<Result> {
  return lend(draftBeside(path), (staging) => {
    mkdirSync(staging);
    return work(staging);
  });
}
