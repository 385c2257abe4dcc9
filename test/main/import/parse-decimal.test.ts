import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDecimal } from '#main/import/text/parse-decimal.ts';

const POINT = 0x2e;

function parsed(text, mark = POINT) {
  const target = new Float64Array(1);
  const end = parseDecimal(Buffer.from(`${text}\n`), 0, mark, target, 0);
  return end === text.length ? target[0] : undefined;
}

const digits = (maxLength) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength, size: 'max' });
const sign = fc.constantFrom('', '-', '+');
const exponent = fc.option(fc.tuple(fc.constantFrom('e', 'E'), sign, fc.oneof(fc.nat(50), fc.nat(400))), { freq: 2 });
const numeral = fc
  .tuple(sign, digits(20), fc.option(digits(24)), exponent)
  .map(
    ([signed, whole, fraction, power]) => `${signed}${whole}${fraction ? `.${fraction}` : ''}${power?.join('') ?? ''}`,
  );

test('any numeral gives the double that Number() gives, with either decimal mark', () => {
  const agrees = (text) =>
    Object.is(parsed(text), Number(text)) && Object.is(parsed(text.replace('.', ','), 0x2c), Number(text));
  fc.assert(fc.property(numeral, agrees), { numRuns: 20_000 });
});

test('numerals on and beside the midpoint of two doubles round as Number() does', () => {
  const midpoints = fc.tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.integer({ min: 0, max: 16 }), fc.bigInt(-1n, 1n));
  const agrees = ([mantissa, halvings, nudge]) => {
    const text = `${(2n * mantissa + 1n) * 5n ** BigInt(halvings) * 10n + nudge}e-${halvings + 1}`;
    return parsed(text) === Number(text);
  };
  fc.assert(fc.property(midpoints, agrees), { numRuns: 5000 });
});

test.each([
  '-0',
  '-0.0',
  '.5',
  '5.',
  '1e23',
  '4.9e-324',
  '1.7976931348623157e308',
  '1e999',
  '0e999',
  `0.${'0'.repeat(400)}1`,
  '9'.repeat(400),
])('%s', (text) => expect(parsed(text)).toBe(Number(text)));

test.each(['', '-', '.', '+-1', '1e', '1e+', 'e5', '1.2.3', '0x10', '1,5'])('"%s" is no number', (text) => {
  expect(parsed(text)).toBeUndefined();
});
