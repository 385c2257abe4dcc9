import type { Resumable } from '#app/acquisition/live-view.ts';
import type { captureCommands } from '#app/api/acquisition.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { listRecordings } from '#main/recordings/list-recordings.ts';
import { ownersOfRecordings } from '#main/workspace/recording-owners.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import { circumstancesOf } from './circumstances.ts';
import { addToTest, RunRecorder } from './run-recorder.ts';
import type { Session } from './session.ts';

export function captureHandlers(context: ServiceContext, session: Session): Handlers<typeof captureCommands> {
  const { workspace } = context;
  const recorder = new RunRecorder(context, session);
  context.onClose(() => recorder.close());

  const newestFirst = (): RecordingInfo[] => listRecordings(workspace.recordingsFolder).reverse();

  function looseRecordings(): RecordingInfo[] {
    const used = ownersOfRecordings(workspace);
    return newestFirst().filter((info) => !used.has(info.id) && info.channels.length > 0);
  }

  /** Those of the current test, or of none when there is none. */
  function resumable(): Resumable[] {
    const runs = session.store.test()?.runs;
    const used = runs ? undefined : ownersOfRecordings(workspace);
    return newestFirst().flatMap(({ id, name, state, cycles = 0 }) => {
      const belongs = runs ? runs.some(({ recordingId }) => recordingId === id) : !used!.has(id);
      const plan = belongs && state !== 'recording' ? circumstancesOf(workspace, id)?.endurance : undefined;
      return plan ? [{ recordingId: id, name, cycles, interrupted: state === 'interrupted', plan }] : [];
    });
  }

  return {
    'acquisition.record': (plan) => recorder.record(plan),
    'acquisition.note': ({ text }) => session.station.call('note', text),
    'acquisition.stop': () => recorder.stop(),
    'acquisition.forecast': ({ plan, duration, cycles }) =>
      session.connected.size > 0
        ? session.station.call('forecast', workspace.recordingsFolder, plan, duration, cycles)
        : undefined,
    'acquisition.resumable': resumable,
    'acquisition.looseRecordings': looseRecordings,
    'acquisition.addToTest': ({ recordingId, testId }) => {
      const run = testsOf(workspace)
        .get(testId)
        .runs.find((each) => each.recordingId === recordingId);
      if (run) throw new UserError(`This recording is in the test already, as the run "${run.name}".`, 'conflict');
      return addToTest(context, recordingId, testId);
    },
  };
}
