import { describe, expect, test } from 'vitest';
import { findLoadPath } from '#app/analysis/static/load-path.ts';
import { loadDeflection, loadResponse, valueAtLoad } from '#app/analysis/static/load-response.ts';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import { samplesOf } from '#app/recordings/samples.ts';
import { expectClose } from '#test/support/close-to.ts';

function respond(loads, values) {
  const path = findLoadPath(samplesOf(loads));
  return { path, response: loadResponse(path, samplesOf(loads), samplesOf(values)) };
}

describe('a table of steps', () => {
  const loads = [0, 100, 200, 300, 400, 300, 200, 100, 0];

  test('gives the hand-worked slope, hysteresis and branches', () => {
    const { response } = respond(loads, [0, 10, 20, 30, 40, 32, 24, 12, 0]);
    // Σxy = 45 600, Σx = 1600, Σy = 168, Σx² = 440 000, n = 9.
    expectClose(response.slope, (9 * 45_600 - 1600 * 168) / (9 * 440_000 - 1600 ** 2));
    expectClose(response.hysteresis, 4 / 40);
    expect(response.nonLinearity).toBeCloseTo(0, 12);
    expect(response.unloading.map(({ value }) => value)).toEqual([0, 12, 24, 32, 40]);
  });

  test('measures the bow of a parabola from its best line', () => {
    // y = x² at 0…4 has the best line 4x − 2, and misses it by 2 of 16.
    const { response } = respond([0, 1, 2, 3, 4], [0, 1, 4, 9, 16]);
    expectClose(response.nonLinearity, 2 / 16);
    expect(response.hysteresis).toBeNull();
  });

  test('skips a missing reading instead of taking it as zero', () => {
    const { response } = respond(loads, [5, 15, NaN, 35, 45, 35, 25, 15, 5]);
    expectClose([response.slope, response.intercept], [0.1, 5]);
    expectClose(valueAtLoad(response.loading, 200), 25);
  });

  test('has no value beyond the loads applied', () => {
    expect(valueAtLoad(respond(loads, loads).response.loading, 500)).toBeNull();
  });

  test('treats a load cell that reads negative as loading away from zero', () => {
    const { response } = respond([0, -100, -200, -100, 0], [0, 10, 20, 14, 0]);
    expect(response.loading.map(({ value }) => value)).toEqual([20, 10, 0]);
  });

  test('a load that never changes has no path', () => {
    expect(findLoadPath(samplesOf([3, 3, NaN, 3]))).toBeUndefined();
  });
});

test('held steps with noise and ramps between them reduce to one point a step', () => {
  const random = seededRandom(3);
  const steps = [0, 250, 510, 750, 1000, 750, 510, 250, 0];
  const loads = steps
    .flatMap((step, index) => [...evenlySpaced(steps[index - 1] ?? 0, step, 12), ...Array(300).fill(step)])
    .map((load) => load + random.normal());
  const { response } = respond(
    loads,
    loads.map((load) => 2e5 * load + 1e5 * random.normal()),
  );
  expect(response.loading.map(({ load }) => Math.round(load / 10) * 10 + 0)).toEqual([0, 250, 510, 750, 1000]);
  expectClose(response.slope, 2e5, 1e-3);
});

test('a noisy ramp that ends in a part cycle gives back its slope, rate and friction', () => {
  const random = seededRandom(4);
  const [rate, friction, count] = [40_000, 120, 150_000];
  const phase = (index) => (2.3 * index) / count;
  const deflections = Array.from({ length: count }, (_, index) => 0.1 * (1 - Math.abs(1 - 2 * (phase(index) % 1))));
  const loads = deflections.map(
    (deflection, index) => rate * deflection + (phase(index) % 1 < 0.5 ? friction : -friction) + 5 * random.normal(),
  );
  const { path, response } = respond(loads, deflections);
  const loop = loadDeflection(path, response);
  expect(path.turns).toHaveLength(4);
  expectClose(loop.rate, rate, 2e-3);
  expectClose(loop.friction, friction, 0.01);
});
