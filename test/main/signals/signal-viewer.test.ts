import { expect, it } from 'vitest';
import { withDetail } from '#app/signals/trace.ts';
import { generate, RATE, sine } from '#test/app/signals/signals.ts';
import { expectClose } from '#test/support/close-to.ts';
import { storeRecording } from '#test/support/recordings.ts';
import { openServices } from '#test/support/services.ts';
import { testOfRecording } from './signal-test.ts';

async function open(channels, run?, gauge?) {
  const services = openServices();
  await storeRecording(channels, services.workspace.recordingFolder('road'));
  return { services, ...(await testOfRecording(services, 'road', run, gauge)) };
}

const extremes = ({ y }) => [Math.min(...y.filter(Number.isFinite)), Math.max(...y.filter(Number.isFinite))];

it('draws no line across a jump in time, unless that would hide a reading', async () => {
  const times = [0, 1, 2, 3, 50, 51, 52, 100, 200, 201, 202];
  const { services, request } = await open([{ name: '101', sampleRate: 1, values: times.map(() => 5), times }]);
  const { x, y } = await services.call('recordings.trace', { ...request, processed: false });
  expect([...x].filter((_, at) => Number.isNaN(y[at]))).toEqual([26.5, 76]);
  expect([...x].filter((_, at) => !Number.isNaN(y[at]))).toEqual(times);
});

it('shows a one-sample spike at every zoom, in its place and as stress', async () => {
  const values = new Float64Array(300_000).fill(5000, 123_457, 123_458);
  const reversed = { calibration: { method: 'unit', reversed: true } };
  const { services, request } = await open([{ name: '101', sampleRate: RATE, values }], {}, reversed);
  const time = 123_457 / RATE;
  for (const [width, columns] of [
    [600, 20],
    [600, 1000],
    [40, 1000],
    [0.5, 1000],
  ]) {
    const span = { min: time - width / 3, max: time + width / 2 };
    const { x, y } = await services.call('recordings.trace', { ...request, processed: false, span, columns });
    expectClose(extremes({ y })[0], -1000e6);
    expect(Math.abs(x[y.findIndex((stress) => stress < 0)] - time)).toBeLessThanOrEqual(
      width < 1 ? 0 : width / columns,
    );
    expect(x.length).toBeLessThan(4 * columns + 8);
  }
});

it('plots uneven samples at their own times, and leaves a gap open', async () => {
  const channel = { name: '101', values: [1, 2, NaN, 4], times: [0, 0.1, 0.2, 9] };
  const { services } = await open([channel]);
  const { x, y } = await services.call('recordings.readings', { id: 'road', channel: 0 });
  expect([[...x], [...y]]).toEqual([channel.times, channel.values]);
});

it('plots what the analysis reads, and follows a change of the settings', async () => {
  const values = generate(210_000, (time) => 700 + time + 500 * sine(12, time) + 200 * sine(150, time));
  values[90_000] = 50_000;
  const processing = {
    window: { start: 100, end: 300 },
    lowPass: { cutoff: 60 },
    spikes: {},
    zero: { end: 1 },
    drift: { method: 'ends' },
  };
  const { services, request, changeRun } = await open([{ name: '101', sampleRate: RATE, values }], { processing });
  const trace = (span?) => services.call('recordings.trace', { ...request, processed: true, span });

  const whole = await trace();
  const { dynamic } = (await services.call('analysis.ofTest', { testId: request.testId })).runs[0].gauges[0];
  expectClose(extremes(whole), [dynamic.min, dynamic.max], 1e-6);
  expectClose(
    [whole.x[whole.y.findIndex(Number.isFinite)], whole.x[whole.y.findLastIndex(Number.isFinite)]],
    [100, 300],
    0.003,
  );
  const detail = await trace({ min: 250, max: 251 });
  expect(Math.max(...detail.y.map((stress, at) => Math.abs(stress - 100e6 * sine(12, detail.x[at]))))).toBeLessThan(
    0.1e6,
  );

  await changeRun({ processing: { window: { end: 200 } } });
  expectClose(extremes(await trace())[1], 10_000e6, 1e-6);
});

it("measures an accelerometer's spectrum", async () => {
  const shaking = { name: 'Z', unit: 'g', sampleRate: RATE, values: generate(5000, (time) => 2 * sine(14, time)) };
  const { services, request } = await open([shaking], { acceleration: { channel: 'Z' } });
  const { spectrum } = await services.call('recordings.measure', { ...request, signal: { role: 'acceleration' } });
  expectClose([spectrum.peak.frequency, spectrum.peak.amplitude], [14, 2 * 9.80665], 1e-3);
});

it('lays a detailed stretch into the outline of the whole', () => {
  const traceOf = (x, y) => ({ x: Float64Array.from(x), y: Float64Array.from(y) });
  const joined = withDetail(traceOf([0, 10, 20, 30], [1, 2, 3, 4]), traceOf([10, 11, 21], [7, 8, 9]));
  expect(joined).toEqual(traceOf([0, 10, 11, 21, 30], [1, 7, 8, 9, 4]));
});
