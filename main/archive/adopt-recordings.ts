import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { UserError } from '#app/errors/user-error.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import type { Progress } from '#main/base/call.ts';
import { HELD_PATIENCE_MS, renameDurably } from '#main/recordings/disk.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { recordingFolders } from '#main/recordings/recording-folders.ts';
import { hasLiveWriter } from '#main/recordings/writer-claim.ts';
import { RECORDINGS_FOLDER } from '#main/workspace/layout.ts';
import { safetyCopyPath } from '#main/workspace/safety-copy.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { recordingFaults } from './check-workspace.ts';

/** How many samples and times pass their checksums; −1 for a recording that does not open. */
function soundSamples(folder: string): number {
  try {
    const recording = openRecording(folder);
    let count = 0;
    for (const channel of recording.info.channels.keys()) {
      for (const series of [recording.samples(channel), recording.times(channel) ?? []].flat()) {
        for (const block of blocksOf(series)) for (const value of block) if (!Number.isNaN(value)) count++;
      }
    }
    return count;
  } catch (error) {
    if (error instanceof UserError) return -1;
    throw error;
  }
}

/** Moves a recording in, unless the workspace has as good a copy. A worse one is set aside, never deleted. */
function adoptRecording(folder: string, target: string, workspaceFolder: string): boolean {
  if (existsSync(target)) {
    if (hasLiveWriter(target) || soundSamples(target) >= soundSamples(folder)) return false;
    renameDurably(target, safetyCopyPath(workspaceFolder, `replaced-recording-${basename(folder)}`), HELD_PATIENCE_MS);
  }
  renameDurably(folder, target, HELD_PATIENCE_MS);
  return true;
}

/** Takes over the recordings of an unpacked archive. Gives how many were needed, and what is damaged in those. */
export function adoptRecordings(
  source: Workspace,
  workspaceFolder: string,
  progress: Progress,
): { recordings: number; warnings: string[] } {
  const adopted = recordingFolders(source.recordingsFolder).flatMap((folder, index, all) => {
    progress(index / all.length);
    const target = join(workspaceFolder, RECORDINGS_FOLDER, basename(folder));
    return adoptRecording(folder, target, workspaceFolder) ? [recordingFaults(target)] : [];
  });
  return { recordings: adopted.length, warnings: adopted.flat() };
}
