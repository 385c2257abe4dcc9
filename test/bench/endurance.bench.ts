// Feeds a generated week of 8 channels at 1 kHz and 3 cycles a second through the recorder, keeping peaks.
// SPRINGLAB_ENDURANCE_DAYS sets another length. It fails unless the count is exact and the recording is under 1 GB.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { endurancePlanSchema } from '#app/acquisition/endurance/plan.ts';
import { followHistory } from '#app/fatigue/endurance/endurance.ts';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { TrackWriter } from '#main/acquisition/tracks/track-writer.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';
import { benchFolder, medianMs, report } from './measure.ts';

const [RATE, FREQUENCY] = [1000, 3];
const FLUSH_EVERY = 600;
const seconds = Math.round(86_400 * Number(process.env.SPRINGLAB_ENDURANCE_DAYS ?? 7));
const parent = benchFolder();
const header = { name: 'Week', source: { kind: 'generated', name: 'Benchmark' } };
const channels = ['Stroke', 'Load', ...'123456'].map((name) => ({ name, unit: '' }));

const random = seededRandom(1049);
const noisySeconds = Array.from({ length: 7 }, () =>
  channels.map((_, channel) =>
    Float64Array.from(
      { length: RATE },
      (_, row) => 100 - 50 * Math.cos((2 * Math.PI * FREQUENCY * row) / RATE - 0.3 * channel) + 0.2 * random.normal(),
    ),
  ),
);
const withinSecond = Float64Array.from({ length: RATE }, (_, row) => row / RATE);

const folder = join(parent, 'week');
const endurance = endurancePlanSchema.parse({
  keep: 'peaks',
  cycleChannel: 'Stroke',
  loadChannel: 'Load',
  stopOnRateDrop: 0.1,
});
const feed = { name: 'Generated', channels, statedRate: RATE, rate: RATE };
let now = 0;
const recorder = new TrackWriter({ folder, header, endurance }, [feed], () => now);
const peakMemory = [0, 0, 0, 0];
const start = performance.now();
for (; now < seconds; now++) {
  const times = new Float64Array(RATE);
  for (let row = 0; row < RATE; row++) times[row] = now + withinSecond[row];
  recorder.append(feed, { times, columns: noisySeconds[now % noisySeconds.length] });
  if (now % FLUSH_EVERY > 0) continue;
  await recorder.flush();
  const quarter = Math.floor((4 * now) / seconds);
  peakMemory[quarter] = Math.max(peakMemory[quarter], process.memoryUsage.rss() / 2 ** 20);
}
await recorder.finish('time', true);
const taken = (performance.now() - start) / 1000;

const recording = openRecording(folder);
const bytes = readdirSync(folder).reduce((sum, file) => sum + statSync(join(folder, file)).size, 0);
const analysisStart = performance.now();
const counts = [
  recording.info.cycles,
  followHistory([{ signals: { displacement: recording.samples(0), load: recording.samples(1) } }], { rateDrop: 0.1 })
    .cycles,
];
const analysed = (performance.now() - analysisStart) / 1000;
console.log(`${FREQUENCY * seconds} cycles generated, ${counts[0]} counted live, ${counts[1]} by the analysis`);
report('Time taken', { value: taken, unit: 's', baseline: seconds, baselineName: 'real time', mostRatio: 1 });
report('Following its history', { value: analysed, unit: 's', baseline: taken, baselineName: 'recording it' });
report('Size', {
  value: bytes / 1e6,
  unit: 'MB',
  baseline: (seconds * RATE * 9 * 8) / 1e6,
  baselineName: 'all samples',
  most: 1000,
});
report('Peak memory, last quarter', {
  value: peakMemory[3],
  unit: 'MB',
  baseline: peakMemory[1],
  baselineName: 'second quarter',
  mostRatio: 1.1,
});

/** The time to open a running recording of one channel, after each of these numbers of samples. */
async function openingTimes(lengths) {
  const running = join(parent, 'running');
  const writer = new RecordingWriter(running, { ...header, live: true });
  const channel = writer.addChannel({ name: 'Load', unit: 'N', sampleRate: RATE });
  const times = [];
  for (const length of lengths) {
    while (channel.length < length) channel.append(new Float64Array(2 ** 19));
    await writer.flush();
    await writer.flush();
    times.push(await medianMs(() => openRecording(running), 51));
  }
  writer.discard();
  return times;
}
const [early, late] = await openingTimes([2 ** 19, 2 ** 26]);
report('Opening a running recording, 128 times as long', {
  value: late,
  baseline: early,
  baselineName: 'at first',
  mostRatio: 1.1,
});

if (counts.some((count) => count !== FREQUENCY * seconds)) throw new Error('The count is wrong.');
if (bytes > 1e9 || taken > seconds) throw new Error('The recording is too large, or too slow.');
