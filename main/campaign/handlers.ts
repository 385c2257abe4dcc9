import { randomUUID } from 'node:crypto';
import type { testsCommands } from '#app/api/tests.ts';
import { reusedLayout } from '#app/campaign/edit-layout.ts';
import { withRunAt } from '#app/campaign/edit-runs.ts';
import { asListed, EQUIPMENT_ID } from '#app/campaign/equipment.ts';
import { repeatedTest, withPlannedSetUp } from '#app/campaign/repeat-test.ts';
import type { Run } from '#app/campaign/run.ts';
import { specifiedSettings } from '#app/campaign/specified-test.ts';
import { testSchema, type Test } from '#app/campaign/test.ts';
import { channelsOfReadings } from '#app/campaign/typed-readings.ts';
import { parseInput } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import { formulaFaults } from '#app/job/check-channels.ts';
import { type Specimen, specimenLike, specimenSchema } from '#app/springs/specimen.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { writeSteps } from '#main/recordings/write-steps.ts';
import { snapshotSpring } from '#main/springs/snapshot.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { noteDeletedRuns, renameInDeletedRuns } from './deleted-runs.ts';
import { equipmentKeeper } from './lab-equipment.ts';
import { openJob } from './open-job.ts';
import { isBeingRecorded, refuseWhileRecording } from './refuse-while-recording.ts';
import { noteReplacedRecordings } from './replaced-recordings.ts';
import { judgeTest, listTests } from './test-list.ts';

/** The earlier runs whose recordings have no channel for a new gauge did not record it. */
function withNewGauges(workspace: Workspace, test: Test, added: readonly Gauge[]): Test {
  if (added.length === 0) return test;
  const runs = test.runs.map((run) => {
    const channels = channelNamesOf(workspace, run);
    const absent = added.filter((gauge) => {
      const isMapped = run.gaugeChannels.some((mapped) => mapped.gauge === gauge.name);
      return channels && !isMapped && !channels.includes(gauge.channel ?? gauge.name);
    });
    return {
      ...run,
      gaugeChannels: [...run.gaugeChannels, ...absent.map(({ name }) => ({ gauge: name, channel: null }))],
    };
  });
  return { ...test, gauges: [...test.gauges, ...added], runs };
}

/** Undefined for a recording that does not open, which the analysis reports. */
function channelNamesOf(workspace: Workspace, { recordingId }: Run): string[] | undefined {
  try {
    return openRecording(workspace.recordingFolder(recordingId)).info.channels.map(({ name }) => name);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** The spring's specimen of this name, or a new one of the same batch as the last. */
function specimenNamed(workspace: Workspace, { spring, specimen: last }: Test, name: string): Specimen | undefined {
  if (!spring || !name) return undefined;
  const specimens = workspace.collection('specimens', specimenSchema);
  return (
    specimens.where('springId', spring.id).find((known) => known.name === name) ??
    specimens.put(specimenLike(last, { id: randomUUID(), springId: spring.id, name }))
  );
}

export function testsHandlers(context: ServiceContext): Handlers<typeof testsCommands> {
  const { workspace } = context;
  const tests = testsOf(workspace);
  const change = (id: string, edit: (stored: Test) => Test): Test =>
    workspace.transaction(() => tests.put(edit(tests.get(id))));

  context.keepers.equipment = equipmentKeeper(workspace);
  context.keepers.test = {
    read: (id) => tests.get(id),
    write(edited, stored) {
      const gone = stored.runs.filter(({ id }) => !edited.runs.some((run) => run.id === id));
      if (gone.some(({ recordingId }) => isBeingRecorded(workspace, recordingId)))
        throw new UserError('Stop the recording before you delete its run.', 'conflict');
      renameInDeletedRuns(workspace, stored, edited);
      noteReplacedRecordings(workspace, stored, edited);
      noteDeletedRuns(workspace, stored, tests.put(edited).runs);
    },
  };

  return {
    'tests.list': ({ springId }) => listTests(workspace, springId),

    'tests.get': ({ id }) => tests.get(id),

    'tests.create': ({ title, springId, modulus, specimenId, layoutFrom, gauges }) => {
      const snapshot = springId === undefined ? undefined : snapshotSpring(workspace, springId);
      return tests.put(
        parseInput(testSchema, {
          id: randomUUID(),
          title,
          createdAt: new Date().toISOString(),
          ...(snapshot ? { ...snapshot, ...specifiedSettings(snapshot.spring) } : { modulus }),
          specimen: specimenId ? workspace.collection('specimens', specimenSchema).get(specimenId) : undefined,
          calculated: layoutFrom && tests.get(layoutFrom).calculated,
          gauges: layoutFrom ? reusedLayout(tests.get(layoutFrom).gauges, false) : gauges,
        }),
      );
    },

    'tests.repeat': ({ id, title, specimen: name }) =>
      workspace.transaction(() => {
        const source = tests.get(id);
        const next = { id: randomUUID(), title, createdAt: new Date().toISOString(), specimenName: name || undefined };
        const repeated = repeatedTest(source, { ...next, specimen: specimenNamed(workspace, source, name) });
        const listed = context.keepers.equipment.read(EQUIPMENT_ID).equipment;
        return tests.put({ ...repeated, equipment: source.equipment && asListed(source.equipment, listed) });
      }),
    'tests.judge': ({ id }, call) => judgeTest(context, id, call),

    'tests.openJob': ({ files }, call) => openJob(context, files, call),

    'tests.saveJob': async ({ id }, call) => {
      const test = tests.get(id);
      const { file, path } = context.files.reserve(`${test.title}.zip`);
      const { recordingsFolder } = workspace;
      return {
        file,
        warnings: await context.workers.run('campaign', 'writeJobPackage', { test, recordingsFolder, path }, call),
      };
    },

    'tests.checkFormulas': ({ testId, calculated }) =>
      formulaFaults(
        { ...tests.get(testId), calculated },
        (run) => openRecording(workspace.recordingFolder(run.recordingId)).info,
      ),
    'tests.recordReadings': async ({ name, readings }) => {
      workspace.requireWritable();
      const [id, source] = [randomUUID(), { kind: 'typed', name: 'Typed by hand' } as const];
      await writeSteps(workspace.recordingFolder(id), { name, source }, channelsOfReadings(readings));
      return id;
    },

    'tests.remove': ({ id }) => {
      refuseWhileRecording(context, 'delete its test', id);
      tests.remove(id);
    },
    'tests.restore': ({ id }) => tests.restore(id),

    'tests.addRun': ({ testId, run, gauges = [] }) =>
      change(testId, (stored) => {
        const test = withNewGauges(workspace, stored, gauges);
        return withRunAt(test, { ...withPlannedSetUp(test, run), id: randomUUID() }, test.runs.length);
      }).runs.at(-1)!,
  };
}
