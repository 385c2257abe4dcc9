// The live count and stop against the analysis, through the real services and the simulated rig.
import { expect, it } from 'vitest';
import { readManifest, writeManifest } from '#main/recordings/manifest.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import { expectLive, live, moreReadings, withTest } from './lab.ts';

const SINE = { kind: 'sine', load: 1500, amplitude: 600, frequency: 20 };
const counted = { keep: 'peaks', cycleChannel: 'Deflection', loadChannel: 'Load' };

async function onTheRig() {
  const services = await withTest();
  const { call, workspace } = services;
  await call('acquisition.simulate', undefined);
  await call('acquisition.moveRig', SINE);
  await moreReadings(services, 2);
  const tests = testsOf(workspace);
  return {
    services,
    call,
    runs: () => tests.get('test').runs,
    editRuns: (edit) => tests.put({ ...tests.get('test'), runs: tests.get('test').runs.map(edit) }),
    history: async () => (await call('analysis.ofTest', { testId: 'test' })).histories[0],
    soFar: (resume, endurance = counted) => call('acquisition.countSoFar', { name: 'Rig', resume, endurance }),
    async run(endurance, more) {
      await call('acquisition.record', { name: 'Rig', endurance: { ...counted, ...endurance }, ...more });
      await expectLive(services, ({ outcome }) => outcome).toBeDefined();
      return (await live(services)).outcome;
    },
    /** The deflection grows by 0.5 % a cycle, and then stays. */
    async crackFor(cycles) {
      await call('acquisition.moveRig', { ...SINE, cracksAt: 1 });
      await moreReadings(services, 10 * cycles);
      await call('acquisition.moveRig', SINE);
    },
  };
}

it('goes on from the run before, and stops at a crack that came between the two', async () => {
  const rig = await onTheRig();
  expect(await rig.soFar()).toMatchObject({ cycles: 0 });
  await rig.run({ stopAfterCycles: 25 });
  expect(await rig.soFar()).toMatchObject({ cycles: 25, rateDrop: 0.1 });

  await rig.crackFor(40);
  const { cycles, stopText } = await rig.run({ stopOnRateDrop: 0.12 });
  const history = await rig.history();
  expect(history).toMatchObject({ cycles, rateDrop: 0.12, runs: [{ cycles: 25 }, { cyclesBefore: 25, typed: 0 }] });
  expect(history.failure.cycle).toBeLessThanOrEqual(28);
  expect(stopText).toBe(`The rate fell by 12 % at cycle ${history.failure.cycle}.`);

  const [first, second] = rig.runs();
  expect((await rig.call('acquisition.resumable')).map(({ name }) => name)).toEqual([second.name]);
  await expect(rig.run({}, { resume: first.recordingId })).rejects.toThrow(/the test has gone on in "Rig .*\(2\)"/);
});

it('resumes with what was changed on either side, and with the zeros that it began with', async () => {
  const rig = await onTheRig();
  const { recordingId: resume } = await rig.run({ stopAfterCycles: 20, stopOnRateDrop: 0.3 }, { duration: 3600 });
  rig.editRuns((run) => ({ ...run, cyclesBefore: 1000, rateDrop: 0.25, minRange: { displacement: 0.004 } }));
  const [offered] = await rig.call('acquisition.resumable');
  expect(offered).toMatchObject({ duration: 3600, plan: { stopOnRateDrop: 0.25, cycleRange: 4 } });
  expect((await rig.soFar(resume)).cycles).toBe(1020);

  await rig.call('acquisition.zero', {});
  const zerosShown = async () => (await live(rig.services)).channels.filter(({ zero }) => zero !== undefined).length;
  expect(await zerosShown()).toBe(3);
  const endurance = { ...counted, stopOnRateDrop: 0.15, cycleRange: 6 };
  await rig.call('acquisition.record', { name: 'Rig', resume, endurance });
  expect(await zerosShown()).toBe(0);
  await rig.call('acquisition.moveRig', { ...SINE, cracksAt: 1 });
  await expectLive(rig.services, ({ outcome }) => outcome).toBeDefined();

  const [{ cycles, stopText }, history] = [(await live(rig.services)).outcome, await rig.history()];
  expect(rig.runs()).toMatchObject([{ rateDrop: 0.15, minRange: { displacement: 0.006 }, zeros: [] }]);
  expect(history.cycles).toBe(cycles);
  expect(history.failure.cycle).toBeGreaterThan(1050);
  expect(stopText).toBe(`The rate fell by 15 % at cycle ${history.failure.cycle}.`);
});

it('resumes a recording that is in no test from its rows, though only an early count was noted, and no state', async () => {
  const rig = await onTheRig();
  const { recordingId: resume } = await rig.run({ stopAfterCycles: 30 });
  const { workspace } = rig.services;
  const [folder, tests] = [workspace.recordingFolder(resume), testsOf(workspace)];
  tests.put({ ...tests.get('test'), runs: [] });
  // Five cycles of 0.05 s earlier.
  const manifest = readManifest(folder);
  writeManifest(folder, { ...manifest, finished: false, count: { cycles: 25, time: manifest.count.time - 0.25 } });
  expect(await rig.soFar(resume)).toMatchObject({ cycles: 30 });

  await rig.crackFor(40);
  const { cycles, stopText } = await rig.run({ stopOnRateDrop: 0.1 }, { resume });
  const history = await rig.history();
  expect(history.cycles).toBe(cycles);
  expect(stopText).toBe(`The rate fell by 10 % at cycle ${history.failure.cycle}.`);
});
