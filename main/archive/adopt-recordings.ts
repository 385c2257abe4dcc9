import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { UserError } from '#app/errors/user-error.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import type { Progress } from '#main/base/call.ts';
import { HELD_PATIENCE_MS, renameDurably } from '#main/base/disk.ts';
import { addManifestChecksums } from '#main/recordings/manifest.ts';
import { mendRecording } from '#main/recordings/mend-recording.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { recordingBytes, recordingFolders } from '#main/recordings/recording-folders.ts';
import { hasLiveWriter } from '#main/recordings/writer-claim.ts';
import { RECORDINGS_FOLDER } from '#main/workspace/layout.ts';
import { safetyCopyPath } from '#main/workspace/safety-copy.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { recordingFaults } from './check-workspace.ts';

/** Where the recordings go. With `putsBack`, the archive's description of the same samples is the one that counts. */
export interface Adopter {
  folder: string;
  putsBack: boolean;
}

function infoOf(folder: string): RecordingInfo | undefined {
  try {
    return openRecording(folder).info;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** How many samples and times pass their checksums. */
function soundSamples(folder: string): number {
  const recording = openRecording(folder);
  let count = 0;
  for (const channel of recording.info.channels.keys()) {
    for (const series of [recording.samples(channel), recording.times(channel) ?? []].flat()) {
      for (const block of blocksOf(series)) for (const value of block) if (!Number.isNaN(value)) count++;
    }
  }
  return count;
}

/** Gives what the user should know. The one that is replaced is set aside, never deleted. */
function replace(target: string, copy: string, workspaceFolder: string): string[] {
  const aside = safetyCopyPath(workspaceFolder, `replaced-recording-${basename(target)}`);
  const hadMore = recordingBytes(target, '.samples') > recordingBytes(copy, '.samples');
  renameDurably(target, aside, HELD_PATIENCE_MS);
  renameDurably(copy, target, HELD_PATIENCE_MS);
  const { name } = infoOf(target)!;
  return hadMore ? [`The damaged recording "${name}" was longer than the one put back. It is kept in ${aside}`] : [];
}

/** Moves a recording in, or mends the workspace's own from it, unless that is as good. */
function adoptRecording(copy: string, { folder, putsBack }: Adopter): { isTaken: boolean; warnings: string[] } {
  const target = join(folder, RECORDINGS_FOLDER, basename(copy));
  if (!existsSync(target)) {
    renameDurably(copy, target, HELD_PATIENCE_MS);
    return { isTaken: true, warnings: recordingFaults(target) };
  }
  if (hasLiveWriter(target)) return { isTaken: false, warnings: [] };
  const [own, theirs, faults] = [infoOf(target), infoOf(copy), recordingFaults(target)];
  const isAlike = isDeepStrictEqual(own, theirs);
  if (!theirs || (isAlike && faults.length === 0)) return { isTaken: false, warnings: faults };
  const isMended = own !== undefined && faults.length > 0 && mendRecording(target, copy);
  const gain = own ? soundSamples(copy) - soundSamples(target) : Infinity;
  // Damage from before a manifest got its checksum shows only against a backup.
  const isRedescribed = putsBack && !isAlike && own?.state === 'complete' && theirs.state === 'complete';
  const isBetter = gain > 0 || (gain === 0 && isRedescribed);
  if (!isBetter && !isMended) return { isTaken: false, warnings: faults };
  return { isTaken: true, warnings: [...(isBetter ? replace(target, copy, folder) : []), ...recordingFaults(target)] };
}

/** Takes over the recordings of an unpacked archive. Gives how many were needed, and what is still damaged. */
export function adoptRecordings(
  source: Workspace,
  adopter: Adopter,
  progress: Progress,
): { recordings: number; warnings: string[] } {
  // The archive may be of a read-only workspace, which was migrated only in memory.
  addManifestChecksums(source.recordingsFolder);
  const outcomes = recordingFolders(source.recordingsFolder).map((folder, index, all) => {
    progress(index / all.length);
    return adoptRecording(folder, adopter);
  });
  return {
    recordings: outcomes.filter(({ isTaken }) => isTaken).length,
    warnings: outcomes.flatMap(({ warnings }) => warnings),
  };
}
