import { expect, test } from 'vitest';
import { readDataFile } from '#main/import/read-data-file.ts';
import { expectClose } from '#test/support/close-to.ts';
import { corpusFile } from '#test/support/corpus.ts';
import expected from './real-files.json' with { type: 'json' };

test.for(Object.entries(expected))('%s agrees with another reader', async ([file, { channels }], context) => {
  const found = (await readDataFile(corpusFile(context, file))).channels;
  expect(found.map(({ name, unit, samples, min, max }) => [name, unit, samples, min, max])).toEqual(
    channels.map(([name, unit, samples, , min, max]) => [name, unit, samples, min, max]),
  );
  channels.forEach(([name, , , rate, , , mean], index) => {
    expectClose(found[index].mean, mean, 1e-12, name);
    if (rate) expectClose(found[index].sampleRate, rate, 1e-6, name);
  });
});
