import { describe, expect, test } from 'vitest';
import { lifeCalcModels } from '#app/calc/life-models.ts';
import { snCurveSchema } from '#app/fatigue/settings.ts';
import { toleranceFactor } from '#app/life/tolerance-factor.ts';
import { siUnits } from '#app/units/display-units.ts';
import { describeCurve } from '#app/views/fatigue/describe-settings.ts';
import { expectClose } from '#test/support/close-to.ts';
import { b10Coverage, designCoverage, simulatedTests } from './coverage.ts';
import { livesAt, runoutsAtTheLimit } from './generated-lives.ts';
import { sixtySprings } from './published-lives.ts';

const calc = (name, input) => lifeCalcModels.find((model) => model.name === name).calculate(input);

describe.each(simulatedTests)('with %d specimens (run-outs: %s)', (specimens, hasRunouts) => {
  // Three standard errors of 1500 trials are 1.7 %. With run-outs a bound may err on the safe side.
  const expectHeld = (share) => {
    expect(share).toBeGreaterThan(0.933);
    expect(share).toBeLessThan(hasRunouts ? 0.985 : 0.967);
  };

  test('the 95 % lower bounds of B10, the scale and the shape hold that often', () => {
    const { b10, scale, shape } = b10Coverage(specimens, hasRunouts, 1500);
    expectHeld(b10);
    expect(Math.min(scale, shape)).toBeGreaterThan(0.933);
  });

  test.each(['likelihood', 'least-squares'])('so does the design line by %s, at its worse end', (method) => {
    expectHeld(Math.min(...Object.values(designCoverage(specimens, hasRunouts, 1500, method))));
  });
});

test('the tolerance factors are those of the one-sided normal tables', () => {
  const factors = [2, 3, 5, 10, 50].map((size) => toleranceFactor(size - 1, 1 / size, 0.9, 0.95));
  expectClose(factors, [20.581, 6.155, 3.407, 2.355, 1.646], 5e-4);
});

test('three lives give the pivotal bound of a separate simulation', () => {
  const fit = calc('weibull', { failures: [182_000, 214_000, 251_000] });
  expectClose(fit.b10LowerCalibrated, 50_325, 0.04);
  expect(fit.b10Bounds).toEqual([fit.b10LowerCalibrated, fit.b10UpperCalibrated]);
});

// The 5 % and 95 % points of fitted over true shape: Thoman, Bain and Antle (1969).
test.each([
  [5, 0.683, 2.779],
  [10, 0.738, 1.807],
])('the bounds of the shape for %d lives are those of the published table', (count, low, high) => {
  const { shape, shapeBounds } = calc('weibull', {
    failures: Array.from({ length: count }, (_, index) => 100 + index),
  });
  expectClose(shapeBounds, [shape / high, shape / low], 0.02);
});

test('with thousands of lives the calibrated bound meets the large-sample one', () => {
  const all = Array.from({ length: 5000 }, (_, index) => 1e5 * (-Math.log((index + 0.5) / 5000)) ** 0.5);
  const fit = calc('weibull', { failures: all });
  // In a complete sample, n times the variance of the log shape is 0.608, and of the log scale 1.109 / shape².
  const reach = ([lower, upper]) => Math.log(upper / lower) / 2 / 1.645;
  expectClose(
    [reach(fit.shapeBounds), reach(fit.scaleBounds)],
    [0.608, 1.109 / 4].map((each) => Math.sqrt(each / 5000)),
    0.05,
  );
});

test.each([
  ['run-outs at the limit', runoutsAtTheLimit, [/Run-outs flatten the slope from 5.97 .* fatigue-limit/]],
  ['six specimens', livesAt({ 500: [81, 118], 450: [176, 240], 400: [330, 520] }), [/as few as 6 failures/]],
  ['sixty sound ones', sixtySprings, []],
])('sn-fit on %s warns as it should', (_, points, warnings) => {
  expect(calc('sn-fit', { points }).warnings).toEqual(warnings.map((warning) => expect.stringMatching(warning)));
});

test.each([
  [{}, 'survival probability not stated'],
  [{ survival: '50 %' }, '50 % survival, confidence not stated'],
  [{ survival: 0.9, confidence: 0.95 }, '90 % survival at 95 % confidence'],
])('a curve with %j says so', (stated, text) => {
  const curve = snCurveSchema.parse({ amplitude: '450 MPa', cycles: 1e6, slope: 5, ...stated });
  expect(describeCurve(curve, siUnits)).toContain(text);
});
