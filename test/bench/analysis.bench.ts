import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';
import { exportRecording } from '#main/signals/export/export-recording.ts';
import { cliPath } from '#test/support/cli.ts';
import { benchFolder, measureProcess, report, summingLoopMs } from './measure.ts';

// `springlab analyse` in a process of its own: its time and memory take in the import and all worker threads.

const SAMPLES = Number(process.env.SPRINGLAB_BENCH_SAMPLES ?? 10_000_000);
const BLOCK = 100_000;

const gauges = Array.from({ length: 24 }, (_, index) => ({
  name: `${101 + index}`,
  leaf: 1,
  side: 'front',
  position: 0.02 * index,
}));

/** A 12 Hz resonance at 500 Hz, in µε. */
function roadStrain(length) {
  const [random, values] = [seededRandom(1049), new Float64Array(length)];
  for (let index = 2; index < length; index++) {
    values[index] = 1.96 * values[index - 1] - 0.982 * values[index - 2] + 5 * random.normal();
  }
  return values;
}

async function writeRoadFile(folder, path, samples) {
  const [strain, recording] = [roadStrain(samples), join(folder, 'recording')];
  const writer = new RecordingWriter(recording, { name: 'Road', source: { kind: 'generated', name: 'Benchmark' } });
  for (const [index, { name }] of gauges.entries()) {
    const channel = writer.addChannel({ name, unit: 'microstrain', sampleRate: 500 });
    for (let start = 0; start < samples; start += BLOCK) {
      channel.append(strain.subarray(start, start + BLOCK).map((value) => value * (1 - index / 30)));
    }
  }
  await writer.finish();
  await exportRecording(recording, path, { format: 'rpc3' });
  rmSync(recording, { recursive: true });
}

async function analyse(samples) {
  const folder = benchFolder();
  await writeRoadFile(folder, join(folder, 'road.rsp'), samples);
  const job = {
    spring: { modulus: '206 GPa', leaves: [{ front: 0.6, rear: 0.6, width: 0.06, thickness: 0.01 }] },
    gauges,
    runs: [{ file: 'road.rsp' }],
    fatigue: {
      curve: { amplitude: '450 MPa', cycles: 1e6, slope: 5 },
      meanStress: 'goodman',
      tensileStrength: '1400 MPa',
    },
  };
  writeFileSync(join(folder, 'job.json'), JSON.stringify(job));
  const measured = await measureProcess([cliPath, 'analyse', join(folder, 'job.json'), '--json']);
  const counted = JSON.parse(measured.stdout).runs[0].gauges.filter(
    (gauge) => gauge.samples >= samples && gauge.damage > 0,
  );
  if (counted.length !== gauges.length) throw new Error(`Only ${counted.length} gauges were analysed in full.`);
  return measured;
}

const [short, long] = [await analyse(SAMPLES / 100), await analyse(SAMPLES)];
report(`Import and analysis of ${gauges.length} × ${SAMPLES.toLocaleString('en')} samples`, {
  value: long.ms,
  baseline: ((await summingLoopMs()) * gauges.length * SAMPLES) / 1e7,
  baselineName: 'a summing loop over as many',
});
report('Its peak memory', {
  value: long.peakMb,
  unit: 'MB',
  baseline: short.peakMb,
  baselineName: 'a run a hundredth as long',
  most: 400,
});
