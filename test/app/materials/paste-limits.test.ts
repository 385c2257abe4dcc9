import { expect, it } from 'vitest';
import { pasteLimits } from '#app/materials/paste-limits.ts';
import { siUnits } from '#app/units/display-units.ts';

const grade = { carbon: { min: 0.005, source: 'a' }, tensileStrength: { max: 1e9, source: 'b' } };
const paste = (...lines) => pasteLimits(grade, lines, 'carbon', 'min', siUnits);

it('reads each pasted row in the unit of its own property', () => {
  expect(paste(['0,52', '0.6'], ['1225', ''])).toEqual({
    carbon: { min: 0.0052, max: 0.006, source: 'a' },
    tensileStrength: { min: 1225e6, source: 'b' },
  });
});

it('refuses a bad cell, or more cells than there are limits', () => {
  expect(() => paste(['0.5'], ['9 mm'])).toThrow('Nothing was pasted. Tensile strength: "mm" is a unit of length');
  expect(() => paste(['1'], ['2'], ['3'])).toThrow('minimums and maximums only');
});
