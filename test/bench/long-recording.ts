import { seededRandom } from '#app/numeric/seeded-random.ts';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';

export const RATE = 5000;

/** Generated gauges at 12 Hz with noise, and one `spike` if it is given. It takes 8 bytes of disk for each sample. */
export async function writeLongRecording(folder, length, spike = { index: -1, strain: 0 }, names = ['101']) {
  const { normal } = seededRandom(5);
  const writer = new RecordingWriter(folder, { name: 'Long run', source: { kind: 'generated', name: 'Benchmark' } });
  const channels = names.map((name) => writer.addChannel({ name, unit: 'µε', sampleRate: RATE }));
  const second = Float64Array.from(
    { length: RATE },
    (_, at) => 800 * Math.sin((24 * Math.PI * at) / RATE) + 20 * normal(),
  );
  for (let start = 0; start < length; start += RATE) {
    const hasSpike = spike.index >= start && spike.index < start + RATE;
    for (const channel of channels)
      channel.append((hasSpike ? second.with(spike.index - start, spike.strain) : second).subarray(0, length - start));
  }
  await writer.finish();
}
