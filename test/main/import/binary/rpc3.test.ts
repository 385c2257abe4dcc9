import { expect, it } from 'vitest';
import { rpc3File } from './build-others.ts';
import { pack, readBytes, valuesIn } from './read-bytes.ts';

const groups = [1, 2, 3, 4, 11, 12, 13, 14, 5, 6, 0, 0, 15, 16, 0, 0];

it('sorts groups into scaled channels, and drops the padding', () => {
  expect(readBytes(rpc3File({}, pack('i16', groups)))).toEqual({
    format: 'rpc3',
    warnings: [],
    channels: [
      { name: 'Front', unit: 'µε', rate: 300, values: [0.5, 1, 1.5, 2, 2.5, 3] },
      { name: 'Channel 2', unit: '', rate: 300, values: [22, 24, 26, 28, 30, 32] },
    ],
  });
});

it('reads big-endian floats without scaling them', () => {
  const file = rpc3File({ FORMAT: 'BINARY_IEEE_BIG_END', DATA_TYPE: 'FLOATING_POINT' }, pack('f32', groups, 'BE'));
  expect(valuesIn(file)[1]).toEqual([11, 12, 13, 14, 15, 16]);
});

const wave = (count, mean) => Array.from({ length: count }, (_, at) => Math.round(mean + 100 * Math.cos(at)));
const framed = (values, changes = {}) =>
  rpc3File(
    { CHANNELS: 1, FRAMES: 2, PTS_PER_FRAME: 32, PTS_PER_GROUP: 32, 'SCALE.CHAN_1': 1, ...changes },
    pack('i16', [...values, ...Array(64 - values.length).fill(0)]),
  );

it.each([
  ['much', wave(40, 3000)],
  ['one zero', wave(63, 3000)],
  ['more than a frame', wave(20, 3000)],
  ['after a signal without a mean', wave(45, 0)],
])('leaves out the padding that a signal jumps to: %s', (_, values) => {
  const { channels, warnings } = readBytes(framed(values));
  expect(channels[0].values).toEqual(values);
  expect(warnings).toEqual([expect.stringContaining(`ends in ${64 - values.length} zero`)]);
});

it.each([
  ['is unloaded to zero', [...wave(30, 1000), 800, 600, 400, 200]],
  ['fades out', [...wave(30, 1000), 100, -20, 2, -3]],
  ['happens to end on zero', wave(63, 0)],
])('keeps the zeros of a signal that %s', (_, values) => {
  expect(readBytes(framed(values))).toMatchObject({ channels: [{ values: { length: 64 } }], warnings: [] });
});

it('leaves out half a frame at each end where the header says that it is filler', () => {
  const values = wave(32, 3000);
  expect(valuesIn(framed([...Array(16).fill(0), ...values], { HALF_FRAMES: 1 }))).toEqual([values]);
});

it.each([
  [{ FORMAT: 'ASCII' }, /FORMAT ASCII/],
  [{ FILE_TYPE: 'MATRIX' }, /FILE_TYPE MATRIX/],
  [{ TIME_TYPE: 3 }, /TIME_TYPE 3/],
  [{ 'SCALE.CHAN_2': undefined }, /lacks SCALE.CHAN_2/],
  [{ PTS_PER_GROUP: 0 }, /PTS_PER_GROUP as "0"/],
  [{ CHANNELS: 1e9 }, /over the limit/],
])('refuses %j', (changes, message) => {
  expect(() => readBytes(rpc3File(changes, pack('i16', groups)))).toThrow(message);
});
