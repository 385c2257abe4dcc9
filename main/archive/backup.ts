import { existsSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { ArchiveNotes } from '#app/api/archive.ts';
import { remedyFor } from '#app/errors/user-error.ts';
import type { Progress } from '#main/base/call.ts';
import { writeWhole } from '#main/files/write-whole.ts';
import { readManifest } from '#main/recordings/manifest.ts';
import { recordingFolders } from '#main/recordings/recording-folders.ts';
import { hasLiveWriter } from '#main/recordings/writer-claim.ts';
import { KeptFiles } from '#main/attachments/kept-files.ts';
import { DATABASE_FILE } from '#main/workspace/layout.ts';
import { copyDatabase } from '#main/workspace/safety-copy.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { checkWorkspace } from './check-workspace.ts';
import { withStagingBeside } from './staging.ts';
import { writeArchive } from './write-archive.ts';

/** Of an archive's progress, the rest being the writing. */
const CHECKING_SHARE = 0.1;

export function stagesOf(progress: Progress): Record<'checking' | 'writing', Progress> {
  return {
    checking: (share) => progress(share * CHECKING_SHARE),
    writing: (share) => progress(CHECKING_SHARE + share * (1 - CHECKING_SHARE)),
  };
}

export function runningRecordings(folders: readonly string[]): string[] {
  return folders.filter(hasLiveWriter).map((folder) => {
    try {
      return `"${readManifest(folder).name}" is still being recorded: the file holds it as far as it had got.`;
    } catch (error) {
      return remedyFor(error);
    }
  });
}

/** Checks the whole workspace, and writes it as one file, damaged or not. */
export async function backUp(
  workspace: Workspace,
  staging: string,
  path: string,
  progress: Progress,
): Promise<ArchiveNotes> {
  const { checking, writing } = stagesOf(progress);
  const { faults } = checkWorkspace(workspace, checking);
  // The database goes first: a recording is there before any run names it.
  const databasePath = join(staging, DATABASE_FILE);
  copyDatabase(workspace.database, databasePath);
  const folders = recordingFolders(workspace.recordingsFolder);
  const warnings = runningRecordings(folders);
  const keptFiles = new KeptFiles(workspace).paths();
  await writeArchive(path, { kind: 'workspace', databasePath, recordingFolders: folders, keptFiles }, writing);
  return { warnings, faults };
}

/** `path` with a remark before its extension, and then a number if a file has that name. */
export function unusedPath(path: string, remark = ''): string {
  const extension = extname(path);
  const stem = path.slice(0, path.length - extension.length) + remark;
  for (let count = 1; ; count++) {
    const candidate = `${stem}${count > 1 ? ` (${count})` : ''}${extension}`;
    if (!existsSync(candidate)) return candidate;
  }
}

/**
 * Writes an archive whole or not at all, and says where. One that holds damage never takes the place of another file:
 * it gets a name that says so, as it always does with `marksDamage`.
 */
export function saveArchive(
  path: string,
  write: (staging: string, draft: string) => Promise<ArchiveNotes>,
  { marksDamage = false } = {},
): Promise<ArchiveNotes & { path: string }> {
  return writeWhole(
    path,
    async (draft) => {
      const notes = await withStagingBeside(path, (staging) => write(staging, draft));
      const isMarked = notes.faults.length > 0 && (marksDamage || existsSync(path));
      return { ...notes, path: isMarked ? unusedPath(path, ' damaged') : path };
    },
    (saved) => saved.path,
  );
}
