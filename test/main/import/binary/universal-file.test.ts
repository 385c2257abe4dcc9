import { expect, it } from 'vitest';
import { uffFunction } from './build-others.ts';
import { join, pack, readBytes, valuesIn } from './read-bytes.ts';

it.each([
  ['touching fields', '1.2345678E+01-2.500000E-013.0000000E+00\n', 2],
  ['widths that are ignored', '12.345678 -.25\n3\n', 2],
  ['narrow fields that touch', '1.2345678E1-2.5E-1 3.0\n', 2],
  ['D exponents', '  1.234567800000D+01 -2.500000000000D-01  3.000000000000D+00\n', 4],
  ['decimal commas', '12,345678 -0,25 3,0\n', 2],
  ['a last line padded with zeros', '12.345678 -0.25 3.0 0.0 0.0 0.0\r\n', 2],
])('reads text with %s', (_, body, type) => {
  expect(valuesIn(uffFunction(body, { count: 3, type }))).toEqual([[12.345678, -0.25, 3]]);
});

it('restores a whole rate from a step of six digits, and heeds the unit of time', () => {
  const rateOf = (header) => readBytes(uffFunction('1\n', { count: 1, ...header })).channels[0].rate;
  expect(rateOf({ step: '1.52588E-05' })).toBe(65_536);
  expect(rateOf({ step: '2.00000E+00', timeUnit: 'ms' })).toBe(500);
  expect(rateOf({ step: '3.00000E-01' })).toBe(1 / 0.3);
});

it('reads uneven times, in text and in binary', () => {
  const uneven = { count: 2, even: 0, type: 4 };
  const binary = join(pack('f32', 0), pack('f64', 7), pack('f32', 0.5), pack('f64', 8));
  const { channels } = readBytes(join(uffFunction('0.0 7.0 0.5\n8.0\n', uneven), uffFunction(binary, uneven)));
  expect(channels).toMatchObject(Array(2).fill({ unit: 'µε', values: [7, 8], times: [0, 0.5] }));
});

it('takes binary values by their byte count, even when they spell a delimiter', () => {
  const bytes = Buffer.from('\n    -1\n');
  const file = join(uffFunction(bytes, { count: 2, order: 2 }), uffFunction('5\n', { count: 1 }));
  expect(valuesIn(file)).toEqual([[bytes.readFloatBE(0), bytes.readFloatBE(4)], [5]]);
});

it('passes over other datasets and functions, and names untitled records by their point', () => {
  const units = Buffer.from('    -1\n   164\n         1SI - mks\n    -1\n');
  const records = [11, 12].map((node) => uffFunction('1\n', { count: 1, title: 'NONE', node }));
  const { channels, warnings } = readBytes(join(units, uffFunction('1 2\n', { count: 1, kind: 4, type: 5 }), records));
  expect(channels.map(({ name }) => name)).toEqual(['11-Z', '12-Z']);
  expect(warnings).toEqual([expect.stringContaining('a frequency response')]);
});

it('refuses text among the numbers, and numbers that are not IEEE', () => {
  expect(() => readBytes(uffFunction('1.0 oops\n', { count: 2 }))).toThrow(/something else among its numbers/);
  expect(() => readBytes(uffFunction(pack('f32', 1), { count: 1, floatKind: 1 }))).toThrow(/VAX or IBM/);
});

it('reads any line end and a byte-order mark, and says how to save UTF-16', () => {
  const text = `\ufeff${uffFunction('1.5 2.5\n', { count: 2 })}`;
  for (const end of ['\r', '\r\n', '\r\r\n'])
    expect(valuesIn(Buffer.from(text.replaceAll('\n', end)))).toEqual([[1.5, 2.5]]);
  expect(() => readBytes(Buffer.from(text, 'utf16le'))).toThrow(/UTF-16. Save it again/);
});

it('does not claim a column of numbers that begins with -1', () => {
  expect(readBytes(Buffer.from('    -1\n    58\n    12\n    -7\n'))).toBeUndefined();
});
