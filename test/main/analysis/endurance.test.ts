import { expect, test } from 'vitest';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';
import { testOfRecording } from '#test/main/signals/signal-test.ts';
import { expectClose } from '#test/support/close-to.ts';
import { openServices } from '#test/support/services.ts';

const cyclesOf = (cycles, mean, amplitude) =>
  Float64Array.from({ length: 4 * cycles }, (_, index) => mean + amplitude * [-1, 0, 1, 0][index % 4]);

test('follows a rig run while it is being recorded', async () => {
  const services = openServices();
  const header = { name: 'Bench', source: { kind: 'generated', name: 'Test' }, live: true };
  const writer = new RecordingWriter(services.workspace.recordingFolder('bench'), header);
  const [stroke, load, strain] = [
    ['Stroke', 'mm'],
    ['Load', 'kN'],
    ['101', 'µε'],
  ].map(([name, unit]) => writer.addChannel({ name, unit, sampleRate: 20 }));
  const record = (cycles, kilonewtons) => {
    stroke.append(cyclesOf(cycles, 50, 20));
    load.append(cyclesOf(cycles, 5, kilonewtons));
    strain.append(cyclesOf(cycles, 0, 1000));
    return writer.flush();
  };
  await record(100, 2);
  const { request } = await testOfRecording(services, 'bench', {
    load: { channel: 'Load' },
    displacement: { channel: 'Stroke' },
    baseline: { from: 'typed', stresses: [{ gauge: '101', stress: 5e8 }] },
  });
  const follow = async () => {
    const { runs, histories } = await services.call('analysis.ofTest', { testId: request.testId });
    return { isLive: runs[0].isLive, endurance: histories[0] };
  };

  const { isLive: earlyIsLive, endurance: early } = await follow();
  expect(earlyIsLive).toBe(true);
  expect(early).toMatchObject({ cycles: 100, failure: null });
  expectClose([early.rate.starting, early.signals.stress.mean, early.signals.stress.amplitude], [1e5, 5e8, 2e8]);

  await record(30, 1.7);
  await writer.finish();
  const { isLive: lateIsLive, endurance: late } = await follow();
  expect(lateIsLive).toBe(false);
  expect(late).toMatchObject({ cycles: 130, failure: { cycle: 101, lasting: true } });
});
