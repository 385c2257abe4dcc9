import { range, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { followHistory } from '#app/fatigue/endurance/endurance.ts';
import { mainLevels } from '#app/fatigue/endurance/stroke-levels.ts';
import { samplesOf } from '#app/recordings/samples.ts';
import { expectClose } from '#test/support/close-to.ts';
import { anyRig, rigRecord } from './rig-lab.ts';

/** The figures in the manual are from SPRINGLAB_TRIALS=2000. */
const TRIALS = Number(process.env.SPRINGLAB_TRIALS ?? 100);

const partOf = (record) => ({
  signals: Object.fromEntries(Object.entries(record).map(([name, values]) => [name, samplesOf(values)])),
});
const follow = (record, rateDrop = 0.1) => followHistory([partOf(record)], { rateDrop });
const crackAt = (first, left) => (cycle) => (cycle >= first ? left : 1);

test('counts the cycles of a long noisy test, and keeps a bounded trend', () => {
  const { cycles, signals, rate, trends, failure } = follow(rigRecord({ cycles: 3000, frictionAt: () => 0.08 }));
  expect([cycles, failure, trends.cycle.length <= 512]).toEqual([3000, null, true]);
  // The rate is that of the steel. The load has 8 % more at the peak, and 8 % less at the valley.
  expectClose([signals.displacement.amplitude, rate.starting], [0.025, 1e5], 0.002);
  expectClose([trends.loadPeak.at(-1), trends.loadValley[1], trends.cycle.at(-1)], [8100, 2300, 2997], 0.002);
});

describe('the failure', () => {
  test('is the cycle at which the rate has fallen by the share', () => {
    // The load also falls, so that the rate of the steel is all that changes from one cycle to the next.
    const cracking = rigRecord({ cycles: 400, rateAt: (cycle) => 1 - 0.002 * Math.max(0, cycle - 250.5) });
    expect([0.1, 0.2].map((drop) => follow(cracking, drop).failure.cycle)).toEqual(
      [301, 351].map((at) => expect.closeTo(at, -0.7)),
    );
  });

  test.each([6, 20, 150])('is found in the very cycle of a sudden crack: %i', (cycle) => {
    expect(follow(rigRecord({ rateAt: crackAt(cycle, 0.86) })).failure).toEqual({ cycle, lasting: true });
  });

  test('is not a short dip, but a drop in the last cycles is reported', () => {
    expect(follow(rigRecord({ rateAt: (cycle) => (cycle > 100 && cycle < 105 ? 0.7 : 1) })).failure).toBeNull();
    expect(follow(rigRecord({ rateAt: crackAt(197, 0.7) })).failure).toEqual({ cycle: 197, lasting: false });
  });

  test('is neither a spike nor a gap in the load', () => {
    const record = rigRecord();
    record.displacement[2010] = 5;
    for (const index of range(4000, 6000)) if (record.load[index] > 5000) record.load[index] = NaN;
    expect(follow(record)).toMatchObject({ cycles: 200, failure: null });
  });

  test('is found from the ranges in a file of peaks and valleys', () => {
    const record = rigRecord({ rateAt: crackAt(120, 0.8) });
    const turns = Object.entries(record).map(([name, values]) => [
      name,
      values.filter((_, at) => at % 20 === 10 || at === 0),
    ]);
    expect(follow(Object.fromEntries(turns))).toMatchObject({
      cycles: 200,
      failure: { cycle: 120 },
      rate: { isByPeaks: true },
    });
  });

  test.each([false, true])('in a soft start shows against the cycles before it, under load control: %s', (byLoad) => {
    const soft = { byLoad, frictionAt: () => 0.05, strokeAt: (cycle) => 0.5 * Math.min(1, cycle / 30) };
    expect(follow(rigRecord(soft))).toMatchObject({ softerThanStart: null, failure: null });
    const { softerThanStart } = follow(rigRecord({ ...soft, rateAt: crackAt(20, 0.6) }));
    expect(softerThanStart.ratio).toBeCloseTo(0.6, 1);
  });

  test('would not show while the load is dead, unless a gauge is followed', () => {
    const { stress, ...record } = rigRecord();
    for (const index of range(40 * 40)) record.load[index] = 3 * Math.sin(index ** 2);
    expect(follow(record).unwatchedAtStart).toBeCloseTo(40, -0.5);
    expect(follow({ ...record, stress }).unwatchedAtStart).toBeLessThan(3);
  });

  test('is found under load control, where the stroke grows', () => {
    expect(follow(rigRecord({ byLoad: true, rateAt: crackAt(90, 0.75) })).failure.cycle).toBeCloseTo(90, -0.5);
  });
});

test('generated packs: friction, blocks and a second stage are no crack, and a crack is found', () => {
  const outcomes = range(TRIALS).map((seed) => {
    const rig = anyRig(seed);
    const [at, left] = [Math.round(rig.cycles * (0.2 + (seed % 60) / 100)), 0.7 + (seed % 16) / 100];
    const [sound, cracked] = [rig, { ...rig, rateAt: crackAt(at, left) }].map((each) => follow(rigRecord(each)));
    const isSeen = cracked.failure !== null || cracked.sag.cycles > 3;
    return {
      alarms: +(sound.failure !== null),
      doubted: +(sound.softerElsewhere !== null || sound.softerThanStart !== null || sound.unwatchedAtStart > 10),
      failed: +(cracked.failure !== null),
      missed: +!isSeen,
      exact: +(Math.abs(cracked.failure?.cycle - at) <= 2),
    };
  });
  const [alarms, doubted, failed, missed, exact] = ['alarms', 'doubted', 'failed', 'missed', 'exact'].map((key) =>
    sum(outcomes, (each) => each[key]),
  );
  if (process.env.SPRINGLAB_TRIALS) console.log({ TRIALS, alarms, doubted, failed, missed, exact });
  expect(alarms + doubted + missed).toBeLessThanOrEqual(0.01 * TRIALS);
  expect(exact).toBeGreaterThan(0.9 * TRIALS);
}, 600_000);

describe('the count', () => {
  test.each([5, 8])('has both levels of blocks that are %i to 1, whichever comes first', (ratio) => {
    for (const first of [0, 1]) {
      const strokeAt = (cycle) => (Math.floor((cycle - 1) / 100) % 2 === first ? 0.6 : 0.6 / ratio);
      const { cycles, levels } = follow(rigRecord({ cycles: 1000, strokeAt, noise: 5e-4 }));
      expect(cycles).toBe(1000);
      expectClose(mainLevels(levels).flatMap(Object.values), [0.06, 500, 0.06 / ratio, 500], 0.02);
    }
  });

  test('has one level when a growing crack lengthens the stroke under load control, and two in blocks', () => {
    const rateAt = (cycle) => 1 - 0.001 * Math.max(0, cycle - 50);
    const [held, blocks] = [() => 0.5, (cycle) => (cycle % 40 < 20 ? 0.5 : 0.3)].map((strokeAt) =>
      follow(rigRecord({ byLoad: true, rateAt, strokeAt }), 0.15),
    );
    expect([mainLevels(held.levels).length > 1, held.isOneLevel, blocks.isOneLevel]).toEqual([true, true, false]);
  });

  test('takes no noise for cycles, even at a tenth of the stroke from peak to peak', () => {
    expect(follow({ displacement: rigRecord({ perCycle: 400, noise: 0.02 }).displacement }).cycles).toBe(200);
  });

  test('finds cycles that are too slow for the first look', () => {
    expect(follow({ load: rigRecord({ cycles: 6, perCycle: 30_000 }).load }).cycles).toBe(6);
  });

  test('reports missing samples, and gives no rate from one signal', () => {
    const displacement = rigRecord({ cycles: 20 }).displacement.fill(NaN, 201, 281);
    expect(follow({ displacement })).toMatchObject({ cycles: 18, parts: [{ missing: 80 }], rate: null });
    expect(follow({ stress: [3, 3, 3] })).toMatchObject({ cycles: 0, trends: { cycle: [] } });
  });

  test('goes on through a run that has only the load', () => {
    const parts = [1, 2, 3].map((seed) => rigRecord({ cycles: 50, seed }));
    const { parts: counts } = followHistory([parts[0], { load: parts[1].load }, parts[2]].map(partOf), {
      rateDrop: 0.1,
    });
    expect(counts.map(({ cyclesBefore, cycles }) => [cyclesBefore, cycles])).toEqual([
      [0, 50],
      [50, 100],
      [100, 150],
    ]);
  });

  test('knows a stretch that comes twice, also in a history too long to hold', () => {
    for (const cycles of [100, 20_000]) {
      const record = rigRecord({ cycles, perCycle: 10 });
      const { repeated } = followHistory([record, rigRecord({ cycles, perCycle: 10, seed: 2 }), record].map(partOf), {
        rateDrop: 0.1,
      });
      expectClose(repeated, cycles, 0.05);
    }
    expect(follow(rigRecord({ noise: 0 })).repeated).toBe(0);
  });
});

test('the sag is the travel that the spring has lost, under either control', () => {
  for (const byLoad of [false, true]) {
    const { sag, failure } = follow(rigRecord({ byLoad, sagAt: (cycle) => (cycle > 100 ? 0.2 : 0) }));
    expectClose([sag.last, sag.cycles], [0.01, 100], 0.03);
    expect(failure).toBeNull();
  }
});
