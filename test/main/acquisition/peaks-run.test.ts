// One generated rig test is recorded twice, whole and as peaks, and both are analysed.
import { expect, it } from 'vitest';
import { endurancePlanSchema } from '#app/acquisition/endurance/plan.ts';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { saveCircumstances } from '#main/acquisition/runs/circumstances.ts';
import { TrackWriter } from '#main/acquisition/tracks/track-writer.ts';
import { worstOwnFault } from '#app/gauges/health/fault.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import { readWorkbook, textOf } from '#test/main/report/workbook.ts';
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

/** `lost`: seconds that never arrive, after which the zero is in doubt. */
async function addRun(services, keep, { rate = RATE, seconds = SECONDS, lost = [] } = {}) {
  const { workspace } = services;
  const endurance = endurancePlanSchema.parse({ keep, cycleChannel: 'Stroke', loadChannel: 'Load' });
  const feed = { name: 'Generated', channels, statedRate: rate, rate };
  const header = { name: keep, source: { kind: 'instrument', name: 'Generated' } };
  const recorder = new TrackWriter({ folder: workspace.recordingFolder(keep), header, endurance }, [feed], () => 0);
  const random = seededRandom(11);
  for (let second = 0; second < seconds; second++) {
    const times = Float64Array.from({ length: rate }, (_, row) => second + row / rate);
    const rows = Array.from(times, (time) => rowAt(time, () => random.normal()));
    recorder.append(feed, {
      times,
      columns: channels.map((_, channel) =>
        Float64Array.from(rows, (row) => (lost.includes(second) ? NaN : row[channel])),
      ),
      marks: lost.includes(second - 1)
        ? [
            { kind: 'gap', time: lost[0], duration: lost.length },
            { kind: 'zero', time: second, cause: 'restarted' },
          ]
        : [],
    });
  }
  await recorder.finish('user', true);
  saveCircumstances(workspace, keep, { kind: 'dynamic', setup: { zeroState: 'free' }, channels, endurance });
  await services.call('acquisition.addToTest', { recordingId: keep, testId: 'test' });
}

async function withGauges(limits) {
  const services = await withTest(
    channels.slice(2).map(({ name }, index) => ({
      name,
      ...place,
      position: 0.2 + 0.02 * index,
      ...(name === '103' && { face: 'compression' }),
    })),
  );
  const tests = testsOf(services.workspace);
  tests.put({ ...tests.get('test'), fatigue: { curve: { amplitude: '400 MPa', cycles: 1e6, slope: 5 } }, limits });
  return services;
}

it('gives the stresses, damage, count and gauge health of the whole recording, and no RMS or spectrum', async () => {
  const services = await withGauges();
  const tests = testsOf(services.workspace);
  for (const keep of ['all', 'peaks']) await addRun(services, keep);
  const analysis = await services.call('analysis.ofTest', { testId: 'test' });
  const [whole, peaks] = analysis.runs;

  // 490 s at 4 Hz, and the rate falls after 440 s of them.
  const test = tests.get('test');
  for (const run of test.runs) {
    const { histories } = await services.call('analysis.ofTest', { testId: 'test', edited: { ...test, runs: [run] } });
    expect(histories).toMatchObject([{ cycles: 1960, failure: { cycle: 1761 } }]);
  }
  expect(peaks.duration).toBeCloseTo(SECONDS, 2);
  expect(peaks.gauges.map(({ health }) => worstOwnFault(health.faults)?.kind)).toEqual([...Array(3), 'dead']);
  expect(peaks.gauges[3].health.faults[0].share).toBeCloseTo(0.6, 2);
  peaks.gauges.forEach((gauge, index) => {
    const { minStress, maxStress, meanStress, damage } = whole.gauges[index];
    // The cycle in which a gauge died is stored with its zero.
    if (gauge.name !== 'Broken') expect(gauge.minStress).toBe(minStress);
    expect(gauge).toMatchObject({
      maxStress,
      dominantFrequency: null,
      dynamic: { rms: NaN },
    });
    expect(gauge.damage / damage).toBeCloseTo(1, 2);
    expect(gauge.meanStress / meanStress).toBeCloseTo(1, 2);
  });

  tests.put({ ...test, runs: [{ ...test.runs[1], processing: { lowPass: { cutoff: 20 } } }] });
  const filtered = await services.call('analysis.ofTest', { testId: 'test' });
  expect(filtered.problems[0].message).toMatch(/keeps only peaks/);
});

const verdictOf = async (services, testId = 'test') => (await services.call('analysis.ofTest', { testId })).verdict;
const codesOf = ({ doubts }) => doubts.map(({ code }) => code);

it('is judged and reported', async () => {
  const services = await withGauges({ minCycles: 600, maxStress: '1700 MPa' });
  await addRun(services, 'peaks', { seconds: 190 });
  const verdict = await verdictOf(services);
  // 180 s at 4 Hz; 6500 N at 0.75 µε/N and 200 GPa.
  expect(verdict.checks.map(({ value }) => value)).toEqual([expect.closeTo(975e6, -7), 720]);
  expect(verdict).toMatchObject({ outcome: 'pass', doubts: [] });

  const report = await services.call('report.create', { subject: { kind: 'test', id: 'test' } });
  const text = (await readWorkbook(services.files.pathOf(report))).worksheets.map(textOf).join('\n');
  expect(text).toMatch(/keeps the peak and valley of each cycle/);
  expect(text).not.toMatch(/NaN|undefined/);
});

it('does not pass on peaks that fell between the samples', async () => {
  // Five samples a cycle miss each true peak of 975 MPa by 86 MPa.
  const services = await withGauges({ maxStress: '950 MPa' });
  await addRun(services, 'peaks', { rate: 20, seconds: 190 });
  const verdict = await verdictOf(services);
  expect(verdict).toMatchObject({ outcome: 'incomplete', checks: [{ passed: true }] });
  expect(codesOf(verdict)).toContain('sampling');
});

it.each(['all', 'peaks'])('keeps its figures, marks and doubts in a saved job, keeping %s', async (keep) => {
  const services = await withGauges({ maxStress: '1100 MPa' });
  await addRun(services, keep, { rate: 100, seconds: 120, lost: [50, 51] });
  const { file } = await services.call('tests.saveJob', { id: 'test' });
  const { testId } = await services.call('tests.openJob', { files: [file] });
  const [before, after] = await Promise.all(
    ['test', testId].map((id) => services.call('analysis.ofTest', { testId: id })),
  );
  expect(codesOf(after.verdict)).toContain('zero-changed');
  expect(after.verdict).toEqual(before.verdict);
  const figuresOf = ({ runs: [{ marks, keepsPeaks, endurance, gauges, sampleRate }] }) => [
    { marks, keepsPeaks, endurance, sampleRate },
    gauges.map(({ maxStress, damage, dynamic }) => [maxStress, damage, dynamic]),
  ];
  expect(figuresOf(after)).toEqual(figuresOf(before));
});
