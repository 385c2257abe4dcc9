// One generated rig test is recorded twice, whole and as peaks, and both are analysed.
import { expect, it } from 'vitest';
import { endurancePlanSchema } from '#app/acquisition/endurance/plan.ts';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { saveCircumstances } from '#main/acquisition/circumstances.ts';
import { Recorder } from '#main/acquisition/recorder/recorder.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import { place, withTest } from './lab.ts';

const [RATE, FREQUENCY, SECONDS] = [200, 4, 500];
const channels = [
  { name: 'Stroke', unit: 'mm' },
  { name: 'Load', unit: 'N' },
  ...['101', '102', '103', 'Broken'].map((name) => ({ name, unit: 'µε' })),
];

/** At rest for 10 s. The load leads the stroke, as friction makes it; the rate falls at 450 s, and a gauge dies at 200 s. */
function rowAt(time, noise) {
  const share = (lead) => (time < 10 ? 0 : (1 - Math.cos(2 * Math.PI * FREQUENCY * (time - 10) + lead)) / 2);
  const load = 500 + 6000 * share(0.1) * (time < 450 ? 1 : 0.85);
  const strains = [0.75, 0.6, -0.5, time < 200 ? 0.7 : 0].map((gain) =>
    Math.round(gain * load + (gain ? 2 * noise() : 0)),
  );
  return [40 * share(0) + 0.01 * noise(), load + 3 * noise(), ...strains];
}

async function addRun(services, keep) {
  const { workspace } = services;
  const endurance = endurancePlanSchema.parse({ keep, cycleChannel: 'Stroke', loadChannel: 'Load' });
  const feed = { name: 'Generated', channels, statedRate: RATE, rate: RATE };
  const header = { name: keep, source: { kind: 'instrument', name: 'Generated' } };
  const recorder = new Recorder({ folder: workspace.recordingFolder(keep), header, endurance }, [feed], () => 0);
  const random = seededRandom(11);
  for (let second = 0; second < SECONDS; second++) {
    const times = Float64Array.from({ length: RATE }, (_, row) => second + row / RATE);
    const rows = Array.from(times, (time) => rowAt(time, () => random.normal()));
    recorder.append(feed, {
      times,
      columns: channels.map((_, channel) => Float64Array.from(rows, (row) => row[channel])),
    });
  }
  await recorder.finish('user', true);
  saveCircumstances(workspace, keep, { kind: 'dynamic', setup: {}, channels, endurance });
  await services.call('acquisition.addToTest', { recordingId: keep, testId: 'test' });
}

it('gives the stresses, damage, count and gauge health of the whole recording, and no RMS or spectrum', async () => {
  const services = await withTest(
    channels.slice(2).map(({ name }, index) => ({
      name,
      ...place,
      position: 0.2 + 0.02 * index,
      ...(name === '103' && { face: 'compression' }),
    })),
  );
  const tests = testsOf(services.workspace);
  tests.put({ ...tests.get('test'), fatigue: { curve: { amplitude: '400 MPa', cycles: 1e6, slope: 5 } } });
  for (const keep of ['all', 'peaks']) await addRun(services, keep);
  const analysis = await services.call('analysis.ofTest', { testId: 'test' });
  const [whole, peaks] = analysis.runs;

  // 490 s at 4 Hz, and the rate falls after 440 s of them.
  expect([whole, peaks].map(({ endurance }) => [endurance.cycles, endurance.failedAt])).toEqual(
    Array(2).fill([1960, 1761]),
  );
  expect(peaks.duration).toBeCloseTo(SECONDS, 2);
  expect(peaks.gauges.map(({ health }) => health.state)).toEqual(['good', 'good', 'good', 'dead']);
  expect(peaks.gauges[3].soundness.faults[0].share).toBeCloseTo(0.6, 2);
  peaks.gauges.forEach((gauge, index) => {
    const { minStress, maxStress, meanStress, damage } = whole.gauges[index];
    expect(gauge).toMatchObject({
      minStress,
      maxStress,
      spectrum: null,
      dominantFrequency: null,
      dynamic: { rms: NaN },
    });
    expect(gauge.damage / damage).toBeCloseTo(1, 2);
    expect(gauge.meanStress / meanStress).toBeCloseTo(1, 2);
  });

  const test = tests.get('test');
  tests.put({ ...test, runs: [{ ...test.runs[1], processing: { lowPass: { cutoff: 20 } } }] });
  const filtered = await services.call('analysis.ofTest', { testId: 'test' });
  expect(filtered.problems[0].message).toMatch(/keeps only peaks/);
});
