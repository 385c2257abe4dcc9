import { describe, expect, it } from 'vitest';
import { between, joinBlocks } from '#app/acquisition/block.ts';
import { EnduranceWatch } from '#app/acquisition/endurance/endurance-watch.ts';
import { forecast } from '#app/acquisition/endurance/forecast.ts';
import { PeakKeeper } from '#app/acquisition/endurance/peak-keeper.ts';
import { endurancePlanSchema } from '#app/acquisition/endurance/plan.ts';
import { RowMerger } from '#app/acquisition/endurance/row-merger.ts';
import { isScheduled } from '#app/acquisition/endurance/whole-cycles.ts';
import { followHistory } from '#app/fatigue/endurance/endurance.ts';
import { RainflowCounter } from '#app/fatigue/counting/rainflow.ts';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { samplesOf } from '#app/recordings/samples.ts';
import { shuntRows } from '#app/views/acquisition/shunt-check.ts';
import { anyRig, rigRecord } from '#test/app/fatigue/rig-lab.ts';

const planOf = (more) => endurancePlanSchema.parse({ keep: 'peaks', cycleChannel: 'Stroke', ...more });
const blockOf = (times, ...columns) => ({
  times: Float64Array.from(times),
  columns: columns.map((column) => Float64Array.from(column)),
});
const swing = (time, lag = 0) => -Math.cos(2 * Math.PI * 5 * time - lag);

/** Feeds `seconds` of the signals at `rate`, until the watch says stop. */
function run(plan, signals, seconds, rate = 200) {
  const watch = new EnduranceWatch(
    planOf(plan),
    Object.keys(signals).map((name) => ({ name, unit: '' })),
  );
  let stored = [];
  const store = {
    length: 0,
    append(block) {
      stored.push(block);
      this.length += block.times.length;
    },
    rewind(length) {
      const all = joinBlocks(stored);
      [stored, this.length] = [[between(all, -Infinity, all.times[length])], length];
    },
  };
  const keeper = new PeakKeeper(store, 0);
  const fed = [];
  for (let row = 0; row < seconds * rate && !(row / rate >= watch.stop?.end); row += 9) {
    const times = Array.from({ length: 9 }, (_, index) => (row + index) / rate);
    const { block, ended } = watch.add(
      blockOf(times, ...Object.values(signals).map((signal) => times.map((time) => signal(time)))),
    );
    fed.push(block);
    if (block.times.length > 0) keeper.add(block, ended);
  }
  watch.end();
  keeper.restoreWaveform();
  return { watch, kept: joinBlocks(stored), whole: joinBlocks(fed) };
}

/** Rainflow cycles above a range of 1, and their damage on a slope of 5. */
function rainflow(values) {
  const found = { cycles: 0, damage: 0 };
  const counter = new RainflowCounter(
    ({ length, from, to }) => {
      for (let index = 0; index < length; index++) {
        const range = Math.abs(to[index] - from[index]);
        if (range > 1) Object.assign(found, { cycles: found.cycles + 1, damage: found.damage + range ** 5 });
      }
    },
    { residue: 'repeat' },
  );
  counter.add(values);
  counter.finish();
  return found;
}

describe('keeping peaks', () => {
  const random = seededRandom(3);
  const noisy = (signal) => (time) => signal(time) + 0.01 * random.normal();
  // A cycle ends 60° after the stroke's peak, so the last two have an extreme right at that edge.
  const lags = [Math.PI, 0.4, Math.PI / 2, Math.PI / 3, (4 * Math.PI) / 3];
  const gauges = Object.fromEntries(
    lags.map((lag) => [lag, noisy((time) => (2 + Math.sin(time / 20)) * swing(time, lag))]),
  );
  const { watch, kept, whole } = run({ stopAfterCycles: 3000 }, { Stroke: noisy(swing), ...gauges }, 700);

  it('stops at the count, which the analysis of what is kept finds too', () => {
    expect([watch.note.cycles, watch.stop.reason]).toEqual([3000, 'cycles']);
    expect(followHistory([{ signals: { displacement: samplesOf(kept.columns[0]) } }], { rateDrop: 0.1 }).cycles).toBe(
      3000,
    );
  });

  it.each([0, ...lags].map((lag, channel) => [lag, channel]))(
    'keeps the cycles and damage of a channel that lags by %f',
    (_, channel) => {
      const [reduced, full] = [kept, whole].map(({ columns }) => rainflow(columns[channel]));
      expect(Math.abs(reduced.cycles - full.cycles)).toBeLessThanOrEqual(1);
      expect(Math.abs(reduced.damage / full.damage - 1)).toBeLessThan(0.005);
    },
  );

  it('keeps the first cycles, later ones at widening intervals and the last minute whole, and two rows of the others', () => {
    const rowsIn = (block, from, to) => between(block, from, to).times.length;
    for (const [from, to] of [
      [0, 19.8],
      [199.8, 200.3],
      [540, 600],
    ])
      expect(between(kept, from, to)).toEqual(between(whole, from, to));
    expect(rowsIn(kept, 220.05, 320.05)).toBe(1000);
    expect(kept.times.every((time, row) => row === 0 || time > kept.times[row - 1])).toBe(true);
    expect([100, 103, 200, 202, 203, 1100, 2000, 1_000_001].map(isScheduled)).toEqual([
      true,
      false,
      true,
      true,
      false,
      false,
      true,
      true,
    ]);
  });

  it('keeps a spike, an overload and a broken gauge in a cycle that is not whole', () => {
    const odd = (time) => ({ 30: 9, 31: Infinity })[time] ?? (time >= 32 && time < 33 ? NaN : swing(time));
    const gauge = (from, to) => [...between(run({}, { Stroke: swing, odd }, 100).kept, from, to).columns[1]];
    expect(gauge(25, 31.9)).toEqual(expect.arrayContaining([9, Infinity]));
    expect(new Set(gauge(32.2, 32.8))).toEqual(new Set([NaN]));
  });
});

describe('the count', () => {
  const random = seededRandom(5);
  const startingAt = (start, atRest) => (time) =>
    time < start ? atRest(time) : time < start + 20 ? 1 + swing(time - start) : 0;

  it.each([
    ['noise', () => 0.01 * random.normal()],
    ['a flickering last digit', () => (random.normal() > 2 ? 0.01 : 0)],
    ['hum', (time) => 0.01 * Math.sin(2 * Math.PI * 20 * time)],
  ])('leaves out %s before the rig starts', (_, atRest) => {
    expect(run({}, { Stroke: startingAt(40, atRest) }, 65).watch.note.cycles).toBe(100);
  });

  it('finds cycles of four samples, of a minute, and of a short test', () => {
    expect(run({}, { Stroke: swing }, 18, 20).watch.note.cycles).toBe(90);
    expect(run({}, { Stroke: (time) => swing(time / 300) }, 600, 5).watch.note.cycles).toBe(10);
    expect(run({}, { Stroke: swing }, 0.6).watch.note.cycles).toBe(3);
  });

  it('stops at a lasting fall of the rate, and not at a dip', () => {
    // Cycle 151 has its valley just before 30 s, so it is only partly weaker. Ten low cycles make a lasting fall.
    const Load = (time) => swing(time) * ((time > 15 && time < 16) || time >= 30 ? 0.85 : 1);
    const { stop, note } = run({ loadChannel: 'Load', stopOnRateDrop: 0.1 }, { Stroke: swing, Load }, 60).watch;
    expect([stop.reason, stop.text, note.cycles]).toEqual(['rate-drop', 'The rate fell by 10 % at cycle 151.', 161]);
  });

  it('stops at a limit or an overload, but not at a lower limit before the rig is loaded', () => {
    const stopOf = (side, value, Load) =>
      run({ limits: [{ channel: 'Load', side, value }] }, { Stroke: () => 0, Load }, 10).watch.stop;
    expect(stopOf('above', 5, (time) => time)).toMatchObject({ reason: 'limit', time: 5.005 });
    expect(stopOf('above', 5, (time) => (time < 2 ? 0 : Infinity)).time).toBe(2);
    expect(stopOf('below', 5, (time) => (time >= 1 && time < 7 ? 9 : 0)).time).toBe(7);
  });
});

it('the analysis of the peaks finds the count and the failure at which the recorder stopped', () => {
  const reasons = new Set();
  for (let seed = 0; seed < 24; seed++) {
    // Slow, so that the last minute, which is kept whole, has few of the cycles.
    const [rig, rate] = [{ ...anyRig(seed), perCycle: 20, cycles: 900 }, 20];
    const rateAt = [() => 1, (cycle) => (cycle > 350 + seed ? 0.8 : 1), (cycle) => 1 - cycle / 7000][seed % 3];
    const record = rigRecord({ ...rig, rateAt, frictionAt: (cycle) => 0.12 - cycle / 10_000 });
    const [Stroke, Load] = [record.displacement, record.load].map(
      (values) => (time) => values[Math.round(time * rate)],
    );
    const plan = { loadChannel: 'Load', stopOnRateDrop: 0.1, stopAfterCycles: 800 };
    const { watch, kept, whole } = run(plan, { Stroke, Load }, 890, rate);
    const [displacement, load] = kept.columns.map(samplesOf);
    const { cycles, failure } = followHistory([{ signals: { displacement, load } }], { rateDrop: 0.1 });
    expect([
      seed,
      cycles,
      failure?.lasting ? `The rate fell by 10 % at cycle ${failure.cycle}.` : 'The count reached 800 cycles.',
    ]).toEqual([seed, watch.note.cycles, watch.stop.text]);
    expect(kept.times.length).toBeLessThan(0.95 * whole.times.length);
    reasons.add(watch.stop.reason);
  }
  expect(reasons.size).toBe(2);
});

it('goes on from an analysis that ends in the middle of a cycle, just as the analysis of it all does', () => {
  const record = rigRecord({ cycles: 60, perCycle: 40, noise: 1e-3, rateAt: (cycle) => 1 - cycle / 400 });
  const [stroke, load] = [record.displacement, record.load];
  const stateUpTo = (end) => {
    const signals = { displacement: samplesOf(stroke.slice(0, end)), load: samplesOf(load.slice(0, end)) };
    return followHistory([{ signals }], { rateDrop: 0.1 }).state;
  };
  const channels = ['Stroke', 'Load'];
  for (let cut = 800; cut < 840; cut += 3) {
    const state = { ...stateUpTo(cut), channels, scales: {} };
    const watch = new EnduranceWatch(
      planOf({ loadChannel: 'Load', keep: 'all' }),
      channels.map((name) => ({ name, unit: '' })),
      { cycles: state.count.cycles, time: 0, state },
    );
    watch.add(blockOf(stroke.slice(cut).keys(), stroke.slice(cut), load.slice(cut)));
    expect(watch.note.state.rate.fall).toEqual(stateUpTo().rate.fall);
  }
});

it('puts a slower instrument on the rows of a faster one, and does not let its last reading stand for long', () => {
  const merger = new RowMerger([
    { channels: 1, rate: 1 },
    { channels: 1, rate: 2 },
  ]);
  const halves = Array.from({ length: 14 }, (_, index) => index / 2);
  const blocks = [
    merger.add(0, blockOf([0, 1, 2], [10, 20, 30])),
    merger.add(1, blockOf(halves, halves)),
    merger.take(),
  ];
  const { times, columns } = joinBlocks(blocks.filter(Boolean));
  expect([[...times], [...columns[1]]]).toEqual([halves, halves]);
  expect([...columns[0]]).toEqual([10, 15, 20, 25, 30, 30, 30, 30, 30, 30, 30, NaN, NaN, NaN]);
});

it('warns when the disk will not last', () => {
  // A week of 8 channels and their times at 1 kHz is 604 800 000 × 9 × 8 bytes, and a little for the pyramid.
  const week = (keep, freeBytes) =>
    forecast(planOf({ keep, stopAfterCycles: 1_814_400 }), [{ channels: 8, rate: 1000 }], {
      freeBytes,
      cycles: 0,
      frequency: 3,
    });
  expect(week('all', 20e9)).toMatchObject({
    timeLeft: 604_800,
    warning: expect.stringMatching(/20 GB free.*3 d 3 h.*needs about 44 GB/),
  });
  expect(week('peaks', 1e9).warning).toBeUndefined();
  expect(week('peaks', 0.2e9).warning).toMatch(/200 MB free/);
});

it('gives the error of each gauge in a shunt check', () => {
  // 59 880 Ω across 120 Ω is 1000 µε at a gauge factor of 2.
  const shunt = { shuntResistance: 59_880, gaugeResistance: 120, gaugeFactor: 2 };
  const test = { spring: { type: 'air-spring' }, material: { modulus: { value: 200e9 } } };
  const scale = { convert: (microstrain) => microstrain * 200e3 };
  const channels = Object.entries({ A: -965, B: -920, C: 45, D: NaN, E: 1040 }).map(([name, latest]) => ({
    name,
    latest,
    scale,
    gauge: { name },
  }));
  const open = Object.fromEntries(channels.map(({ name }) => [name, 40]));
  expect(shuntRows(test, channels, { shunt, tolerance: 0.01, open, held: { A: -965 } })).toMatchObject([
    { error: expect.closeTo(0.005, 6), result: 'Within tolerance' },
    { error: expect.closeTo(-0.04, 6), result: 'Out of tolerance, live' },
    { error: null, result: 'No response yet' },
    { error: null, result: 'No valid reading' },
    { tone: 'warning', result: 'Within tolerance, other sign, live' },
  ]);
});
