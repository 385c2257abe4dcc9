import { randomUUID } from 'node:crypto';
import { acquiredRun, runName } from '#app/acquisition/acquired-run.ts';
import { stepOf, withSteps, type StaticSteps } from '#app/acquisition/static-steps.ts';
import type { stepCommands } from '#app/api/acquisition.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { removeRecording } from '#main/recordings/recording-folders.ts';
import type { Session } from '#main/acquisition/session/session.ts';
import { writeSteps } from '#main/recordings/write-steps.ts';

const channelsOf = ({ channels, steps }: StaticSteps): Parameters<typeof writeSteps>[2] =>
  channels.map((channel, index) => ({ ...channel, values: steps.map((step) => step[index] ?? NaN) }));

export function stepHandlers(context: ServiceContext, session: Session): Handlers<typeof stepCommands> {
  const { station, store } = session;
  let finishing = false;

  function remove(start: number, count: number): void {
    const { steps } = store;
    if (steps) store.saveSteps({ ...steps, steps: steps.steps.toSpliced(start, count) });
  }

  return {
    'acquisition.steps': () => store.steps,
    'acquisition.removeSteps': ({ start, count }) => remove(start, count),
    'acquisition.restoreSteps': ({ start, removed }) => store.saveSteps(withSteps(store.steps, removed, start)),
    'acquisition.readStep': async (request, { signal }) => {
      if (!store.test()) throw new UserError('Choose the test that these steps belong to.');
      const { setup, source } = session;
      const channels = store.withZeros(await station.call('allChannels'));
      const means = await station.call('average', channels, request.averageOver);
      signal.throwIfAborted();
      store.saveSteps(withSteps(store.steps, stepOf({ setup, source, channels, means }, request)));
    },
    'acquisition.finishSteps': async ({ name: typed }) => {
      const { steps } = store;
      if (!steps || finishing) throw new UserError('There are no steps to save. Read one first.');
      const test = store.test();
      if (!test)
        throw new UserError('The test of these steps was deleted. Choose another to save them in.', 'not-found');
      const [recordingId, name] = [randomUUID(), runName(typed, steps.source)];
      const folder = context.workspace.recordingFolder(recordingId);
      // The zeros are locked from the first step, but their state may have been given only later.
      const { zeroState } = test.id === steps.setup.testId ? store.setup : steps.setup;
      const settings = acquiredRun(
        test,
        { ...steps.setup, zeroState },
        {
          name,
          kind: 'static',
          channels: steps.channels,
          generated: steps.source.kind === 'generated',
        },
      );
      finishing = true;
      try {
        await writeSteps(folder, { name, source: steps.source }, channelsOf(steps));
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
