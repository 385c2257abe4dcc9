import { expect, it } from 'vitest';
import { catmanFile } from './build-others.ts';
import { readBytes, valuesIn } from './read-bytes.ts';

it('reads each kind of storage, at rates and lengths that differ', () => {
  const file = catmanFile([
    { name: 'Zeit  - Standardmeßrate', unit: 's', values: [0, 0.002, 0.004], storage: 1 },
    { name: 'DMS 1', values: [0, 32_767, 1], storage: 2, range: [-100, 65_434] },
    { name: 'Empty', values: [], storage: 2 },
    { name: 'Öl', unit: '°C', values: [20.5], storage: 1, interval: 1000 },
    { name: 'Old', values: [0.1, 0.2], extended: 100, content: 0x20 },
  ]);
  expect(readBytes(file)).toEqual({
    format: 'catman',
    warnings: [],
    channels: [
      { name: 'DMS 1', unit: 'µm/m', rate: 500, values: [-100, 65_434, -98] },
      { name: 'Öl', unit: '°C', rate: 1, values: [20.5] },
      { name: 'Old', unit: 'µm/m', rate: 500, values: [0.1, 0.2] },
    ],
  });
});

it('finds its place after an empty channel that has a range', () => {
  const empty = { name: 'Empty', values: [], storage: 2, range: [0, 0] };
  expect(valuesIn(catmanFile([empty, { name: 'A', values: [1, 2] }]))).toEqual([[1, 2]]);
});

it('reads an overflow as over range', () => {
  const { channels, warnings } = readBytes(catmanFile([{ name: 'A', values: [1, -1e6, 3] }]));
  expect(channels[0].values).toEqual([1, -Infinity, 3]);
  expect(warnings).toEqual([expect.stringMatching(/"A".*overflow/)]);
});

it('follows the time channel through a pause that the interval does not show', () => {
  const time = { name: 'Time  1 - default sample rate', unit: 's', values: [0, 0.002, 60] };
  expect(readBytes(catmanFile([time, { name: 'A', values: [1, 2, 3] }])).channels).toMatchObject([
    { times: time.values },
  ]);
});

it('leaves out a rainflow matrix, and refuses a text channel by name', () => {
  const signal = { name: 'A', values: [1] };
  expect(valuesIn(catmanFile([{ name: 'Matrix', values: [7, 7], content: 1 }, signal]))).toEqual([[1]]);
  expect(() => readBytes(catmanFile([{ name: 'Remarks', values: [0], format: 1 }]))).toThrow(/"Remarks" holds text/);
});
