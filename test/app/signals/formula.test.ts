import { expect, test } from 'vitest';
import { calculatedSchema } from '#app/campaign/calculated-schema.ts';
import { evaluate, substituted } from '#app/signals/formula.ts';
import { parseFormula } from '#app/signals/parse-formula.ts';

function valuesOf(formula, channels) {
  const term = substituted(parseFormula(formula), (name) => ({ input: Object.keys(channels).indexOf(name) }));
  const inputs = Object.values(channels).map((values) => Float64Array.from(values));
  return [...evaluate(term, inputs, inputs[0].length)];
}

test.each([
  ['([101] - [Left rear]) / 2', 2.5],
  ['1 + 2 * [101] - [Left rear] / 4', 18],
  ['-[101] - -1e1', 1],
  ['2 * [Left rear] ^ 2 ^ -1', 4],
  ['sqrt([101] ** 2 + 12 ^ 2)', 15],
  ['MAX(abs([Acc [z]]), min([101], 7, 8), 0.5)', 7],
  ['min([101]*2,10)', 10],
])('%s is %d', (formula, value) => {
  expect(valuesOf(formula, { 101: [9], 'Left rear': [4], 'Acc [z]': [-3] })).toEqual([value]);
});

test.each(['max([a], [b])', '[a] ^ 0 * [b]', '0 * [a] + [b]'])('%s is missing where an input is', (formula) => {
  expect(valuesOf(formula, { a: [NaN, 1], b: [1] })).toEqual([NaN, NaN]);
});

test.each(['1 / [a]', 'min(1 / [a], 5)', 'sqrt([a] - 1)'])('%s has no value at zero', (formula) => {
  expect(valuesOf(formula, { a: [0] })).toEqual([NaN]);
});

const faultsOf = (...formulas) =>
  calculatedSchema
    .safeParse(formulas.map((formula, index) => ({ name: `c${index}`, formula })))
    .error?.issues.map(({ message }) => message)
    .join('; ');

test.each([
  ['([101] - [111] / 2', /cannot be read at character/],
  ['[101 - 1', /Unclosed \[/],
  ['101 - 111', /names no channel/],
  ['Load * 2', /square brackets: \[Load\]/],
  ['[101] * 0,5', /decimals with a point/],
  ['max([101] * 0,5, [102])', /decimals with a point/],
  ['-[101] ^ 2', /two ways/],
  ['[101] [102]', /Use numbers, channels/],
  ['[101] % 2', /Use numbers, channels/],
  ['sin([101])', /no function "sin"/],
  ['process.exit([101])', /Use numbers, channels/],
  ['[101].length', /cannot be read/],
  ['[c0] + 1', /from itself: \[c0\] reads \[c0\]/],
  [`${'('.repeat(990)}[a]`, /cannot be read/],
])('%s is refused', (formula, fault) => {
  expect(faultsOf(formula)).toMatch(fault);
});

test('channels may read each other, but not in a circle, nor without end', () => {
  expect(faultsOf('[c1] * 2', '[101]')).toBeUndefined();
  expect(faultsOf('[c1]', '[c2]', '[c1]')).toMatch(/\[c1\] reads \[c2\] reads \[c1\]/);
  const doubling = Array.from({ length: 60 }, (_, index) => `[c${index + 1}] + [c${index + 1}]`);
  expect(faultsOf(...doubling)).toMatch(/more than 500 times/);
});
