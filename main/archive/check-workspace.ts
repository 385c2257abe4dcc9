import { existsSync, readdirSync } from 'node:fs';
import { basename } from 'node:path';
import type { WorkspaceCheck } from '#app/api/archive.ts';
import type { Test } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Progress } from '#main/base/call.ts';
import { databaseDamage } from '#main/base/failure.ts';
import { deletedRunsOf } from '#main/campaign/deleted-runs.ts';
import { finishRemovals } from '#main/deleted/remove-for-good.ts';
import { recordingFolders } from '#main/recordings/recording-folders.ts';
import { verifyRecording } from '#main/recordings/verify-recording.ts';
import { hasLiveWriter } from '#main/recordings/writer-claim.ts';
import { attachmentFaults } from '#main/attachments/attachment-store.ts';
import { isDeleted, type Row } from '#main/workspace/checked-table.ts';
import { rowDamage } from '#main/workspace/row-names.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { isRecordingFile } from './archive-layout.ts';

/** A run's need of a recording, and the words that name the run. */
interface Use {
  recordingId: string;
  place: string;
}

/** Of every table. Damage to the database's own structure is thrown, since then no row can be trusted to be found. */
export function damagedRows(workspace: Workspace): Row[] {
  if (!workspace.isIntact()) throw databaseDamage();
  return workspace.tables.flatMap((table) => table.damaged());
}

export function databaseFaults(workspace: Workspace): string[] {
  const ofRows = damagedRows(workspace).map((row) => rowDamage(row));
  // A test may have been damaged before it got its checksum.
  const ofTests = testsOf(workspace)
    .entries()
    .flatMap(({ damage }) => damage ?? []);
  return [...new Set([...ofRows, ...ofTests].map(({ message }) => message))];
}

export function recordingFaults(folder: string, progress?: Progress): string[] {
  try {
    const faults = verifyRecording(folder, progress);
    // A live writer may have been writing its last samples again.
    return faults.length > 0 && hasLiveWriter(folder) ? verifyRecording(folder) : faults;
  } catch (error) {
    if (error instanceof UserError) return [error.message];
    throw error;
  }
}

export function usesIn({ title, runs }: Test, where = ''): Use[] {
  return runs.map(({ recordingId, name }) => ({ recordingId, place: `run "${name}" in "${title}"${where}` }));
}

function allUses(workspace: Workspace): Use[] {
  const where = ' (among the deleted items)';
  const ofTests = testsOf(workspace)
    .everyEntry()
    .flatMap(({ row, document }) => (document ? usesIn(document, isDeleted(row) ? where : '') : []));
  const ofRuns = deletedRunsOf(workspace)
    .everyEntry()
    .flatMap(({ document }) => document ?? [])
    .map(({ name, run }) => ({ recordingId: run.recordingId, place: `run "${name}"${where}` }));
  return [...ofTests, ...ofRuns];
}

export function missingRecordings(workspace: Workspace, uses = allUses(workspace)): string[] {
  return uses
    .filter(({ recordingId }) => !existsSync(workspace.recordingFolder(recordingId)))
    .map(({ place }) => `The recording of ${place} is missing. Restore a backup that has it.`);
}

/** Reads every sample in these folders, and names the run of each that is damaged. */
export function damagedRecordings(folders: readonly string[], uses: readonly Use[], progress: Progress): string[] {
  const byRecording = Map.groupBy(uses, ({ recordingId }) => recordingId);
  return folders.flatMap((folder, index) => {
    const use = byRecording.get(basename(folder))?.[0];
    // A writer makes its folder before its first file.
    if (!use && !readdirSync(folder).some(isRecordingFile)) return [];
    const whose = use ? `This is ${use.place}.` : `If no test needs it, you can delete the folder ${folder}`;
    const faults = recordingFaults(folder, (share) => progress((index + share) / folders.length));
    return faults.map((fault) => `${fault} ${whose}`);
  });
}

export function checkWorkspace(workspace: Workspace, progress: Progress): WorkspaceCheck {
  finishRemovals(workspace);
  const [ofDatabase, uses] = [databaseFaults(workspace), allUses(workspace)];
  const folders = recordingFolders(workspace.recordingsFolder);
  const faults = [
    ...ofDatabase,
    ...missingRecordings(workspace, uses),
    ...damagedRecordings(folders, uses, progress),
    ...attachmentFaults(workspace),
  ];
  return { recordings: folders.length, faults };
}
