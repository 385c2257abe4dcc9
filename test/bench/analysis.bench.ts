import { seededRandom } from '#app/numeric/seeded-random.ts';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';
import { Services } from '#main/services/services.ts';
import { benchFolder, measureProcess, report, summingLoopMs } from './measure.ts';

const GAUGES = 24;
const SAMPLES = Number(process.env.SPRINGLAB_BENCH_SAMPLES ?? 10_000_000);
const BLOCK = 100_000;

/** A 12 Hz resonance at 500 Hz, in µε. */
function roadStrain(length) {
  const [random, values] = [seededRandom(1049), new Float64Array(length)];
  for (let index = 2; index < length; index++) {
    values[index] = 1.96 * values[index - 1] - 0.982 * values[index - 2] + 5 * random.normal();
  }
  return values;
}

async function addTest(services, id, samples) {
  const strain = roadStrain(samples);
  const writer = new RecordingWriter(services.workspace.recordingFolder(id), {
    name: id,
    source: { kind: 'generated', name: id },
  });
  const gauges = Array.from({ length: GAUGES }, (_, index) => ({
    name: `${101 + index}`,
    leaf: 1,
    side: 'front',
    position: 0.02 * index,
  }));
  for (const [index, { name }] of gauges.entries()) {
    const channel = writer.addChannel({ name, unit: 'µε', sampleRate: 500 });
    for (let start = 0; start < samples; start += BLOCK) {
      channel.append(strain.subarray(start, start + BLOCK).map((value) => value * (1 - index / 30)));
    }
  }
  await writer.finish();
  const test = await services.call('tests.create', { title: id, springId: 'leaf', gauges });
  const fatigue = {
    curve: { amplitude: '450 MPa', cycles: 1e6, slope: 5 },
    meanStress: 'goodman',
    tensileStrength: '1400 MPa',
  };
  await services.call('tests.save', {
    test: { ...test, fatigue, runs: [{ id, name: id, recordingId: id }] },
    knownRunIds: [],
  });
  return test.id;
}

/** Runs in a process of its own, so that its peak memory is that of the analysis, worker threads included. */
async function analyse(folder, testId) {
  const services = new Services(folder);
  let [last, longestSilence] = [performance.now(), 0];
  const progress = () => {
    longestSilence = Math.max(longestSilence, performance.now() - last);
    last = performance.now();
  };
  const { runs } = await services.call('analysis.ofTest', { testId }, { progress });
  await services.close();
  if (runs[0].gauges.length !== GAUGES) throw new Error(`Gauges were left out: ${JSON.stringify(runs[0].leftOut)}`);
  console.log(longestSilence);
}

async function measure() {
  const folder = benchFolder();
  const services = new Services(folder);
  const design = { modulus: '206 GPa', leaves: [{ front: 0.6, rear: 0.6, width: 0.06, thickness: 0.01 }] };
  await services.call('springs.save', { id: 'leaf', name: 'Leaf', type: 'leaf-pack', design });
  const ids = [await addTest(services, 'short', SAMPLES / 100), await addTest(services, 'long', SAMPLES)];
  await services.close();

  const run = (id) => measureProcess([import.meta.filename, '--analyse', folder, id]);
  const [short, long] = [await run(ids[0]), await run(ids[1])];
  const size = `${GAUGES} × ${SAMPLES.toLocaleString('en')} samples`;
  const loopMs = ((await summingLoopMs()) * GAUGES * SAMPLES) / 1e7;
  report(`Analysis of ${size}`, { value: long.ms, baseline: loopMs, baselineName: 'a summing loop over as many' });
  report('Its peak memory', {
    value: long.peakMb,
    unit: 'MB',
    baseline: short.peakMb,
    baselineName: 'a run a hundredth as long',
    aim: 'under 400 MB',
  });
  report('Its longest wait for progress', {
    value: Number(long.stdout),
    baseline: long.ms,
    baselineName: 'the whole analysis',
  });
}

const [flag, folder, testId] = process.argv.slice(2);
await (flag === '--analyse' ? analyse(folder, testId) : measure());
