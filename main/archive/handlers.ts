import { rm } from 'node:fs/promises';
import { BACKUP_EXTENSION, TEST_EXTENSION, type archiveCommands, type ArchiveWritten } from '#app/api/archive.ts';
import type { FileRef } from '#app/api/files.ts';
import { tables } from '#app/api/workspace.ts';
import { testSchema } from '#app/campaign/test.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { withStaging } from './staging.ts';

type Work<Result> = (input: { folder: string; staging: string; path: string; name: string }) => Promise<Result>;

/** The local date as `2026-03-12`, which is how Sweden writes it. */
const today = (): string => new Date().toLocaleDateString('sv');

export function archiveHandlers(context: ServiceContext): Handlers<typeof archiveCommands> {
  const { workspace, workers, files } = context;
  const { folder } = workspace;

  function staged<Result>(activity: string, file: FileRef, work: Work<Result>): Promise<Result> {
    const path = files.pathOf(file);
    const end = context.beginActivity(activity);
    return withStaging(workspace, (staging) => work({ folder, staging, path, name: file.name })).finally(end);
  }

  async function write(activity: string, name: string, work: Work<string[]>): Promise<ArchiveWritten> {
    const { file, path } = files.reserve(name);
    try {
      return { file, warnings: await staged(activity, file, work) };
    } catch (error) {
      await rm(path, { force: true });
      throw error;
    }
  }

  function read<Result>(activity: string, file: FileRef, work: Work<Result>): Promise<Result> {
    return staged(activity, file, work).finally(() => tables.forEach((table) => workspace.changed(table)));
  }

  return {
    'archive.backUp': (_, call) =>
      write('Backing up the workspace', `SpringLab ${today()}.${BACKUP_EXTENSION}`, (input) =>
        workers.run('archive', 'writeBackup', input, call),
      ),
    'archive.restore': ({ file }, call) =>
      read('Restoring a backup', file, (input) => workers.run('archive', 'restoreBackup', input, call)),
    'archive.exportTest': ({ testId }, call) => {
      const { title } = workspace.collection('tests', testSchema).get(testId);
      return write('Saving a test as a file', `${title}.${TEST_EXTENSION}`, (input) =>
        workers.run('archive', 'exportTest', { ...input, testId }, call),
      );
    },
    'archive.importTest': ({ file }, call) =>
      read('Bringing in a test', file, (input) => workers.run('archive', 'importTest', input, call)),
    'archive.check': (_, call) => workers.run('archive', 'check', { folder }, call),
  };
}
