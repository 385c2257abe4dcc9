// Faults and slips on tests that break their limit, and the sound tests that look most like them.
import { describe, expect, test } from 'vitest';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { plainLeaf, series } from '#test/app/analysis/support.ts';
import {
  A,
  B,
  C,
  codesOf,
  curve,
  free,
  from,
  HALF,
  judged,
  LENGTH,
  noisy,
  onAll,
  raised,
  road,
  steps,
  swing,
  times,
  wave,
  withLoad,
} from './bench.ts';

const rough = (size = 1, shift = 0) =>
  series(
    LENGTH,
    (index) =>
      400 + size * (130 * swing(index + shift, 47) + 100 * swing(index, 113) + 70 * swing(index + shift, 29.3)),
  );
const unplaced = { design: null, gauges: ['A', 'B', 'C'].map((name) => ({ name })) };
const doubtsOf = (settings) => codesOf(settings, ['doubts']);
const other = (channels, more) => road(channels, { name: 'Other', ...more });
const travelled = (run, stresses) => ({
  ...run,
  displacement: { channel: 'Travel' },
  channels: { ...run.channels, Travel: { unit: 'mm', values: noisy(times(1 / 12.48)(stresses), 7, 0.001) } },
});

describe('a spring that breaks', () => {
  test('sheds its load while the travel goes on', async () => {
    const fallen = from(2600, (stress) => 0.02 * stress)(rough());
    const run = travelled(withLoad(road(onAll(fallen)), fallen), from(2600, () => 900)(rough()));
    expect(await doubtsOf({ run })).toContain('fracture');
  });

  test('stands lower at equal load', async () => {
    const run = (sag) =>
      travelled(withLoad(road(onAll(rough())), rough()), from(HALF, (stress) => stress + sag)(rough()));
    expect([await doubtsOf({ run: run(120) }), await doubtsOf({ run: run(40) })]).toEqual([['permanent-set'], []]);
  });

  test('is seen without positions, and between two runs', async () => {
    const broken = (start) =>
      onAll(rough(0.8, 5), {
        seed: 5,
        A: from(start, (stress) => stress / 10),
        B: from(start, (stress) => 1.25 * stress),
      });
    expect(await doubtsOf({ ...unplaced, run: road(broken(2000)) })).toContain('fracture');
    expect(await doubtsOf({ ...unplaced, runs: [road(onAll(rough())), other(broken(0))] })).toContain('fracture');
  });
});

describe('a hot gauge without a model', () => {
  const limited = { ...unplaced, limits: { maxStress: '650 MPa' } };

  test('that reads only hum', async () => {
    const hum = () => series(LENGTH, (index) => 400 + 30 * swing(index, 5));
    expect(await doubtsOf({ ...limited, run: road(onAll(rough(), { A: hum })) })).toContain('reads-low');
  });

  test('that has half its gain in one run', async () => {
    const runs = [road(onAll(rough(0.6, 9), { seed: 5 })), other(onAll(rough(), { A: times(0.5) }))];
    expect(await doubtsOf({ ...limited, runs })).toContain('reads-low');
  });

  test('that holds its last value while it is over range', async () => {
    const slow = series(LENGTH, (index) => 400 + 200 * swing(index, 131) + 100 * swing(index, 417));
    const held = (values) => values.reduce((all, stress) => [...all, stress > 560 ? (all.at(-1) ?? 560) : stress], []);
    expect(await doubtsOf({ ...limited, run: road(onAll(slow, { A: held })) })).toContain('stuck');
  });

  test('but a helper leaf that hardly touches is sound', async () => {
    const helper = (stresses) => noisy(stresses.map((stress) => Math.max(0, stress - 500)));
    const parked = (values) => values.fill(400, 0, 600);
    const runs = [rough(0.3), rough(1, 9)].map((stresses, seed) =>
      road({ ...onAll(parked(stresses), { seed }), C: helper(stresses) }, { name: `Road ${seed}` }),
    );
    expect(await doubtsOf({ ...unplaced, runs })).toEqual([]);
  });
});

describe('all gauges', () => {
  const growing = rough().map((stress, index) => 400 + (stress - 400) * (index < HALF ? 0.4 : 1));

  test.each([
    ['are zeroed again', (stress, share) => stress - 400 * share],
    ['switch to half their gain', (stress) => stress / 2],
  ])('%s in the run', async (_, change) => {
    const all = (values, share) => from(HALF - 200, (stress) => change(stress, share))(values);
    expect(await doubtsOf({ run: road(onAll(growing, { all })), limits: { maxStress: '620 MPa' } })).toContain(
      'zero-changed',
    );
  });

  test('read half of what the carried load gives', async () => {
    const run = (gain) => road(onAll(times(gain)(rough())), { carriedLoad: 400 / 0.24 });
    expect([
      await doubtsOf({ run: run(0.5), limits: { maxStress: '600 MPa' } }),
      await doubtsOf({ run: run(1) }),
    ]).toEqual([['below-model'], []]);
  });

  test('go below zero under a load that never reverses', async () => {
    const less = (share) => (values) => values.map((stress) => stress - 48 * share);
    const run = steps({ changes: { A: less(1), B: less(0.75), C: less(0.25) } });
    expect(await doubtsOf({ run, limits: { maxStress: '220 MPa' } })).toContain('zero');
  });

  test('have the modulus of aluminium, which the travel cannot show', async () => {
    const settings = { design: { ...plainLeaf, modulus: '70 GPa' }, limits: { maxStress: '200 MPa' } };
    expect(await doubtsOf({ ...settings, run: steps({ gain: 0.35, rate: 52 }) })).toContain('below-model');
  });

  test('may each read one value at rest', async () => {
    const still = { A: series(100, () => 400), B: series(100, () => 300), C: series(100, () => 100) };
    const { run } = await judged({ run: { name: 'Parked', kind: 'rest', baseline: free, channels: still } });
    expect(run.gauges.map(({ meanStress }) => meanStress)).toEqual([400e6, 300e6, 100e6]);
  });
});

test.each([
  ['in the first sample', raised(0, 900)],
  ['in the last sample', raised(LENGTH - 1, 900)],
  ['at a rail for eight samples', (values) => values.fill(2060, 1000, 1008)],
  [
    'that rings',
    (values) => values.map((stress, index) => stress + (index >= 1000 ? 900 * (-0.6) ** (index - 1000) : 0)),
  ],
])('a glitch of one gauge %s is no Fail', async (_, glitch) => {
  expect((await judged({ run: road(onAll(rough(), { A: glitch })) })).analysis.verdict.outcome).toBe('pass');
});

test('a road that is a copy of another is known when it is cut and rounded', async () => {
  const copy = Object.entries(onAll(rough())).map(([name, values]) => [
    name,
    values.slice(0, -7).map((stress) => +stress.toFixed(2)),
  ]);
  expect(await doubtsOf({ runs: [road(onAll(rough())), other(Object.fromEntries(copy))] })).toEqual(['same-data']);
});

test('a logger that is too slow for wheel hop leaves the life open', async () => {
  const { normal } = seededRandom(4);
  const stresses = series(400, (index) => 400 + 60 * swing(index, 6.3) + 20 * normal());
  const run = road(onAll(stresses), { sampleRate: 12.5 });
  expect(
    await doubtsOf({ run, gauges: [A, B, C], fatigue: { curve }, limits: { minLifeDistance: '2000 km' } }),
  ).toContain('sampling');
});

test('an acceptance of a doubt without a bound opens again when its limit comes nearer, or a sample changes', async () => {
  const verdictOf = async (maxStress, accepted, stresses = wave()) =>
    (await judged({ run: road(onAll(stresses), { baseline: {} }), limits: { maxStress }, accepted })).analysis.verdict;
  const [{ code, run, data }] = (await verdictOf('900 MPa')).doubts;
  const accepted = [{ code, run, data, by: 'Lab', reason: 'Zeroed free' }];
  const verdicts = [
    verdictOf('950 MPa', accepted),
    verdictOf('750 MPa', accepted),
    verdictOf('900 MPa', accepted, raised(12, 1)(wave())),
  ];
  expect((await Promise.all(verdicts)).map(({ outcome }) => outcome)).toEqual(['pass', 'incomplete', 'incomplete']);
});
