import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { acquiredRun, runName } from '#app/acquisition/acquired-run.ts';
import type { CapturePlan } from '#app/acquisition/capture-plan.ts';
import type { CaptureOutcome } from '#app/acquisition/live-view.ts';
import { acquisitionSetupSchema } from '#app/acquisition/setup.ts';
import { staticStepsSchema } from '#app/acquisition/static-steps.ts';
import { crossingFinder, type Trigger } from '#app/acquisition/trigger.ts';
import type { captureCommands } from '#app/api/acquisition.ts';
import { unusedRunName, withoutRun } from '#app/campaign/edit-runs.ts';
import { runKinds, type Run } from '#app/campaign/run.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { toFailure } from '#main/base/failure.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { listRecordings } from '#main/recordings/list-recordings.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import type { CaptureOptions } from './capture.ts';
import type { Session, SessionChannel } from './session.ts';

/** How the session stood during a recording, kept so that it can join a test later with its zeros. */
const circumstancesSchema = z.strictObject({
  id: z.string(),
  kind: z.enum(runKinds),
  setup: acquisitionSetupSchema,
  channels: staticStepsSchema.shape.channels,
});
const circumstancesId = (recordingId: string): string => `acquisition-of-${recordingId}`;

function watchFor(
  { channel: name, level, edge, preTrigger }: Trigger,
  channels: readonly SessionChannel[],
): CaptureOptions['trigger'] {
  const channel = channels.find((candidate) => candidate.name === name);
  if (!channel) throw new UserError(`There is no channel "${name}" to trigger on. Choose one of those connected.`);
  const findCrossing = crossingFinder(level + (channel.zero ?? 0), edge);
  return { source: channel.source, preTrigger, find: ({ columns }) => findCrossing(columns[channel.index]!) };
}

export function captureHandlers(context: ServiceContext, session: Session): Handlers<typeof captureCommands> {
  const { workspace } = context;
  const { station } = session;
  const circumstances = workspace.collection('settings', circumstancesSchema);
  const tests = testsOf(workspace);
  let ending: Promise<CaptureOutcome> | undefined;

  async function addToTest(recordingId: string, testId: string): Promise<Run> {
    const { info } = openRecording(workspace.recordingFolder(recordingId));
    const {
      kind = 'dynamic',
      setup = {},
      channels = info.channels,
    } = circumstances.find(circumstancesId(recordingId)) ?? {};
    const run = acquiredRun(tests.get(testId), setup, {
      name: info.name,
      kind,
      channels,
      generated: info.source.kind === 'generated',
    });
    return context.call('tests.addRun', { testId, run: { ...run, recordingId } });
  }

  function record({ name: wanted, kind, duration, trigger }: CapturePlan): void {
    station.requireIdle('start another');
    station.requireReadings();
    const [recordingId, test, channels] = [randomUUID(), session.test(), session.channels()];
    const name = unusedRunName(test?.runs ?? [], runName(wanted, session.source));
    const watch = trigger && watchFor(trigger, channels);
    const zeroed = channels.map(({ name, unit, zero }) => ({ name, unit, zero }));
    circumstances.put({ id: circumstancesId(recordingId), kind, setup: session.setup, channels: zeroed });

    let joining: Promise<{ run?: Run; failure?: string }> | undefined;
    const join = (testId: string): typeof joining =>
      addToTest(recordingId, testId).then(
        (run) => ({ run }),
        (error: unknown) => ({ failure: `It could not be added to the test. ${toFailure(error).message}` }),
      );
    const capture = station.record({
      folder: workspace.recordingFolder(recordingId),
      header: { name, source: session.source },
      duration,
      trigger: watch,
      onStart: () => void (joining = test && join(test.id)),
    });
    const endActivity = context.beginActivity(`Recording "${name}"`);
    session.outcome = undefined;

    ending = capture.ended.then(async ({ kept, failure }) => {
      endActivity();
      const { run, failure: joinFailure } = (await joining) ?? {};
      const outcome = {
        name,
        recordingId: kept ? recordingId : undefined,
        testId: kept && run ? test?.id : undefined,
        failure: failure ?? joinFailure,
      };
      if (run && !kept) removeEmptyRun(test!.id, run.id);
      workspace.changed('tests');
      context.emit('acquisition.ended', (session.outcome = outcome));
      return outcome;
    });
  }

  function removeEmptyRun(testId: string, runId: string): void {
    try {
      tests.put(withoutRun(tests.get(testId), runId));
    } catch {
      // The test is gone or the disk is full. A run that stays says for itself that it has no recording.
    }
  }

  function looseRecordings(): RecordingInfo[] {
    const used = new Set(tests.list().flatMap(({ runs }) => runs.map(({ recordingId }) => recordingId)));
    const isAcquired = ({ id, source }: RecordingInfo): boolean =>
      source.kind === 'instrument' || circumstances.find(circumstancesId(id)) !== undefined;
    return listRecordings(workspace.recordingsFolder)
      .filter((info) => !used.has(info.id) && info.channels.length > 0 && isAcquired(info))
      .reverse();
  }

  context.onClose(async () => {
    await station.close();
    await ending;
  });

  return {
    'acquisition.record': record,
    'acquisition.note': ({ text }) => {
      if (!station.capture) throw new UserError('The recording has ended, so the note has no place in it.');
      station.capture.note(text);
    },
    'acquisition.stop': async () => {
      await station.capture?.stop();
      return ending;
    },
    'acquisition.looseRecordings': looseRecordings,
    'acquisition.addToTest': ({ recordingId, testId }) => addToTest(recordingId, testId),
  };
}
