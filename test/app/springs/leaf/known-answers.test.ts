import { describe, expect, test } from 'vitest';
import { leafCalcModels } from '#app/calc/leaf-models.ts';
import { parseQuantity } from '#app/units/parse-quantity.ts';
import { calc, runCli } from '#test/support/cli.ts';
import { expectClose } from '#test/support/close-to.ts';
import cases from './known-answers.json' with { type: 'json' };

// The answers are independent numerical solutions, except the two "paper" rates of Choi, Kwon and Choi's Table 1.
function expectAnswer(result, { input, expect: expected, tolerance }) {
  for (const [key, value] of Object.entries(expected)) {
    if (key !== 'peakStressAt') expectClose(result[key], value, tolerance, key);
    else expect(Math.abs(result[key] - value)).toBeLessThan(tolerance * parseQuantity(input.length, 'length'));
  }
}

test.for(cases)('$model: $id', (known) => {
  expectAnswer(leafCalcModels.find(({ name }) => name === known.model).calculate(known.input), known);
});

describe('springlab calc', () => {
  test.for(['parabolic', 'best-taper-tip-land', 'nipped-pack'])('answers %s', async (id) => {
    const known = cases.find((candidate) => candidate.id === id);
    expectAnswer(await calc(known.model, known.input), known);
  });

  test('refuses impossible geometry with the place and the reason', async () => {
    const input = JSON.stringify({ ...cases.find(({ id }) => id === 'six-leaf-sae').input, clampLength: '300 mm' });
    const { status, stderr, stdout } = await runCli(['calc', 'leaf-pack', '-'], { input });
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain('leaves[5].front: the leaf must reach beyond the clamp');
  });
});
