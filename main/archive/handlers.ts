import { existsSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { BACKUP_EXTENSION, TEST_EXTENSION, type archiveCommands, type LastBackup } from '#app/api/archive.ts';
import type { FileRef } from '#app/api/files.ts';
import { tables } from '#app/api/workspace.ts';
import { testSchema } from '#app/campaign/test.ts';
import { localDay } from '#app/text/local-time.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { typedFolder } from '#main/files/typed-folder.ts';
import { safeFileName } from '#main/files/safe-file-name.ts';
import { writeWhole } from '#main/files/write-whole.ts';
import { lastBackupOf, noteBackup } from './last-backup.ts';
import { withStaging, withStagingBeside } from './staging.ts';

type Work<Result> = (input: { folder: string; staging: string; path: string; name: string }) => Promise<Result>;

/** Named for the workspace and the day. An earlier backup is never replaced. */
function newBackupPath(workspaceFolder: string, target: string): string {
  const stem = `${safeFileName(basename(workspaceFolder))} ${localDay(Date.now())}`;
  for (let count = 1; ; count++) {
    const path = join(target, `${stem}${count > 1 ? ` (${count})` : ''}.${BACKUP_EXTENSION}`);
    if (!existsSync(path)) return path;
  }
}

export function archiveHandlers(context: ServiceContext): Handlers<typeof archiveCommands> {
  const { workspace, workers, files } = context;
  const { folder } = workspace;
  /** A workspace that is full or read-only cannot keep the note. */
  let madeHere: LastBackup | undefined;

  async function write(activity: string, path: string, work: Work<string[]>): Promise<string[]> {
    const end = context.beginActivity(activity);
    return writeWhole(path, (draft) =>
      withStagingBeside(path, (staging) => work({ folder, staging, path: draft, name: basename(path) })),
    ).finally(end);
  }

  function read<Result>(activity: string, file: FileRef, work: Work<Result>): Promise<Result> {
    const path = files.pathOf(file);
    workspace.requireWritable();
    const end = context.beginActivity(activity);
    return withStaging(folder, (staging) => work({ folder, staging, path, name: file.name })).finally(() => {
      end();
      tables.forEach((table) => workspace.changed(table));
    });
  }

  return {
    'archive.backUp': async (input, call) => {
      const target = typedFolder(input.folder);
      if (!existsSync(target)) mkdirSync(target);
      const path = newBackupPath(folder, target);
      const warnings = await write('Backing up the workspace', path, (order) =>
        workers.run('archive', 'writeBackup', order, call),
      );
      madeHere = noteBackup(folder, path);
      files.spareFolder = target;
      return { path, warnings };
    },
    'archive.lastBackup': () => {
      const noted = lastBackupOf(folder);
      return madeHere && madeHere.savedAt > (noted?.savedAt ?? '') ? madeHere : noted;
    },
    'archive.restore': ({ file }, call) =>
      read('Restoring a backup', file, (input) => workers.run('archive', 'restoreBackup', input, call)),
    'archive.exportTest': async ({ testId }, call) => {
      const { title } = workspace.collection('tests', testSchema).get(testId);
      const { file, path } = files.reserve(`${title}.${TEST_EXTENSION}`);
      const warnings = await write('Saving a test as a file', path, (order) =>
        workers.run('archive', 'exportTest', { ...order, testId }, call),
      );
      return { file, warnings };
    },
    'archive.importTest': ({ file }, call) =>
      read('Bringing in a test', file, (input) => workers.run('archive', 'importTest', input, call)),
    'archive.check': (_, call) => workers.run('archive', 'check', { folder }, call),
  };
}
