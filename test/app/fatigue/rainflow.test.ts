import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RainflowCounter } from '#app/fatigue/counting/rainflow.ts';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { tally, threePoint, threePointRepeating } from './three-point.ts';

function count(values, rules = {}, cuts = []) {
  const cycles = [];
  const counter = new RainflowCounter(({ length, weight, from, to, fromPosition, toPosition }) => {
    for (let index = 0; index < length; index++) {
      const [range, mean] = [Math.abs(to[index] - from[index]), (from[index] + to[index]) / 2];
      cycles.push({ range, mean, count: weight, at: [fromPosition[index], toPosition[index]] });
    }
  }, rules);
  const edges = [0, ...cuts.toSorted((a, b) => a - b), Infinity];
  edges.slice(1).forEach((end, index) => counter.add(Float64Array.from(values.slice(edges[index], end))));
  counter.finish();
  return cycles.sort((a, b) => a.at[0] - b.at[0] || a.at[1] - b.at[1]);
}

const ASTM_EXAMPLE = [-2, 1, -3, 5, -1, 3, -4, 4, -2];

test('counts the worked example of ASTM E1049', () => {
  expect(tally(count(ASTM_EXAMPLE))).toEqual({
    '3 at -0.5': 0.5,
    '4 at -1': 0.5,
    '4 at 1': 1,
    '6 at 1': 0.5,
    '8 at 0': 0.5,
    '8 at 1': 0.5,
    '9 at 0.5': 0.5,
  });
  expect(tally(count(ASTM_EXAMPLE, { residue: 'repeat' }))).toEqual({
    '3 at -0.5': 1,
    '4 at 1': 1,
    '7 at 0.5': 1,
    '9 at 0.5': 1,
  });
});

test.each([
  ['end points', [1, -1, 1, -1, 1], { '2 at 0': 2 }],
  ['no turning point', [1, 2, 3, 4, 5], { '4 at 3': 0.5 }],
  ['two samples', [0, 5], { '5 at 2.5': 0.5 }],
  ['a flat channel', [5, 5, 5], {}],
  ['no samples', [], {}],
  ['a plateau', [0, 5, 5, 0], { '5 at 2.5': 1 }],
  ['the last loop', [0, 100, 0, 100], { '100 at 50': 1.5 }],
  ['a missing sample', [0, 5, NaN, 0, 3, 0], { '5 at 2.5': 1, '3 at 1.5': 1 }],
  ['an overflowed sample', [Infinity, 0, 5, -Infinity, 0], { '5 at 2.5': 1 }],
])('counts %s', (_, values, expected) => {
  expect(tally(count(values))).toEqual(expected);
});

test('a gate drops smaller ranges and keeps its own', () => {
  expect(count(ASTM_EXAMPLE, { gate: 6 }).map(({ range }) => range)).toEqual([8, 9, 8, 6]);
});

test('reports the samples that it skipped', () => {
  const counter = new RainflowCounter(() => undefined);
  counter.add(Float64Array.of(NaN, 1, NaN, 2, NaN, 0));
  expect(counter.missing).toBe(3);
});

// Few distinct values, so that ties and plateaus are common.
const sample = fc.oneof({ weight: 9, arbitrary: fc.integer({ min: -6, max: 6 }) }, fc.constant(NaN));
const signal = fc.array(sample, { maxLength: 80, size: 'max' });

describe.each([
  ['half', threePoint],
  ['repeat', threePointRepeating],
])('with the residue rule %s', (residue, reference) => {
  const holds = (...property) => fc.assert(fc.property(...property), { numRuns: 300 });

  test('agrees with a plain three-point counter', () => {
    holds(signal, (values) => void expect(tally(count(values, { residue }))).toEqual(tally(reference(values))));
  });

  test('agrees with it over many batches, and when thousands of reversals stay open', () => {
    const random = seededRandom(3);
    const noise = Array.from({ length: 9000 }, () => Math.round(100 * random.normal()));
    const ringDown = Array.from({ length: 6000 }, (_, index) => (6000 - index) * (-1) ** index);
    for (const values of [noise, ringDown, [...ringDown, 9000, ...noise]]) {
      expect(tally(count(values, { residue }))).toEqual(tally(reference(values)));
    }
  });

  test('gives the same cycles for any chunking', () => {
    holds(signal, fc.array(fc.nat(80)), (values, cuts) => {
      expect(count(values, { residue }, cuts)).toEqual(count(values, { residue }));
    });
  });

  test('an offset or a change of sign moves only the means', () => {
    holds(signal, fc.integer(), fc.constantFrom(1, -1), (values, offset, sign) => {
      const moved = values.map((value) => sign * value + offset);
      const expected = count(values, { residue }).map((cycle) => ({ ...cycle, mean: sign * cycle.mean + offset }));
      expect(tally(count(moved, { residue }))).toEqual(tally(expected));
    });
  });

  test('places each cycle at its two samples', () => {
    holds(signal, (values) => {
      for (const { range, at } of count(values, { residue }))
        expect(Math.abs(values[at[0]] - values[at[1]])).toBe(range);
    });
  });
});
