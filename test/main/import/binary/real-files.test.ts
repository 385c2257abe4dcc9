import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { corpusFile } from '#test/support/corpus.ts';
import { readBytes } from './read-bytes.ts';
import expected from './real-files.json' with { type: 'json' };

const read = (context, name) => readBytes(readFileSync(corpusFile(context, name)));

it.for(Object.entries(expected))('%s agrees with another reader', ([file, { reader, channels }], context) => {
  const found = read(context, file)
    .channels.map((channel) => ({ ...channel, values: channel.values.filter(Number.isFinite) }))
    // npTDMS does not read extended floats.
    .filter(({ name, values }) => values.length > 0 && name !== 'extended');
  expect(found.map(({ name, unit, values }) => [name, unit, values.length])).toEqual(
    channels.map((row) => row.slice(0, 3)),
  );

  channels.forEach(([name, , , rate, min, max, mean], index) => {
    const { values } = found[index];
    const sorted = Float64Array.from(values).sort();
    const errors = [
      sorted[0] - min,
      sorted.at(-1) - max,
      values.reduce((sum, value) => sum + value) / values.length - mean,
    ];
    // pyRPC3 works in single precision.
    const tolerance = (reader === 'pyRPC3' ? 1e-6 : 1e-12) * Math.max(-min, max);
    expect(Math.max(...errors.map(Math.abs)), name).toBeLessThanOrEqual(tolerance);
    expect(found[index].rate, name).toEqual(rate && expect.closeTo(rate, 6));
  });
});

it("reads LabVIEW's extended floats", (context) => {
  const { channels } = read(context, 'tdms/tedium_test_file.tdms');
  expect(channels.find(({ name }) => name === 'extended').values).toEqual([1, 2, 3]);
});

it('refuses a frequency response, and says what it is', (context) => {
  expect(() => read(context, 'uff/frf_58_latin1_not_time.uff')).toThrow(/a frequency response, not a time record/);
});
