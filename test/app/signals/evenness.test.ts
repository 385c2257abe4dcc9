import { expect, test } from 'vitest';
import { samplesOf } from '#app/recordings/samples.ts';
import { isEven } from '#app/signals/time-base.ts';

test.each([
  ['exact', (index) => index / 200, true],
  ['stamped on arrival, up to 16 ms late', (index) => Math.ceil(index / 200 / 0.016) * 0.016, true],
  ['with a gap of half a second', (index) => index / 200 + (index > 1000 ? 0.5 : 0), false],
  ['fast and then slow', (index) => (index < 2000 ? index / 250 : 8 + (index - 2000) * 0.006), false],
  ['even, but not at the stated rate', (index) => index / 190, false],
])('times at 200 Hz that are %s', (_, timeOf, even) => {
  const times = samplesOf(Array.from({ length: 4000 }, (_, index) => timeOf(index)));
  expect(isEven({ sampleRate: 200, times })).toBe(even);
});
