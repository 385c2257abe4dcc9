import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scanBareRows } from '#main/import/text/bare-rows.ts';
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

const bareRows = (text, columns = 1, mark = POINT) =>
  scanBareRows(Buffer.from(text), { separator: 0x3b, mark, columns }, 100);

test('the quick way gives that double too, or leaves the row, and takes every short number', () => {
  const anyText = fc.string({ unit: fc.constantFrom(...'00123456789..+-eE x/:'), maxLength: 20 });
  const short = fc
    .tuple(sign, digits(7), digits(6))
    .map(([signed, whole, fraction]) => `${signed}${whole}.${fraction}`);
  const agrees = (text) =>
    bareRows(`${text}\n`)
      .column(0)
      .every((value) => Object.is(value, parsed(text)) && Object.is(value, Number(text)));
  fc.assert(fc.property(fc.oneof(numeral, anyText), agrees), { numRuns: 30_000 });
  const isTaken = (text, power) =>
    Object.is(bareRows(`${text.replace('.', ',')}${power}\n`, 1, 0x2c).column(0)[0], Number(text + power));
  fc.assert(fc.property(short, fc.constantFrom('', 'E+03', 'e-7', 'E-0012'), isTaken), { numRuns: 5000 });
});

test.each(['5;6', '5;6\r', '5\n', '5;6;7\n', '5;\n', ' 5;6\n', '5;6\r7;8\r'])(
  'the quick way stops before %j',
  (row) => {
    const { ends, column } = bareRows(`1;2\r\n-3;.4\n${row}`, 2);
    expect([ends, column(0), column(1)].map((values) => [...values])).toEqual([
      [5, 11],
      [1, -3],
      [2, 0.4],
    ]);
  },
);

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
