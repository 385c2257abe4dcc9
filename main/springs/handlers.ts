import { randomUUID } from 'node:crypto';
import type { springsCommands } from '#app/api/springs.ts';
import { UserError } from '#app/errors/user-error.ts';
import { sameContent } from '#app/springs/same-content.ts';
import { specimenSchema } from '#app/springs/specimen.ts';
import { dependsOnRateOrSpan } from '#app/springs/spring-query.ts';
import { copyName } from '#app/text/fields.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { snapshotSpring } from './snapshot.ts';
import { SpringStore } from './spring-store.ts';

export function springsHandlers(context: ServiceContext): Handlers<typeof springsCommands> {
  const { workspace, workers, files } = context;
  const { folder } = workspace;
  const springs = new SpringStore(workspace);
  const specimens = workspace.collection('specimens', specimenSchema);
  let solving: Promise<void> | undefined;

  async function solveOutstanding(): Promise<void> {
    if (springs.index.unsolved(1).length === 0) return;
    await (solving ??= workers
      .run('springs', 'solveCatalogue', { folder })
      .finally(() => (solving = undefined))
      .then(() => workspace.changed('springs')));
  }

  context.keepers.spring = {
    read: (id) => springs.anyRevision(id),
    write(edited) {
      if (!springs.documents.find(edited.id))
        throw new UserError('An earlier revision cannot be changed. Duplicate it, and edit the copy.');
      springs.save(edited);
    },
  };
  context.keepers.specimens = {
    read: (springId) => specimens.where('springId', springId),
    write(edited, stored, springId) {
      for (const { id } of stored) if (!edited.some((specimen) => specimen.id === id)) specimens.remove(id);
      const before = new Map(stored.map((specimen) => [specimen.id, specimen]));
      for (const specimen of edited)
        if (!sameContent(specimen, before.get(specimen.id))) specimens.put({ ...specimen, springId });
    },
  };

  return {
    'springs.search': async (query) => {
      // Unless the answer depends on them, new rates follow it as a change. A failure shows when one does depend.
      if (dependsOnRateOrSpan(query)) await solveOutstanding();
      else solveOutstanding().catch(() => undefined);
      return springs.index.search(query);
    },
    'springs.get': ({ id }) => springs.documents.get(id),
    'springs.save': (spring) => springs.save(spring),
    'springs.snapshot': ({ id }) => snapshotSpring(workspace, id),
    'springs.revisions': ({ id }) => springs.earlierRevisions(id),
    'springs.withPartNumber': ({ partNumber }) =>
      springs.index.withLikePartNumber(partNumber).map((id) => springs.documents.get(id)),
    'springs.duplicate': ({ id }) => {
      // A part number and its published rate belong to the original.
      const { publishedRate, ...original } = springs.anyRevision(id);
      return springs.save({
        ...original,
        id: randomUUID(),
        revision: 1,
        partNumber: '',
        name: copyName(original.name),
      });
    },
    'springs.remove': ({ ids }) => workspace.transaction(() => ids.forEach((id) => springs.remove(id))),
    'springs.restore': ({ ids }) => workspace.transaction(() => ids.forEach((id) => springs.restore(id))),
    // Not cancellable: that would end the thread, and the next one takes longer to start than this does to finish.
    'springs.compare': ({ ids }) => workers.run('springs', 'compare', { folder, ids }),
    'springs.specimens': ({ springId }) => specimens.where('springId', springId),
    'springs.export': async ({ format, ids }, call) => {
      const { units } = await context.call('workspace.settings', undefined);
      const { file, path } = files.reserve(`Spring catalogue.${format}`);
      await workers.run('springs', 'exportCatalogue', { folder, path, format, ids, units }, call);
      return file;
    },
    'springs.import': async ({ file, update }, call) => {
      const input = { folder, path: files.pathOf(file), name: file.name, update };
      try {
        return await workers.run('springs', 'importCatalogue', input, call);
      } finally {
        for (const table of ['materials', 'springs', 'specimens'] as const) workspace.changed(table);
      }
    },
  };
}
