import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { corruptionsOf, expectDataOrRefusal, readOrRefuse } from '#test/main/import/corruption.ts';
import { loggerFile, read } from '#test/main/import/lab-files.ts';
import { loggerSamples } from './logger-samples.ts';

const fixtures = [
  'imc_two_gauges.raw',
  'kyowa_two_gauges.ks2',
  'mdf4_two_gauges.mf4',
  'mdf4_status_text_over_scale.mf4',
  'mdf3_unclosed.mdf',
  'one_table.csv.zip',
  'two_gauges.mat',
  'two_gauges.xls',
];
const files = [
  ...Object.entries(loggerSamples).map(([name, { bytes }]) => [name, bytes]),
  ...fixtures.map((name) => [name, loggerFile(name)]),
];

describe.each(files)('%s', (_, bytes) => {
  test('gives only real samples, with a warning, wherever it is cut', async () => {
    const whole = await read(bytes);
    const property = fc.asyncProperty(fc.noBias(fc.integer({ min: 128, max: bytes.length })), async (length) => {
      const cut = await readOrRefuse(bytes.subarray(0, length));
      for (const [title, values] of Object.entries(cut?.data ?? {})) {
        expect(values).toEqual(whole.data[title].slice(0, values.length));
        if (values.length < whole.data[title].length) expect(cut.warnings.join()).toMatch(/cut short|did not close/);
      }
    });
    await fc.assert(property, { numRuns: 120 });
  });

  test('ends in data or a clear error, however it is altered', () =>
    fc.assert(fc.asyncProperty(corruptionsOf(bytes), expectDataOrRefusal), { numRuns: 200 }));
});
