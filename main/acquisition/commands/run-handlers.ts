import type { Resumable } from '#app/acquisition/live-view.ts';
import type { captureCommands } from '#app/api/acquisition.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { listRecordings } from '#main/recordings/list-recordings.ts';
import { ownersOfRecordings } from '#main/workspace/recording-owners.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import { circumstancesOf } from '#main/acquisition/runs/circumstances.ts';
import { countSoFar } from '#main/acquisition/runs/prepare-run.ts';
import { addToTest, RunSupervisor } from '#main/acquisition/runs/run-supervisor.ts';
import type { Session } from '#main/acquisition/session/session.ts';
import { laterRigRun, planAt } from '#main/acquisition/runs/test-history.ts';

export function runHandlers(context: ServiceContext, session: Session): Handlers<typeof captureCommands> {
  const { workspace } = context;
  const supervisor = new RunSupervisor(context, session);
  context.onClose(() => supervisor.close());

  function looseRecordings(): RecordingInfo[] {
    const used = ownersOfRecordings(workspace);
    const loose = listRecordings(workspace.recordingsFolder, (id) => !used.has(id));
    return loose.filter(({ channels }) => channels.length > 0).reverse();
  }

  /** Those of the current test, or of none when there is none. The newest is first. */
  function resumable(): Resumable[] {
    const test = session.store.test();
    const used = test ? undefined : ownersOfRecordings(workspace);
    const isCandidate = (id: string): boolean =>
      (test ? test.runs.some(({ recordingId }) => recordingId === id) : !used!.has(id)) &&
      circumstancesOf(workspace, id)?.endurance !== undefined;
    return listRecordings(workspace.recordingsFolder, isCandidate)
      .reverse()
      .flatMap(({ id, name, state, stoppedBy }) => {
        const place = test && { test, run: test.runs.find(({ recordingId }) => recordingId === id)! };
        if (state === 'recording' || (place && laterRigRun(place))) return [];
        const circumstances = circumstancesOf(workspace, id)!;
        const { duration, channels: zeros } = circumstances;
        const plan = planAt(place, circumstances)!;
        return {
          recordingId: id,
          name: place?.run.name ?? name,
          interrupted: state === 'interrupted' || stoppedBy === 'closed',
          plan,
          duration,
          zeros,
        };
      });
  }

  return {
    'acquisition.record': (plan) => supervisor.record(plan),
    'acquisition.note': ({ text }) => session.station.call('note', text),
    'acquisition.stop': () => supervisor.stop(),
    'acquisition.forecast': ({ plan, duration, cycles }) =>
      session.connected.size > 0
        ? session.station.call('forecast', workspace.recordingsFolder, plan, duration, cycles)
        : undefined,
    'acquisition.countSoFar': (plan, { signal }) =>
      countSoFar({ workspace, call: (name, input) => context.call(name, input, { signal }) }, session, plan),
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
