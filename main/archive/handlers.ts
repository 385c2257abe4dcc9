import { existsSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import {
  BACKUP_EXTENSION,
  TEST_EXTENSION,
  type archiveCommands,
  type ArchiveNotes,
  type LastBackup,
} from '#app/api/archive.ts';
import type { FileRef } from '#app/api/files.ts';
import { tables } from '#app/api/workspace.ts';
import { testSchema } from '#app/campaign/test.ts';
import { localDay } from '#app/text/local-time.ts';
import { refuseWhileRecording } from '#main/campaign/refuse-while-recording.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { typedFolder } from '#main/files/typed-folder.ts';
import { safeFileName } from '#main/files/safe-file-name.ts';
import { saveArchive, unusedPath } from './backup.ts';
import { lastBackupOf, noteBackup } from './last-backup.ts';
import { withStaging } from './staging.ts';

type Work<Result> = (input: { folder: string; staging: string; path: string; name: string }) => Promise<Result>;

export function archiveHandlers(context: ServiceContext): Handlers<typeof archiveCommands> {
  const { workspace, workers, files } = context;
  const { folder } = workspace;
  /** A workspace that is full or read-only cannot keep the note. */
  let madeHere: LastBackup | undefined;

  /** Damage that is found withdraws stored verdicts, so the list of tests is read again. */
  function announced<Found extends { faults: string[] }>(found: Found): Found {
    if (found.faults.length > 0) workspace.changed('tests');
    return found;
  }

  async function write(
    activity: string,
    path: string,
    work: Work<ArchiveNotes>,
    naming?: { marksDamage: boolean },
  ): ReturnType<typeof saveArchive> {
    const end = context.beginActivity(activity);
    const order = { folder, name: basename(path) };
    return saveArchive(path, (staging, draft) => work({ ...order, staging, path: draft }), naming)
      .then(announced)
      .finally(end);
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
      const name = `${safeFileName(basename(folder))} ${localDay(Date.now())}.${BACKUP_EXTENSION}`;
      const work: Work<ArchiveNotes> = (order) => workers.run('archive', 'writeBackup', order, call);
      const saved = await write('Backing up the workspace', unusedPath(join(target, name)), work, {
        marksDamage: true,
      });
      if (saved.faults.length === 0) madeHere = noteBackup(folder, saved.path);
      files.spareFolder = target;
      return saved;
    },
    'archive.lastBackup': () => {
      const noted = lastBackupOf(folder);
      return madeHere && madeHere.savedAt > (noted?.savedAt ?? '') ? madeHere : noted;
    },
    'archive.previewRestore': ({ file }, call) =>
      read('Reading a backup', file, (input) => workers.run('archive', 'previewBackup', input, call)),
    'archive.restore': ({ file }, call) => {
      refuseWhileRecording(context, 'restore a backup');
      return read('Restoring a backup', file, (input) => workers.run('archive', 'restoreBackup', input, call));
    },
    'archive.exportTest': async ({ testId }, call) => {
      const { title } = workspace.collection('tests', testSchema).get(testId);
      const { file, path } = files.reserve(`${title}.${TEST_EXTENSION}`);
      const work: Work<ArchiveNotes> = (order) => workers.run('archive', 'exportTest', { ...order, testId }, call);
      const { warnings, faults } = await write('Saving a test as a file', path, work);
      return { file, warnings, faults };
    },
    'archive.importTest': ({ file }, call) =>
      read('Bringing in a test', file, (input) => workers.run('archive', 'importTest', input, call)),
    'archive.check': (_, call) => workers.run('archive', 'check', { folder }, call).then(announced),
  };
}
