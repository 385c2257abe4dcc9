import { randomUUID } from 'node:crypto';
import type { Destination, importCommands, OpenedFile } from '#app/api/import.ts';
import type { RunSettings } from '#app/campaign/run.ts';
import { mappingSchema } from '#app/import/mapping.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { listRecordings } from '#main/recordings/list-recordings.ts';
import { removeRecording } from '#main/recordings/recording-folders.ts';
import { testsOf } from '#main/workspace/test-store.ts';

export function importHandlers(context: ServiceContext): Handlers<typeof importCommands> {
  const { workspace, workers, files } = context;
  const mappings = workspace.collection('import_mappings', mappingSchema);

  function runsImportedFrom(sha256: string): OpenedFile['importedAs'] {
    const recordings = listRecordings(workspace.recordingsFolder).filter(({ source }) => source.sha256 === sha256);
    const ids = new Set(recordings.map(({ id }) => id));
    const tests = ids.size > 0 ? testsOf(workspace).list() : [];
    return tests.flatMap(({ title, runs }) =>
      runs.filter(({ recordingId }) => ids.has(recordingId)).map(({ name }) => ({ test: title, run: name })),
    );
  }

  async function addRun(
    to: Destination,
    run: RunSettings & { recordingId: string },
  ): Promise<{ testId: string; runId: string }> {
    const testId = 'testId' in to ? to.testId : (await context.call('tests.create', to)).id;
    return { testId, runId: (await context.call('tests.addRun', { testId, run })).id };
  }

  return {
    async 'import.open'({ file }, call) {
      const path = files.pathOf(file);
      const { reading, layoutId, sha256 } = await workers.run('import', 'firstLook', path, call);
      const mapping = mappings.find(layoutId) ?? { id: layoutId, options: {}, channels: [] };
      const { options } = mapping;
      return {
        mapping,
        reading:
          Object.keys(options).length > 0 ? await workers.run('import', 'preview', { path, options }, call) : reading,
        sha256,
        importedAs: runsImportedFrom(sha256),
      };
    },

    'import.preview': ({ file, options }, call) =>
      workers.run('import', 'preview', { path: files.pathOf(file), options }, call),

    async 'import.addRun'({ file, mapping, run, to }, call) {
      const recordingId = randomUUID();
      const folder = workspace.recordingFolder(recordingId);
      const job = { path: files.pathOf(file), folder, name: run.name, options: mapping.options };
      const endActivity = context.beginActivity(`Importing ${file.name}`);
      const added = await workers
        .run('import', 'record', job, call)
        .then(() => addRun(to, { ...run, recordingId }))
        .catch((error: unknown) => {
          removeRecording(folder);
          throw error;
        })
        .finally(endActivity);
      mappings.put(mapping);
      return added;
    },
  };
}
