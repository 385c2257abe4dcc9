import { randomUUID } from 'node:crypto';
import type { Destination, importCommands, RunSource } from '#app/api/import.ts';
import type { RunSettings } from '#app/campaign/run.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import { useOf } from '#app/import/join-files.ts';
import { mappingSchema } from '#app/import/mapping.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { removeRecording } from '#main/recordings/recording-folders.ts';
import { EarlierImports } from './earlier-imports.ts';
import type { DataFile } from './read-run-files.ts';

export function importHandlers(context: ServiceContext): Handlers<typeof importCommands> {
  const { workspace, workers, files } = context;
  const earlier = new EarlierImports(context);
  const mappings = workspace.collection('import_mappings', mappingSchema);

  /** Options that are given for the whole run outrank those of each file. */
  function dataFilesOf(source: RunSource, ofRun: ReadOptions = {}): DataFile[] {
    const members = Array.isArray(source) ? source : [{ file: source, options: {} }];
    return members.map(({ file, options }) => ({ path: files.pathOf(file), options: { ...options, ...ofRun } }));
  }

  async function addRun(
    to: Destination,
    run: RunSettings & { recordingId: string },
    gauges?: Gauge[],
  ): Promise<{ testId: string; runId: string }> {
    const testId = 'testId' in to ? to.testId : (await context.call('tests.create', to)).id;
    return { testId, runId: (await context.call('tests.addRun', { testId, run, gauges })).id };
  }

  return {
    async 'import.open'({ file }, call) {
      const { reading, layoutId, sha256 } = await workers.run('import', 'firstLook', dataFilesOf(file), call);
      const mapping = mappings.find(layoutId) ?? { id: layoutId, options: {}, channels: [] };
      const { options } = mapping;
      return {
        mapping,
        reading:
          Object.keys(options).length > 0
            ? await workers.run('import', 'preview', dataFilesOf(file, options), call)
            : reading,
        sha256,
        importedAs: earlier.runsFrom(sha256),
      };
    },

    'import.preview': ({ file, options }, call) => workers.run('import', 'preview', dataFilesOf(file, options), call),

    async 'import.addRun'({ file, mapping, run, newGauges, to }, call) {
      const recordingId = randomUUID();
      const folder = workspace.recordingFolder(recordingId);
      const [first, ...others] = dataFilesOf(file, mapping.options);
      const use = useOf(
        run,
        run.gaugeChannels.flatMap(({ channel }) => channel ?? []),
      );
      const job = { ...first!, joined: others.length > 0 ? { files: others, use } : undefined, folder, name: run.name };
      const endActivity = context.beginActivity(`Importing ${Array.isArray(file) ? run.name : file.name}`);
      const added = await workers
        .run('import', 'record', job, call)
        .then(() => addRun(to, { ...run, recordingId }, newGauges))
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
