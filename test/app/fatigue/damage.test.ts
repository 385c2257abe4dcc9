import { sum } from 'd3-array';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rangeSpectrum } from '#app/fatigue/counting/cycle-matrix.ts';
import { amplitudeAtMean, equivalentAmplitude } from '#app/fatigue/stress/damage.ts';
import { meanStressRules } from '#app/fatigue/stress/mean-stress.ts';
import { expectClose } from '#test/support/close-to.ts';
import { assess, constantCycles, MPA, settingsWith } from './fixtures.ts';

describe('the damage of ten cycles, worked by hand', () => {
  test.each([
    ['above the knee', {}, 0, 800, 32e-5],
    ['elementary, below the knee', {}, 0, 200, 1e-5 / 32],
    ['original, below the knee', { miner: 'original' }, 0, 399, 0],
    ['original, on the knee', { miner: 'original' }, 0, 400, 1e-5],
    ['Haibach, below the knee: slope 9', { miner: 'haibach' }, 0, 200, 1e-5 / 512],
    ['Haibach, above the knee', { miner: 'haibach' }, 0, 800, 32e-5],
    ['no correction', {}, 750, 400, 1e-5],
    ['Goodman: 400 / (1 − 1/2) = 800', { meanStress: 'goodman' }, 750, 400, 32e-5],
    ['Goodman, no credit for compression', { meanStress: 'goodman' }, -300, 400, 1e-5],
    ['Gerber: 300 / (1 − 1/4) = 400', { meanStress: 'gerber' }, 750, 300, 1e-5],
    ['Gerber, no penalty for compression', { meanStress: 'gerber' }, -750, 400, 1e-5],
    ['SWT: √(200 × 800) = 400', { meanStress: 'swt' }, 600, 200, 1e-5],
    ['SWT, never in tension', { meanStress: 'swt' }, -500, 400, 0],
    ['a curve at mean 750 is ±800 at zero', { meanStress: 'goodman', curve: { mean: '750 MPa' } }, 0, 400, 1e-5 / 32],
    ['the corrected amplitude meets the knee', { meanStress: 'goodman', miner: 'original' }, 750, 300, 7.59375e-5],
  ])('%s', (_, rules, mean, amplitude, damage) => {
    expectClose(assess(constantCycles(mean, amplitude, 10), settingsWith(rules)).damage, damage);
  });

  test.each(meanStressRules)('a curve gives back its own test point under %s', (meanStress) => {
    const settings = settingsWith({ meanStress, miner: 'original', curve: { mean: '600 MPa' } });
    expectClose(assess(constantCycles(600, 400, 10), settings).damage, 1e-5);
  });
});

test.each(meanStressRules)('the Haigh line of %s has one equivalent amplitude', (meanStress) => {
  const settings = settingsWith({ meanStress });
  for (const mean of [-400, 0, 300, 1200].map((stress) => stress * MPA)) {
    expectClose(equivalentAmplitude(amplitudeAtMean(400 * MPA, mean, settings), mean, settings), 400 * MPA);
  }
});

test('a gauge on the compression face is mirrored', () => {
  const result = assess(constantCycles(-750, 400, 10), settingsWith({ meanStress: 'goodman' }), 'compression');
  expectClose(result.damage, 32e-5);
  expect(result).toMatchObject({ mirrored: true, peakStress: 1150 * MPA });
});

test('a peak above the tensile strength is a static failure, not a damage', () => {
  expect(assess([0, 1501, 0], settingsWith())).toMatchObject({ staticFailure: true, damage: null, cycles: 1 });
  expect(assess([0, -1501, 0], settingsWith(), 'compression').staticFailure).toBe(true);
  expect(assess([0, 1500, 0], settingsWith()).staticFailure).toBe(false);
});

test('without a curve it only counts, and a flat channel has no cycles', () => {
  expect(assess([0, 9, NaN, 0])).toMatchObject({ cycles: 1, missing: 1, damage: null });
  expect(assess([7, 7], settingsWith())).toMatchObject({ cycles: 0, damage: 0, matrix: { cells: [] } });
});

test('damage is placed where the large swing happened', () => {
  const quiet = Array(600).fill(0);
  const { damageOverTime } = assess([...quiet, 400, -400, ...quiet.slice(2)], settingsWith({ residue: 'repeat' }));
  expectClose(damageOverTime[60], 1e-6);
  expectClose(sum(damageOverTime), 1e-6);
});

test('a range on a bin edge belongs to the bin below it', () => {
  const { matrix } = assess([0, 6, 0, 0.6, 0].map((stress) => stress / MPA));
  expect(matrix.rangeWidth).toBe(0.2);
  expectClose(
    rangeSpectrum(matrix).flatMap(({ to, cumulativeCycles }) => [to, cumulativeCycles]),
    [6, 1, 0.6, 2],
  );
});

const history = fc.array(fc.integer({ min: -900, max: 900 }), { minLength: 2, maxLength: 200, size: 'max' });

test('the matrix, spectrum and time slices each hold all the cycles and damage', () => {
  fc.assert(
    fc.property(history, (values) => {
      const { cycles, damage, matrix, damageOverTime } = assess(values, settingsWith({ meanStress: 'swt' }));
      expect(rangeSpectrum(matrix).at(-1)?.cumulativeCycles ?? 0).toBe(cycles);
      expectClose([sum(matrix.cells, (cell) => cell.damage), sum(damageOverTime)], [damage, damage]);
    }),
  );
});

test('level crossings are those seen by walking the signal', () => {
  fc.assert(
    fc.property(history, (values) => {
      const { levelCrossings } = assess(values);
      expect(levelCrossings.length > 0 || !values.some((value, index) => values[index + 1] - value > 100)).toBe(true);
      for (const { level, crossings } of levelCrossings) {
        const walked = values.filter((value, index) => value * MPA <= level && values[index + 1] * MPA > level);
        expect(crossings).toBe(walked.length);
      }
    }),
  );
});

test.each([
  [{ meanStress: 'goodman', tensileStrength: undefined }, 'a value is needed'],
  [{ meanStress: 'gerber', curve: { mean: '1500 MPa' } }, 'below the tensile strength'],
  [{ curve: { amplitude: 450 } }, 'a bare number is in Pa'],
  [{ curve: { slope: -0.1 } }, 'from 1 to 100'],
  [{ bench: { preload: 0, stroke: 0.07, cycles: 1e5 } }, 'either the stroke or the cycles'],
])('refuses %j', (rules, message) => {
  expect(() => settingsWith(rules)).toThrow(message);
});
