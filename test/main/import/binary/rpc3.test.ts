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

it('warns of zeros that fill the last frame, since they would add a false cycle', () => {
  const shape = { CHANNELS: 1, FRAMES: 1, PTS_PER_FRAME: 16, PTS_PER_GROUP: 16 };
  const { warnings } = readBytes(rpc3File(shape, pack('i16', [500, 510, ...Array(14).fill(0)])));
  expect(warnings).toEqual([expect.stringContaining('ends in 14 zeros')]);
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
