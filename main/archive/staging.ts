import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { draftFolder } from '#main/recordings/recording-folders.ts';
import { claimFolder } from '#main/recordings/writer-claim.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

/**
 * Lends an empty folder on the workspace's own disk, from which a recording can be moved in by renaming it.
 * It passes for an unfinished import, so that the next start clears it away if this process is killed.
 */
export async function withStaging<Result>(
  workspace: Workspace,
  work: (staging: string) => Promise<Result>,
): Promise<Result> {
  const staging = draftFolder(workspace.recordingFolder(randomUUID()));
  try {
    mkdirSync(staging);
    claimFolder(staging);
    return await work(staging);
  } finally {
    await rm(staging, { recursive: true, force: true, maxRetries: 3 });
  }
}
