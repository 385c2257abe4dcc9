import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lifeCalcModels } from '#app/calc/life-models.ts';
import { logNormalSurvival, normalQuantile } from '#app/numeric/normal.ts';
import { rankFailures } from '#app/life/weibull-plot.ts';
import { expectClose } from '#test/support/close-to.ts';
import { automotive, shockAbsorbers, sixtySprings } from './published-lives.ts';

const calc = (name, input) => lifeCalcModels.find((model) => model.name === name).calculate(input);

function expectFigures(result, expected, tolerance = 1e-6) {
  for (const [key, value] of Object.entries(expected)) expectClose(result[key], value, tolerance, key);
}

test('the normal distribution agrees with SciPy', () => {
  expectClose(
    [-4, -1, 2.4, 2.6, 40].map(logNormalSurvival),
    [-3.167174337748921e-5, -0.17275377902344985, -4.8039216668706715, -5.3684849226242655, -804.6084420137539],
    1e-11,
  );
  expectClose([0.1, 0.95].map(normalQuantile), [-1.2815515655446004, 1.6448536269514722], 1e-11);
});

describe("weibull, against R's survreg", () => {
  test('shock absorbers', () => {
    expectFigures(calc('weibull', shockAbsorbers), {
      shape: 3.1604703145,
      scale: 27718.718129,
      b10: 13600.034715,
    });
  });

  test('automotive', () => {
    expectFigures(calc('weibull', { ...automotive, confidence: '90 %' }), {
      shape: 1.1544266713,
      scale: 134651.03744,
      b10: 19170.0452,
    });
  });

  test('five failures and a hundred run-outs', () => {
    const fit = calc('weibull', { failures: [1, 2, 3, 4, 5], runouts: Array(100).fill(6) });
    expectFigures(fit, { shape: 1.21555, scale: 71.832 }, 1e-4);
  });
});

test('the unit of life changes the Weibull scale and not the shape', () => {
  const failures = fc.uniqueArray(fc.integer({ min: 1, max: 1e7 }), { minLength: 2 });
  fc.assert(
    fc.property(failures, (lives) => {
      const [plain, scaled] = [1, 1000].map((unit) => calc('weibull', { failures: lives.map((life) => life * unit) }));
      expectFigures(scaled, { shape: plain.shape, scale: 1000 * plain.scale });
    }),
  );
});

test("ranks by Johnson's adjustment and Benard's approximation", () => {
  // Of five: ranks 1, then 1 + 5/4, then 2.25 + 3.75/3. The run-out at 40 outlives the failure at 40.
  const points = rankFailures({ failures: [40, 10, 30], runouts: [20, 40] });
  expectClose(
    points.map(({ failedShare }) => failedShare),
    [0.7 / 5.4, 1.95 / 5.4, 3.2 / 5.4],
  );
});

test.each([
  ['least-squares', { slope: 12.7998270865, logLifeDeviation: 0.237790733, stressAtMillionCycles: 802456336.95 }],
  ['likelihood', { slope: 14.7435649082, logLifeDeviation: 0.2722416848, stressAtMillionCycles: 812832550.85 }],
])('sn-fit by %s agrees with R on sixty springs', (method, expected) => {
  expectFigures(calc('sn-fit', { method, points: sixtySprings }), expected);
});

const points = (...rows) => rows.map(([stress, cycles, runout]) => ({ stress: `${stress} MPa`, cycles, runout }));

test('failures exactly on a line give no scatter, unless a run-out lies beyond it', () => {
  const exact = points([800, 31_250], [400, 1e6], [200, 32e6]);
  expectFigures(calc('sn-fit', { points: exact }), { slope: 5, stressAtMillionCycles: 4e8 });
  expect(calc('sn-fit', { points: [...exact, ...points([400, 3e6, true])] }).logLifeDeviation).toBeGreaterThan(0.1);
});

test.each([
  ['weibull', { failures: [5, 5], runouts: [9] }, 'Too little data'],
  ['weibull', { failures: [5, -6] }, 'failures[1]: must be above zero'],
  ['weibull', { failures: [5, 6], confidence: 90 }, 'confidence: must be from 50 %'],
  ['sn-fit', { points: points([500, 1e5], [400, 3e5], [300, 1e6, true]) }, 'Too little data'],
  ['sn-fit', { points: points([500, 1e5], [500, 2e5], [500, 3e5]) }, 'Too little data'],
  ['sn-fit', { points: points([500, 3e5], [400, 1e5], [400, 2e5]) }, 'do not shorten'],
])('%s refuses %j', (model, input, message) => {
  expect(() => calc(model, input)).toThrow(message);
});
