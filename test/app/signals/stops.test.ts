import { expect, test } from 'vitest';
import { samplesOf } from '#app/recordings/samples.ts';
import { findDrives } from '#app/signals/stops.ts';
import { generatedDay } from '#test/support/generated-day.ts';

const { csv, drives } = generatedDay({ gauges: 1, seconds: 20, rate: 100, seed: 11 });
const rows = csv()
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(',').map(Number));

function found(measure, kept = rows, sampleRate = 100, shortestStop = 3) {
  const samples = samplesOf(kept.map(([, strain, speed]) => (measure === 'speed' ? -speed / 3.6 : 206e3 * strain)));
  return findDrives({ measure, samples, times: samplesOf(kept.map(([time]) => time)), sampleRate }, shortestStop);
}

test.each([
  [
    'a speed with empty cells between',
    () =>
      found(
        'speed',
        rows.map((cells, row) => (row % 100 ? cells.with(2, NaN) : cells)),
      ),
  ],
  ['the speed', () => found('speed')],
  ['a gauge', () => found('stress')],
  [
    'a speed that comes once a second',
    () =>
      found(
        'speed',
        rows.filter((_, row) => row % 100 === 0),
        1,
      ),
  ],
  [
    'the pauses of a logger',
    () =>
      found(
        'stress',
        rows.filter(([, , speed]) => speed > 0),
      ),
  ],
])('five drives are found by %s, each with all of its motion', (_, find) => {
  const parts = find();
  expect(parts).toHaveLength(5);
  parts.forEach(({ start, end }, index) => {
    expect(start).toBeLessThanOrEqual(drives[index].start + 0.1);
    expect(start).toBeGreaterThan(drives[index].start - 2);
    expect(end).toBeGreaterThanOrEqual(drives[index].end - 0.1);
    expect(end).toBeLessThan(drives[index].end + 2);
  });
});

test('a smooth road is no stop, and neither is a short one', () => {
  expect(found('stress', rows.slice(1200, 2400))).toEqual([{ start: 12, end: 23.99 }]);
  expect(found('speed', rows, 100, 12)).toHaveLength(1);
});
