import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { fieldErrors, parseInput } from '#app/errors/parse-input.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { formatNumber, formatPlain } from '#app/units/format-number.ts';
import { parseQuantity } from '#app/units/parse-quantity.ts';
import { positive } from '#app/units/quantity.ts';
import { expectClose } from '#test/support/close-to.ts';

describe('parseQuantity', () => {
  // The inch-pound factors are those of NIST Special Publication 811.
  test.each([
    ['475 mm', 'length', 0.475],
    ['12,5mm', 'length', 0.0125],
    ['0,125 m', 'length', 0.125],
    ['1 234,5 mm', 'length', 1.2345],
    ['1,234.5 mm', 'length', 1.2345],
    ['2.79 kgf/mm', 'rate', 27360.55],
    ['1 lbf/in', 'rate', 175.1268],
    ['8 kg/cm2', 'pressure', 784532],
    ['21000 kgf/mm²', 'modulus', 2.059397e11],
    ['2.06e5 N/mm^2', 'modulus', 2.06e11],
    ['1 ksi', 'stress', 6.894757e6],
    ['450 Mpa', 'stress', 4.5e8],
    ['500 µε', 'strain', 5e-4],
    ['−500 μm/m', 'strain', -5e-4],
    ['500 ue', 'strain', 5e-4],
    ['1 lbf·ft', 'moment', 1.355818],
    ['-0.04 m2/m', 'areaRate', -0.04],
    ['59.88 kΩ', 'resistance', 59880],
    ['59 °F', 'temperature', 288.15],
    ['90°', 'angle', 1.570796],
  ])('%s', (text, kind, expected) => expectClose(parseQuantity(text, kind), expected, 1e-6));

  test.each([
    ['5 kN', 'length', /unit of force, not of length/],
    ['5 furlongs', 'length', /unknown unit "furlongs"/],
    ['5 mPa', 'stress', /unknown unit/],
    ['5 constructor', 'stress', /unknown unit/],
    ['475', 'length', /a unit is needed/],
    ['1,234 mm', 'length', /could be 1234 or 1.234/],
    ['1.2.3 mm', 'length', /not a number/],
    ['1e999 mm', 'length', /too large/],
    ['', 'length', /not a number/],
  ])('refuses "%s"', (text, kind, message) => expect(() => parseQuantity(text, kind)).toThrow(message));
});

test('a schema names the file, the key and the fault', () => {
  const schema = z.strictObject({ leaves: z.array(z.strictObject({ width: positive('length') })) });
  expect(parseInput(schema, { leaves: [{ width: '60 mm' }] })).toEqual({ leaves: [{ width: 0.06 }] });
  expect(() => parseInput(schema, { leaves: [{ width: 0 }] }, 'job.json')).toThrow(
    'job.json: leaves[0].width: must be above zero',
  );
  expect(() => parseInput(schema, { leaves: [], colour: 1 })).toThrow(/unknown key "colour"/);
  expect(fieldErrors(schema, { leaves: [{}] })).toEqual({ 'leaves.0.width': 'a value is needed' });
});

test('figures show the digits that mean something', () => {
  expect([642.857, 9.9996, -0.5, 133518.5, 3.14e-6, NaN].map((value) => formatNumber(value))).toEqual([
    '642.9',
    '10.00',
    '−0.5000',
    '133\u202f519',
    '3.14e-6',
    '–',
  ]);
  expect([600, 1412.5, 1e-6, 0.1 + 0.2].map((value) => formatPlain(value))).toEqual(['600', '1412.5', '1e-6', '0.3']);
  expect(new DisplayUnits('kgf').format(27360.55, 'rate', 3)).toBe('2.79 kgf/mm');
  expect(new DisplayUnits('inch-pound').parse('2', 'length')).toBe(0.0508);
});
