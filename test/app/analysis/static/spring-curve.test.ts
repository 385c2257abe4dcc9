import { describe, expect, test } from 'vitest';
import { checkOutcome } from '#app/views/verdict/checks.ts';
import { analyse } from '#test/app/analysis/support.ts';
import { expectClose } from '#test/support/close-to.ts';
import { loadRun, loadTest, secantOf, staged } from '#test/support/load-rig.ts';

const twoStage = staged([50, 150], [3000]);
const rates = [
  { from: 1000, to: 2500, min: '46 N/mm', max: '54 N/mm' },
  { from: 3500, to: 5000, min: '135 N/mm', max: '165 N/mm' },
];
const judged = async (rigs, limits = { rates, maxSet: '2 mm' }) => {
  const runs = [rigs].flat().map((rig, index) => loadRun({ spring: twoStage, ...rig }, `S${index + 1}`));
  const { output } = await analyse({ design: null, runs, limits });
  return { ...output.runs[0].loadDeflection, verdict: output.verdict };
};

const rigs = {
  clean: { friction: 0 },
  noisy: { noise: 0.002, points: 1000 },
  'a table of steps': { points: 12 },
  'a dwell at each end': { dwell: 3000, noise: 0.001 },
  'negative load': { loadSign: -1, noise: 0.001 },
  'a height in place of a travel': { travelSign: -1, offset: 180, noise: 0.001 },
  'both negative': { loadSign: -1, travelSign: -1 },
  'a run-in loop that goes higher': { path: [0, 7000, 0, 6000, 0, 6000, 0], noise: 0.001 },
  'a ram that starts above the spring': { gap: 15, noise: 0.001 },
  'a ram that goes back to where it began': { gap: 0, noise: 0.0005 },
  'a coarse ramp that lifts off': { gap: 5, points: 30 },
  'a seating load': { path: [100, 6000, 100], friction: 0.02 },
  'a part loop at the end': { path: [0, 6000, 0, 2000] },
};

describe.each(Object.entries(rigs))('%s', (_, rig) => {
  test('gives both stages, their knee, the rate of each range and the set', async () => {
    const { ranges, stages, rate, set, verdict } = await judged({ ...rig, set: 1 });
    expectClose(
      ranges.map((range) => range.rate),
      [50e3, 150e3],
      0.025,
    );
    expectClose([...stages.map((stage) => stage.rate), stages[0].to], [50e3, 150e3, 3000], 0.04);
    expect(rate).toBeNull();
    expect(Math.abs(set - 0.001)).toBeLessThan(0.00025);
    expect(verdict.gaps).toEqual([]);
    expect(verdict.outcome).toBe('pass');
  });

  test.each([
    ['straight', staged([60])],
    ['evenly progressive', (travel) => 30 * travel + 0.4 * travel * Math.abs(travel)],
    ['cubic', (travel) => 40 * travel + 0.004 * travel ** 3],
    ['exponential', (travel) => 1500 * Math.expm1(travel / 60)],
  ])('finds no stages in a %s curve', async (_, spring) => {
    const { stages, ranges } = await judged({ ...rig, spring });
    expect(stages).toEqual([]);
    expectClose(
      ranges.map((range) => range.rate),
      rates.map(({ from, to }) => secantOf(spring, from, to)),
      0.02,
    );
  });
});

test.each([
  [[40, 80, 160], [1500, 3500], 0],
  [[50, 150], [3000], 12],
  [[50, 70], [2000], 10],
  [[30, 150], [900], 0],
  [[50, 150], [4800], 0],
])('finds stages of %j N/mm that meet at %j N', async (stiffnesses, knees, rounding) => {
  const { stages } = await judged({ spring: staged(stiffnesses, knees, rounding), noise: 0.001 });
  expectClose(
    stages.map(({ rate }) => rate / 1000),
    stiffnesses,
    0.05,
  );
  expectClose(
    stages.slice(1).map(({ from }) => from),
    knees,
    0.05,
  );
});

test.each([4, 5, 6, 7, 8])('a table of %d steps over two stages has no single rate', async (points) => {
  for (const knee of [2400, 3000]) {
    const { rate, stages } = await judged({ spring: staged([50, 150], [knee]), points });
    expect([rate, stages.length]).toEqual([null, 2]);
  }
});

test.each([1, 2, 3, 4])('the readings of a ram that waits give the set in spite of noise, seed %d', async (seed) => {
  const { channels, ...run } = loadRun({ set: 2, points: 2000, dwell: 300, noise: 0.005, seed });
  const rest = loadTest({ path: [0, 0], points: 300, friction: 0, noise: 0.005, seed: seed + 9 });
  channels.Load.values.unshift(...rest.loads);
  channels.Travel.values.unshift(...rest.travels);
  const { run: result } = await analyse({ design: null, runs: [{ ...run, channels }] });
  expect(Math.abs(result.loadDeflection.set - 0.002)).toBeLessThan(0.00005);
});

test('a travel that is zeroed again between two loops hides no set', async () => {
  const [first, second] = [loadRun({ set: 3 }), loadRun({})];
  for (const name of ['Load', 'Travel']) first.channels[name].values.push(...second.channels[name].values);
  expectClose((await analyse({ design: null, runs: [first] })).run.loadDeflection.set, 0.003, 0.01);
});

test('a travel that sticks for a part of the first stroke is a doubt', async () => {
  const run = loadRun({ points: 400, noise: 0.0005 });
  const { values } = run.channels.Travel;
  values.fill(values[200], 200, 330);
  const limits = { rates: [{ from: 1500, to: 4500, min: '53 N/mm' }] };
  const { verdict } = (await analyse({ design: null, runs: [run], limits })).analysis;
  expect(verdict.doubts.map(({ code }) => code)).toContain('transducer');
});

test('the approach of the ram is not called permanent set', async () => {
  const run = loadRun({ gap: 10 });
  for (const { values } of Object.values(run.channels)) values.splice(-40);
  expect((await analyse({ design: null, runs: [run] })).analysis.verdict.notes).toEqual([]);
});

test('a stop at the end is no stage', async () => {
  const { stages, rate } = await judged({ spring: staged([50, 1000], [5400]) });
  expect(stages).toEqual([]);
  expectClose(rate, 50e3, 0.01);
});

test('a check names every run that breaks it', async () => {
  const springs = [50, 44, 51, 45, 57].map((rate) => ({ spring: staged([rate, 150], [3000]) }));
  const { verdict } = await judged(springs, { rates: rates.slice(0, 1) });
  expect(verdict.checks).toMatchObject([
    { name: 'rates', label: 'Rate, 1000 to 2500 N', passed: false, brokenBy: ['S2', 'S4'], detail: 'S2; also S4' },
    { range: { from: 1000, to: 2500 }, passed: false, brokenBy: ['S5'] },
  ]);
});

test.each([
  ['too much set', { set: 3 }, 'fail'],
  ['set in a run-in loop', { set: 3, path: [0, 6000, 0, 6000, 0] }, 'fail'],
  ['set under one proof load', { set: 3, points: 1 }, 'fail'],
  ['a range between two readings', { points: 1, spring: staged([50]) }, 'incomplete'],
  ['a range that is not reached', { path: [0, 4800, 0] }, 'incomplete'],
  ['one spring of two that is not loaded far enough', [{}, { path: [0, 4000, 0] }], 'incomplete'],
  ['a preload', { path: [600, 6000, 600] }, 'incomplete'],
  ['no return to no load', { path: [0, 6000, 300] }, 'incomplete'],
  ['a higher load after the last return', { path: [0, 3000, 0, 6000, 500] }, 'incomplete'],
  ['one spring of two that is only loaded', [{}, { path: [0, 6000] }], 'incomplete'],
])('%s is no Pass', async (_, rig, outcome) => {
  expect((await judged(rig)).verdict.outcome).toBe(outcome);
});

test('a range that is not covered puts no other in doubt', async () => {
  const runs = [6000, 4000].map((peak) => loadRun({ spring: twoStage, path: [0, peak, 0] }, `To ${peak}`));
  const { verdict } = (await analyse({ design: null, runs, limits: { rates } })).analysis;
  expect(verdict.checks.map((check) => checkOutcome(check, verdict).name)).toEqual([
    'Pass',
    'Pass',
    'In doubt',
    'In doubt',
  ]);
});

test('one branch gives rates but no set', async () => {
  const { ranges, set, verdict } = await judged({ path: [0, 6000] }, { rates });
  expectClose(
    ranges.map((range) => range.rate),
    [52e3, 156e3],
    0.005,
  );
  expect([set, verdict.outcome, verdict.notes.map(({ code }) => code)]).toEqual([null, 'pass', ['one-branch']]);
});

test.each([
  [{ minRate: '70 N/mm', maxRate: '80 N/mm' }, 'incomplete'],
  [{ minRate: '45 N/mm' }, 'pass'],
  [{ minRate: '160 N/mm' }, 'fail'],
])('limits of %j on the one rate of two stages give %s', async (limits, outcome) => {
  expect((await judged({}, limits)).verdict.outcome).toBe(outcome);
});

test('limits without their units are in doubt', async () => {
  for (const limits of [{ maxSet: 2 }, { rates: [{ from: 1000, to: 2500, min: 46 }] }])
    expect((await judged({}, limits)).verdict.doubts.map(({ code }) => code)).toEqual(['limit']);
});
