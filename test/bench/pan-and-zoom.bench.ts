// Pan and zoom on one channel of 100 million samples, or as many as the first argument says. Takes 0.8 GB of disk.
import assert from 'node:assert/strict';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { summarise } from '#app/recordings/summary.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { Services } from '#main/services/services.ts';
import { testOfRecording } from '#test/main/signals/signal-test.ts';
import { RATE, writeLongRecording } from './long-recording.ts';
import { benchFolder, medianMs, report } from './measure.ts';

const LENGTH = Number(process.argv[2] ?? 100_000_000);
const SPIKE = { index: Math.floor(0.618 * LENGTH) + 1, strain: 9000, stress: 1800e6 };
const COLUMNS = 2400;
const random = seededRandom(6);

/** The time of each view, from the whole recording down to a few hundred samples, panned so that the spike is anywhere in it. */
async function timeViews(request, check) {
  const times = [];
  for (let samples = LENGTH; samples > 200; samples /= 1.5) {
    const view = async () => {
      const min = (SPIKE.index - random.uniform() * samples) / RATE;
      const span = { min, max: min + samples / RATE };
      const { y } = await services.call('recordings.trace', { ...request, span, columns: COLUMNS });
      check(Math.max(...y));
    };
    times.push(await medianMs(view));
  }
  return times.sort((a, b) => a - b);
}

const services = new Services(benchFolder());
const folder = services.workspace.recordingFolder('long');
await writeLongRecording(folder, LENGTH, SPIKE);
const { request } = await testOfRecording(services, 'long', { processing: { lowPass: { cutoff: 100 }, spikes: {} } });

const scanMs = await medianMs(() => {
  for (const block of blocksOf(openRecording(folder).samples(0))) summarise(block);
}, 1);
const beside = { baseline: scanMs, baselineName: 'one pass over the samples' };
const reportViews = (name, times) => {
  report(`${name}, median view`, { value: times[times.length >> 1], ...beside });
  report(`${name}, slowest zoom`, { value: times.at(-1), ...beside, most: 50 });
};

const showsSpike = (highest) => assert.ok(Math.abs(highest / SPIKE.stress - 1) < 1e-9, 'A view hid the spike.');
reportViews(`Pan and zoom on ${LENGTH} samples`, await timeViews({ ...request, processed: false }, showsSpike));

const processed = { ...request, processed: true };
const start = performance.now();
await services.call('recordings.trace', processed);
report('Spike removal and filter, once for each setting', { value: performance.now() - start, ...beside });
const lacksSpike = (highest) => assert.ok(highest < 200e6, 'A processed view still has the spike.');
reportViews('Pan and zoom after that', await timeViews(processed, lacksSpike));
await services.close();
