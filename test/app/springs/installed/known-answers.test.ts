import { describe, expect, test } from 'vitest';
import { installedCalcModels } from '#app/calc/installed-models.ts';
import { calc } from '#test/support/cli.ts';
import { expectClose } from '#test/support/close-to.ts';
import cases from './known-answers.json' with { type: 'json' };

const { calculate } = installedCalcModels.find(({ name }) => name === 'installed-spring');
const inputOf = (id) => cases.find((known) => known.id === id).input;
const onShackle = inputOf('pickup-shackle');
const bar = { modulus: 206e9, leaves: [{ front: 0.5, rear: 0.5, width: 0.07, thickness: 0.016 }] };

// The answers are independent numerical solutions. They are held far tighter than the tolerances in their file.
test.for(cases)('$id', ({ input, expect: expected }) => {
  const result = calculate(input);
  for (const [key, value] of Object.entries(expected)) expectClose(result[key], value, 2e-4, key);
  expect(result.warnings).toEqual([]);
});

test('springlab calc offers the model', async () => {
  expectClose((await calc('installed-spring', onShackle)).shackleAngle, 0.641796, 1e-4);
});

test('a couple at the middle of a pinned beam meets 12 EI / span', () => {
  expectClose(calculate({ ...bar, load: 0 }).windUpStiffness, 206e9 * 0.07 * 0.016 ** 3, 1e-5);
});

test('friction leaves the other figures alone, and a single leaf has none', () => {
  const rough = calculate({ ...onShackle, interleafFriction: 0.35 });
  expect(rough).toMatchObject(calculate(onShackle));
  expect(rough.frictionNote).toContain('No measurement backs');
  expect(calculate({ ...bar, load: 5000, interleafFriction: 0.4 }).frictionForce).toBeCloseTo(0, 5);
});

test('stress over the yield strength is warned about', () => {
  expect(calculate({ ...onShackle, yieldStrength: '700 MPa' }).warnings).toEqual([
    expect.stringMatching(/^Leaf 5 reaches 803\.0 MPa, over the yield strength/),
  ]);
});

describe('refuses', () => {
  const shackle = (changes) => ({ shackle: { ...onShackle.shackle, ...changes } });
  test.for([
    ['a shackle that does not reach', shackle({ hangerX: '1500 mm' }), /cannot reach .* from 1413 mm to 1593 mm/],
    ['a snap-through', { load: '30 kN' }, /snaps through at a load of about 26\s300 N/],
    ['a load that no steel bears', { load: '900 MN' }, /does not converge|snaps through|into line/],
    [
      'an amplitude over the deflection',
      { interleafFriction: 0.3, amplitude: '120 mm' },
      /over the deflection of 111\.1 mm/,
    ],
    ['an amplitude without friction', { amplitude: '10 mm' }, /amplitude: needs interleafFriction/],
    ['a method', { method: 'sae' }, /unknown key "method"/],
    ['leaves that end in the clamp', { clampLength: '400 mm' }, /leaves\[4\].front: the leaf must reach/],
    ['an eye offset in millimetres without its unit', { eyeOffset: 24 }, /eyeOffset: is far too large/],
  ])('%s', ([, changes, message]) => {
    expect(() => calculate({ ...onShackle, ...changes })).toThrow(message);
  });
});
