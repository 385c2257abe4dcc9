import { randomUUID } from 'node:crypto';
import { acquiredRun, runName } from '#app/acquisition/acquired-run.ts';
import { stepOf, withSteps, type StaticSteps } from '#app/acquisition/static-steps.ts';
import type { stepCommands } from '#app/api/acquisition.ts';
import { UserError } from '#app/errors/user-error.ts';
import { removeRecording } from '#main/recordings/recording-folders.ts';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';
import type { Handlers, ServiceContext } from '#main/services/context.ts';
import type { Bench } from './bench.ts';

async function writeSteps(folder: string, name: string, { source, channels, steps }: StaticSteps): Promise<void> {
  const writer = new RecordingWriter(folder, { name, source });
  try {
    channels.forEach((channel, index) => {
      const values = steps.map((step) => step[index] ?? NaN);
      writer.addChannel({ name: channel.name, unit: channel.unit, sampleRate: null }).append(values);
    });
  } catch (error) {
    writer.discard();
    throw error;
  }
  await writer.finish();
}

export function stepHandlers(context: ServiceContext, bench: Bench): Handlers<typeof stepCommands> {
  const { station } = bench;
  let finishing = false;

  function remove(start: number, count: number): void {
    const { steps } = bench;
    if (steps) bench.saveSteps({ ...steps, steps: steps.steps.toSpliced(start, count) });
  }

  return {
    'acquisition.steps': () => bench.steps,
    'acquisition.removeSteps': ({ start, count }) => remove(start, count),
    'acquisition.restoreSteps': ({ start, removed }) => bench.saveSteps(withSteps(bench.steps, removed, start)),
    'acquisition.readStep': async (request, { signal }) => {
      if (!bench.test()) throw new UserError('Choose the test that these steps belong to.');
      station.requireReadings();
      const { setup, source } = bench;
      const channels = bench.channels();
      const means = await station.average(channels, request.averageOver, signal);
      bench.saveSteps(withSteps(bench.steps, stepOf({ setup, source, channels, means }, request)));
    },
    'acquisition.finishSteps': async ({ name: typed }) => {
      const { steps } = bench;
      if (!steps || finishing) throw new UserError('There are no steps to save. Read one first.');
      const test = bench.test();
      if (!test)
        throw new UserError('The test of these steps was deleted. Choose another to save them in.', 'not-found');
      const [recordingId, name] = [randomUUID(), runName(typed, steps.source)];
      const folder = context.workspace.recordingFolder(recordingId);
      const settings = acquiredRun(test, steps.setup, {
        name,
        kind: 'static',
        channels: steps.channels,
        generated: steps.source.kind === 'generated',
      });
      finishing = true;
      try {
        await writeSteps(folder, name, steps);
        const run = await context
          .call('tests.addRun', { testId: test.id, run: { ...settings, recordingId } })
          .catch((error: unknown) => {
            removeRecording(folder);
            throw error;
          });
        remove(0, steps.steps.length);
        return { testId: test.id, run };
      } finally {
        finishing = false;
      }
    },
  };
}
