import { pairs, range } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { anyRig, rigRecord, rigRun } from '#test/app/fatigue/rig-lab.ts';
import { dice } from '#test/app/verdict/lab/dice.ts';
import { analyse, gaugeAt, MPA, series } from './support.ts';

const wave = (amplitude) => series(401, (index) => amplitude * [-1, 0, 1, 0][index % 4]);
const [load, displacement] = [{ channel: 'Load' }, { channel: 'Travel' }];
const channels = {
  A: wave(100),
  B: wave(200),
  Load: { unit: 'N', values: wave(2000) },
  Travel: { unit: 'mm', values: wave(20) },
};

async function followed(settings, more = {}) {
  const gauges = [gaugeAt('A', 'front', 100), gaugeAt('B', 'rear', 100)];
  const { output } = await analyse({
    gauges,
    runs: [{ name: 'Run', ...settings, channels: { ...channels, ...more } }],
  });
  return output.runs[0];
}

test.each([
  [{}, undefined],
  [{ displacement, distance: 2000 }, undefined],
  [{ displacement }, 'displacement'],
  [{ load }, 'load'],
  [{ load, displacement, distance: 2000 }, undefined],
  [{ load, distance: 2000, rateDrop: 0.1 }, 'load'],
  [{ load, displacement, distance: 2000, onRig: true }, 'displacement'],
  [{ load, displacement, onRig: false }, undefined],
  [{ cyclesBefore: 0 }, 'stress'],
])('a run with %j is counted on its %s', async (settings, countedOn) => {
  const { endurance, warnings } = await followed(settings);
  expect([endurance?.countedOn, endurance?.cycles, warnings]).toEqual([countedOn, countedOn && 100, []]);
});

test('a road is no endurance run before its distance is typed, unless the set-up says so', async () => {
  const values = series(
    4000,
    (index) => 20 * Math.sin(index / 9) + 13 * Math.sin(index / 3.7) + 9 * Math.sin(index / 23),
  );
  const road = { A: values, B: values.map((value) => value / 2), Travel: { unit: 'mm', values } };
  expect((await followed({ displacement }, road)).endurance).toBeNull();
  expect((await followed({ displacement, onRig: true }, road)).endurance.cycles).toBeGreaterThan(70);
});

test('follows the gauge with the highest amplitude, or the one that the run names', async () => {
  const stressOf = async (settings) => {
    const { gauge, stress } = (await followed({ load, ...settings })).endurance;
    return [gauge, stress?.amplitude];
  };
  expect(await stressOf({})).toEqual(['B', 200 * MPA]);
  expect(await stressOf({ enduranceGauge: 'A' })).toEqual(['A', 100 * MPA]);
  expect(await stressOf({ enduranceGauge: 'Gone' })).toEqual([null, undefined]);
});

test('a minimum range holds only for the signal that it was given for', async () => {
  const minRange = { displacement: '50 mm' };
  expect((await followed({ load, minRange })).endurance.cycles).toBe(100);
  expect((await followed({ load, displacement, minRange })).endurance.cycles).toBe(0);
});

test.each([
  [{ load, enduranceGauge: 'Gone' }, {}, 'Gauge Gone has no reading'],
  [{ displacement, minRange: { displacement: '50 mm' }, cyclesBefore: 7 }, {}, 'No cycles of the rig'],
  [{ load, processing: { window: { start: 1 } } }, {}, 'within the time window'],
  [{ load }, { Load: { unit: 'N', values: wave(2000).fill(NaN, 100, 120) } }, '20 samples of the load are missing'],
  [{ enduranceGauge: 'Gone' }, {}, 'no displacement, load or gauge to count'],
])('a run with %j says what is wrong, and keeps its stresses', async (settings, more, words) => {
  const { warnings, gauges } = await followed(settings, more);
  expect([warnings.join(), gauges.length]).toEqual([expect.stringContaining(words), 2]);
});

async function judged(runs, minCycles) {
  const { output } = await analyse({ design: null, gauges: [{ name: 'A' }], runs, limits: { minCycles } });
  const { verdict, histories } = output;
  return { ...histories[0], histories, outcome: verdict.outcome, doubts: verdict.doubts.map(({ code }) => code) };
}

describe('one history', () => {
  const days = (...rigs) =>
    rigs.map((rig, day) => rigRun(rigRecord({ cycles: 100, seed: day, ...rig }), { name: `Day ${day + 1}` }));

  test('cutting it into recordings anywhere changes neither count nor verdict', async () => {
    const outcomes = new Set();
    for (const seed of range(30)) {
      const [rig, { between, oneOf }] = [anyRig(seed), dice(1000 + seed)];
      const [at, fault] = [between(0.3, 1) * rig.cycles, oneOf('none', 'none', 'rateAt', 'sagAt')];
      const faults = { rateAt: (cycle) => (cycle > at ? 0.8 : 1), sagAt: (cycle) => (cycle > at / 2 ? 0.2 : 0) };
      const record = rigRecord({ ...rig, [fault]: faults[fault] });
      const { length } = record.load;
      const cuts = range(oneOf(1, 2, 5)).map(() => Math.ceil(oneOf(length, 3 * rig.perCycle) * between(0, 0.99)));
      const pieces = pairs([...new Set([0, ...cuts.sort((a, b) => a - b), length])]).map((ends) =>
        rigRun(Object.fromEntries(Object.entries(record).map(([name, values]) => [name, values.slice(...ends)])), {
          name: ends.join(),
        }),
      );
      const [whole, cut] = await Promise.all(
        [[rigRun(record)], pieces].map((runs) => judged(runs, Math.round(0.8 * rig.cycles))),
      );
      const figuresOf = ({ cycles, failedAt, completed, outcome }) => ({ seed, cycles, failedAt, completed, outcome });
      expect(figuresOf(cut)).toEqual(figuresOf(whole));
      outcomes.add(whole.outcome);
    }
    expect(outcomes.size, 'it has passes, failures and doubts').toBe(3);
  }, 60_000);

  test('a spring that is softer on the second day has failed in its first cycles', async () => {
    expect(await judged(days({}, { rateAt: () => 0.5 }), 150)).toMatchObject({
      outcome: 'fail',
      cycles: 200,
      failedAt: 101,
    });
  });

  test.each([
    [1, 'pass', []],
    [0.5, 'incomplete', ['crack-unwatched']],
  ])('with %d of its rate on a second day that was zeroed at the preload, it is %s', async (left, outcome, doubts) => {
    const { displacement, load, stress } = rigRecord({ cycles: 100, rateAt: () => left, stressAt: () => 1 });
    const zeroed = {
      displacement: displacement.map((at) => at - 0.05),
      load: load.map((at) => at - 5000 * left),
      stress,
    };
    expect(await judged([...days({}), rigRun(zeroed)], 150)).toMatchObject({ outcome, doubts });
  });

  test('a failure in cycle N has completed N − 1', async () => {
    const runs = days({ rateAt: (cycle) => (cycle >= 60 ? 0.8 : 1) });
    expect([(await judged(runs, 59)).outcome, (await judged(runs, 60)).outcome]).toEqual(['pass', 'fail']);
  });

  test('the last run that gives a setting decides it', async () => {
    const runs = days({}, { rateAt: () => 0.8 }, { rateAt: () => 0.8 });
    const [first, second, third] = runs;
    expect((await judged([{ ...first, rateDrop: 0.15 }, { ...second, rateDrop: 0.3 }, third], 300)).outcome).toBe(
      'pass',
    );
  });

  test('a leaf alone has a history of its own', async () => {
    const [assembly, leaf] = days({}, { rateAt: () => 0.3 });
    const { histories } = await judged([assembly, { ...leaf, leafAlone: 1 }], 100);
    expect(histories).toMatchObject([null, 1].map((leafAlone) => ({ leafAlone, cycles: 100, failedAt: null })));
  });

  test('a load cell that dies while the gauge goes on is a doubt, and a spring that breaks is a Fail', async () => {
    const zeroed = (...names) => {
      const record = rigRecord();
      for (const name of names) record[name].fill(0, 4010);
      return judged([rigRun(record)], 150);
    };
    expect([(await zeroed('load')).outcome, (await zeroed('load', 'stress')).outcome]).toEqual(['incomplete', 'fail']);
  });

  test('causes that are each harmless withhold the Pass together', async () => {
    const [first, second] = days({}, { strokeAt: (cycle) => (cycle > 70 ? 0.3 : 0.5) });
    const runs = [first, { ...second, cyclesBefore: 130 }];
    expect([(await judged(runs, 165)).doubts, (await judged(runs, 190)).doubts]).toEqual([
      [],
      ['short-stroke', 'typed-cycles'],
    ]);
  });
});
