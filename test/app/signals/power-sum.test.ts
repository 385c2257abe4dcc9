import FFT from 'fft.js';
import { expect, test } from 'vitest';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { PowerSum } from '#app/signals/power-sum.ts';

test.each([
  [16, 1],
  [32, 2],
  [64, 3],
  [2048, 5],
  [16_384, 4],
])('agrees with a general transform: %i samples, %i segments', (size, count) => {
  const { normal } = seededRandom(size);
  const [sum, fft, expected] = [
    new PowerSum(size, new Float64Array(size)),
    new FFT(size),
    new Float64Array(size / 2 + 1),
  ];
  for (let segment = 0; segment < count; segment++) {
    const [values, lines] = [Float64Array.from({ length: size }, normal), fft.createComplexArray()];
    fft.realTransform(lines, values);
    expected.forEach((_, line) => (expected[line] += lines[2 * line] ** 2 + lines[2 * line + 1] ** 2));
    sum.segment.set(values);
    sum.add();
  }
  expect(Math.max(...sum.finish().map((power, line) => Math.abs(power / expected[line] - 1)))).toBeLessThan(1e-9);
});
