import { describe, expect, it } from 'vitest';
import { RIG_ID } from '#app/acquisition/simulated-rig.ts';
import { withUses } from '#app/views/acquisition/channel-uses.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import { expectClose } from '#test/support/close-to.ts';
import { saveSetup } from '#test/support/edit.ts';
import { openServices } from '#test/support/services.ts';
import {
  connect,
  consecutive,
  expectLive,
  live,
  moreReadings,
  openPort,
  place,
  readRecording,
  stopAndRead,
  withTest,
} from './lab.ts';
import { socatMissing } from './pseudo-terminal.ts';

/** Half the seat load acts 0.3 m from a gauge on a 60 × 10 mm leaf: 6 × 0.5 × 0.3 / (0.06 × 0.01²) Pa per N. */
const STRESS_PER_LOAD = 150_000;

const firstRun = async (services) => (await services.call('analysis.ofTest', { testId: 'test' })).runs[0];

async function finished(services) {
  await expectLive(services, (view) => view.outcome).toBeDefined();
  return readRecording(services.workspace.recordingFolder((await live(services)).outcome.recordingId));
}

describe.skipIf(socatMissing)('the rig (needs socat)', () => {
  it('makes a run whose stresses are from the zero, while its raw samples stay as they came', async () => {
    const gauges = ['101', '102'].map((name) => ({ name, ...place }));
    const [services, port] = [await withTest(gauges), await openPort()];
    let strain = 40;
    port.stream(() => `${strain},nan\n`);
    await connect(services, port, 'lines', { fields: '101 (µε), Spare' });
    await moreReadings(services, 2);
    expect(await services.call('acquisition.zero', {})).toEqual(['Spare']);

    await services.call('acquisition.record', { name: 'Road' });
    expect((await services.call('tests.get', { id: 'test' })).runs).toHaveLength(1);
    await moreReadings(services, 5);
    await services.call('acquisition.note', { text: 'Pothole' });
    strain = 1040;
    await expectLive(services, (view) => view.channels[0].latest).toBe(1040);
    const [channel] = withUses((await live(services)).channels, testsOf(services.workspace).get('test'), {});
    expectClose(channel.scale.convert(channel.latest), 200e6);

    const { info, columns, times } = await stopAndRead(services);
    expect(new Set(columns[0])).toEqual(new Set([40, 1040]));
    expect(info.marks).toMatchObject([{ kind: 'note', text: 'Pothole' }]);
    expect(info.marks[0].time).toBeGreaterThan(times()[0]);
    const run = await firstRun(services);
    expect(run.leftOut.map(({ name }) => name)).toEqual(['102']);
    expect(run.gauges[0]).toMatchObject({ minStress: expect.closeTo(0), maxStress: expect.closeTo(200e6) });
  });

  it('records two ports on one clock, from before a trigger and for a set time', async () => {
    const [services, strainPort, loadPort] = [openServices(), await openPort(), await openPort()];
    const start = performance.now();
    const elapsed = () => (performance.now() - start) / 1000;
    let count = 0;
    strainPort.stream(() => `${++count},${elapsed()}\n`, 5);
    loadPort.stream(() => `${elapsed()}\n`, 20);
    await connect(services, strainPort, 'lines', { fields: 'Count, Sent' }, { id: 'strain', name: 'A' });
    await connect(services, loadPort, 'lines', { fields: 'Sent' }, { id: 'load', name: 'B' });
    await moreReadings(services, 40);
    const level = count + 100;
    await services.call('acquisition.record', {
      name: 'Run',
      duration: 0.5,
      trigger: { channel: 'Count', level, preTrigger: 0.5 },
    });
    expect((await live(services)).capture.state).toBe('armed');

    const { info, columns, times } = await finished(services);
    expect(info.channels.map(({ name }) => name)).toEqual(['Count', 'A Sent', 'B Sent']);
    expect(columns[0]).toEqual(consecutive(columns[0][0], columns[0].length));
    const triggeredAt = times()[columns[0].indexOf(level)];
    expect(info.marks).toEqual([{ kind: 'note', text: 'Trigger', time: triggeredAt }]);
    for (const span of [triggeredAt, times().at(-1) - triggeredAt])
      expect(span).toSatisfy((seconds) => seconds > 0.3 && seconds <= 0.5001);
    // Each port sends the time of sending, so on one clock both are the same distance from their recorded times.
    const lead = (channel) => Math.max(...columns[channel].map((sent, row) => sent - times(channel)[row]));
    expect(Math.abs(lead(1) - lead(2))).toBeLessThan(0.15);
  });

  it('leaves nothing behind when a trigger is disarmed', async () => {
    const [services, port] = [await withTest(), await openPort()];
    port.stream(() => '1\n');
    await connect(services, port);
    await moreReadings(services, 2);
    await services.call('acquisition.record', { name: 'Run', trigger: { channel: 'CH1', level: 2 } });
    expect(await services.call('acquisition.stop', undefined)).toMatchObject({ recordingId: undefined });
    expect(testsOf(services.workspace).get('test').runs).toEqual([]);
  });

  it('lets a recording made with no test join one later, with its zero', async () => {
    const [services, port] = [openServices(), await openPort()];
    port.stream(() => '7\n');
    await connect(services, port, 'lines', { fields: '101 (µε)' });
    await moreReadings(services, 2);
    await services.call('acquisition.zero', { channel: '101' });
    await services.call('acquisition.record', { name: 'Run', duration: 0.2 });
    const { info } = await finished(services);
    expect(await services.call('acquisition.looseRecordings', undefined)).toMatchObject([{ id: info.id }]);

    await withTest(undefined, services);
    expect((await live(services)).channels[0].zero).toBeUndefined();
    const run = await services.call('acquisition.addToTest', { recordingId: info.id, testId: 'test' });
    expect(run.zeros).toEqual([{ channel: '101', reading: 7 }]);
    expect(await services.call('acquisition.looseRecordings', undefined)).toEqual([]);
  });

  it('gives runs the stated zero state, and asks for it again after a gauge is zeroed anew', async () => {
    const [services, port] = [await withTest(), await openPort()];
    const setup = { testId: 'test', load: { channel: 'Load' }, zeroState: 'free' };
    const stated = async () => (await services.call('documents.get', { kind: 'setup' })).setup.zeroState;
    port.stream(() => '7,1\n');
    await connect(services, port, 'lines', { fields: '101 (µε), Load (N)' });
    await moreReadings(services, 2);
    await saveSetup(services.call, setup);
    await services.call('acquisition.zero', {});
    await services.call('acquisition.zero', { channel: 'Load' });
    await services.call('acquisition.record', { name: 'Run', duration: 0.1 });
    await finished(services);
    expect((await firstRun(services)).zeroState).toBe('free');

    for (const [command, input] of [
      ['acquisition.zero', { channel: '101' }],
      ['acquisition.clearZeros', undefined],
      [
        'documents.edit',
        { kind: 'setup', before: { setup, zeros: [] }, after: { setup: { ...setup, testId: undefined }, zeros: [] } },
      ],
    ]) {
      await saveSetup(services.call, setup);
      expect(await stated()).toBe('free');
      await services.call(command, input);
      expect(await stated()).toBeUndefined();
    }
  });

  it('takes static steps with typed loads, and keeps them through a restart', async () => {
    const [services, port] = [await withTest(), await openPort()];
    let strain = 0;
    port.stream(() => `${strain}\n`);
    await connect(services, port, 'lines', { fields: '101 (µε)' });
    const read = async (load, microstrain) => {
      strain = microstrain;
      await expectLive(services, (view) => view.channels[0]?.latest).toBe(microstrain);
      await services.call('acquisition.readStep', { load, averageOver: 0.05 });
    };
    await expect(read(undefined, 0)).rejects.toThrow(/Enter the load/);
    for (const [load, microstrain] of [
      [0, 10],
      [1000, 760],
      [9999, 1],
      [2000, 1510],
    ])
      await read(load, microstrain);
    await services.call('acquisition.removeSteps', { start: 2, count: 1 });
    await expect(services.call('acquisition.zero', {})).rejects.toThrow(/Save or discard the static steps/);
    await saveSetup(services.call, { testId: 'test', zeroState: 'jacked' });
    await services.close();

    const reopened = openServices(services.workspace.folder);
    await reopened.call('acquisition.finishSteps', { name: 'Static' });
    expect(await reopened.call('acquisition.steps', undefined)).toBeUndefined();
    const run = await firstRun(reopened);
    expectClose(run.gauges[0].stressPerLoad, STRESS_PER_LOAD);
    expect(run.zeroState).toBe('jacked');
  });
});

it('simulates a rig that follows the model through each gauge’s calibration, and labels its data as generated', async () => {
  const bridge = { method: 'bridge', bridge: 'quarter', gaugeFactor: 2.1 };
  const services = await withTest([
    { name: '101', ...place },
    { name: '102', ...place, face: 'compression', calibration: bridge },
  ]);
  await services.call('acquisition.simulate', undefined);
  await moreReadings(services, 2);
  expect((await live(services)).channels.map(({ unit }) => unit)).toEqual(['N', 'mm', 'µε', 'mV/V']);
  for (const load of [0, 1000, 2000]) {
    await services.call('acquisition.moveRig', { kind: 'hold', load, amplitude: 0, frequency: 1 });
    await moreReadings(services, 10);
    await services.call('acquisition.readStep', { averageOver: 0.1 });
  }
  const { run } = await services.call('acquisition.finishSteps', { name: 'Static' });
  await services.call('acquisition.disconnect', { id: RIG_ID });

  expect(readRecording(services.workspace.recordingFolder(run.recordingId)).info.source.kind).toBe('generated');
  expect(run.name).toBe('Static (simulated)');
  const slopes = (await firstRun(services)).gauges.map(({ stressPerLoad }) => stressPerLoad);
  expectClose(slopes, [STRESS_PER_LOAD, -STRESS_PER_LOAD], 0.002);
});
