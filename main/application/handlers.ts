import { writeFile } from 'node:fs/promises';
import type { applicationCommands } from '#app/api/application.ts';
import { UserError } from '#app/errors/user-error.ts';
import { localDay } from '#app/text/local-time.ts';
import { counted } from '#app/text/words.ts';
import { databaseCopies } from '#main/archive/daily-copy.ts';
import { withStaging } from '#main/archive/staging.ts';
import type { Handlers } from '#main/context/context.ts';
import { typedFolder } from '#main/files/typed-folder.ts';
import { WorkerPool } from '#main/workers/worker-pool.ts';
import { recentWorkspaces } from '#main/workspace/recent-workspaces.ts';
import type { Application } from './application.ts';
import { versions } from './fault-log.ts';
import { kindOfFolder, listFolder } from './list-folder.ts';

export function applicationHandlers(application: Application): Handlers<typeof applicationCommands> {
  const { files } = application;
  return {
    'application.state': () => application.state(),
    'application.recentWorkspaces': () => recentWorkspaces(application.profile),
    'application.listFolder': ({ folder }) => listFolder(typedFolder(folder)),

    'application.open': async ({ folder, mayCreate }) => {
      const path = typedFolder(folder);
      const kind = await kindOfFolder(path);
      if (kind === 'other')
        throw new UserError(`${path} holds other files, and no workspace. For a new one, choose an empty folder.`);
      if (kind !== 'workspace' && !mayCreate)
        throw new UserError(`There is no workspace in ${path}. Is its disk or share connected?`, 'not-found');
      await application.open(path);
    },

    'application.databaseCopies': () =>
      databaseCopies(application.folder).map(({ path, changed }) => ({
        file: files.adopt(path),
        savedAt: changed.toISOString(),
      })),

    'application.recover': async ({ file }, call) => {
      const { folder, failure, notices } = await application.state();
      if (failure?.code !== 'damaged' && !notices.some(({ kind }) => kind === 'damaged'))
        throw new UserError('No damage has been found in this database, so it is not replaced.', 'conflict');
      const input = { folder, path: files.pathOf(file), name: file.name };
      return application.mend('Restoring a backup', async () => {
        const workers = new WorkerPool();
        const { springs, tests, warnings } = await withStaging(folder, (staging) =>
          workers.run('archive', 'recoverFromBackup', { ...input, staging }, call).finally(() => workers.close()),
        );
        const summary = `Restored ${counted(springs, 'spring')} and ${counted(tests, 'test')} from ${file.name}.`;
        return [summary, ...warnings].join('\n');
      });
    },

    'application.versions': versions,
    'application.logFault': ({ text }) => application.log.write(`In the window: ${text}`),
    'application.faultReport': async () => {
      const { file, path } = files.reserve(`SpringLab log ${localDay(Date.now())}.txt`);
      await writeFile(path, application.log.report());
      return file;
    },
  };
}
