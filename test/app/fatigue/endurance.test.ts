import { expect, test } from 'vitest';
import { analyseEndurance } from '#app/fatigue/endurance/endurance.ts';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { samplesOf } from '#app/recordings/samples.ts';
import { expectClose } from '#test/support/close-to.ts';

const PER_CYCLE = 40;

/** From rest, then 100 ± 20 mm with noise on both signals; `rateAt` gives the rate in each cycle, counted from 1. */
function bench(cycles, rateAt, edit = () => undefined) {
  const random = seededRandom(8);
  const [displacement, load] = [[0], [0]];
  for (let index = 0; index <= cycles * PER_CYCLE; index++) {
    const swing = -0.02 * Math.cos((2 * Math.PI * index) / PER_CYCLE);
    displacement.push(0.1 + swing + 2e-5 * random.normal());
    load.push(3000 + rateAt(Math.floor(index / PER_CYCLE) + 1) * swing + random.normal());
  }
  edit(displacement, load);
  return { displacement: samplesOf(displacement), load: samplesOf(load) };
}

const follow = (signals, rateDrop = 0.1) => analyseEndurance(signals, { rateDrop });

test('counts the cycles of a long noisy test, and keeps a bounded trend', () => {
  const { cycles, signals, rate, trendCycles } = follow(bench(3000, () => 3e4));
  expect(cycles).toBe(3000);
  expect(trendCycles.length).toBeLessThanOrEqual(512);
  expectClose([signals.displacement.amplitude, signals.load.mean, rate.startingRate], [0.02, 3000, 3e4], 0.002);
  expectClose([signals.load.peaks.at(-1), signals.load.valleys[0], trendCycles.at(-1)], [3600, 2400, 2997], 0.002);
  expect(rate.drop).toBeNull();
});

test('finds the cycle at which the rate has fallen by the share', () => {
  const cracking = bench(400, (cycle) => 3e4 * (1 - 0.02 * Math.min(20, Math.max(0, cycle - 300.5))));
  expect(follow(cracking, 0.1).rate.drop).toEqual({ cycle: 306, lasting: true });
  expect(follow(cracking, 0.2).rate.drop).toEqual({ cycle: 311, lasting: true });
});

test('a short dip is not a failure, but a drop in the last cycles is reported', () => {
  expect(follow(bench(200, (cycle) => (cycle > 100 && cycle < 105 ? 2e4 : 3e4))).rate.drop).toBeNull();
  expect(follow(bench(200, (cycle) => (cycle >= 197 ? 2e4 : 3e4))).rate.drop).toEqual({ cycle: 197, lasting: false });
});

test('neither a spike nor a gap in the load is taken for a failure', () => {
  const faults = (displacement, load) => {
    displacement[2020] = 5;
    for (let index = 4000; index < 6000; index++) if (load[index] > 3000) load[index] = NaN;
  };
  expect(follow(bench(200, () => 3e4, faults))).toMatchObject({ cycles: 200, rate: { drop: null } });
});

test('reports missing samples, and gives no rate from one signal', () => {
  const { displacement } = bench(
    20,
    () => 3e4,
    (values) => values.fill(NaN, 201, 281),
  );
  expect(follow({ displacement })).toMatchObject({ cycles: 18, missing: 80, rate: null });
  expect(follow({ stress: samplesOf([3, 3, 3]) })).toMatchObject({ cycles: 0, trendCycles: [] });
});
