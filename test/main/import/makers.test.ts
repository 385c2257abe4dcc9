import { expect, test } from 'vitest';
import { read } from './lab-files.ts';
import { makerSamples } from './maker-samples.ts';

test.each(Object.entries(makerSamples))('%s', async (_, { content, ...expected }) => {
  const { data, rate } = await read(content);
  expect({ data, rate }).toEqual(expected);
});

test('another block of an MTS file can be chosen by its line of names', async () => {
  const { data } = await read(makerSamples['MTS 793 in blocks'].content, { nameLine: 8 });
  expect(data).toEqual({
    'Axial Force [kN]': [90, 90],
    'Axial Displacement [mm]': [91, 91],
    'Axial Strain [mm/mm]': [92, 92],
  });
});
