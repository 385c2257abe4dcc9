import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { matFile } from '#test/main/import/binary/build-loggers.ts';
import { lines, read } from './lab-files.ts';

const wave = (count, mean = 2700, amplitude = 400) =>
  Array.from({ length: count }, (_, at) => Number((mean + amplitude * Math.sin(at / 7)).toFixed(2)));
const table = (cells) => lines('Time (s),A', ...cells.map((cell, row) => `${row / 4},${cell}`));

describe('a file that stops inside its last number', () => {
  const spellings = {
    'fixed decimals': (value) => value.toFixed(2),
    'as few decimals as needed': String,
    'whole numbers': (value) => value.toFixed(0),
    exponents: (value) => (value * 1e-9).toExponential(5).replace('e-', 'e-0'),
  };

  test.each(Object.entries(spellings))('gives no false reading: %s', async (_, spell) => {
    const cells = wave(60).map(spell);
    const whole = table(cells).trimEnd();
    expect((await read(whole)).data.A).toEqual(cells.map(Number));
    for (let lost = 1; lost < cells.at(-1).length; lost++) {
      const { data, skipped } = await read(whole.slice(0, -lost));
      if (skipped.cut) expect(data.A).toEqual(cells.slice(0, -1).map(Number));
      else expect(data.A.at(-1) / cells.at(-1)).toBeCloseTo(1, 3);
    }
  });

  test.each([
    ['a long file', (text) => text, 40_000],
    ['UTF-16', (text) => iconv.encode(text, 'utf-16le', { addBOM: true }), 40_000],
    ['zeros after it', (text) => text + '\0'.repeat(500), 30],
    ['the end mark of DOS after it', (text) => `${text}\x1a`, 30],
    ['LVM', (text) => `LabVIEW Measurement,\nSeparator,Comma\n${text.replace('Time (s)', 'X_Value')}`, 30],
  ])('%s', async (_, save, count) => {
    const { channels } = await read(save(table(wave(count).map(spellings['fixed decimals'])).slice(0, -6)));
    expect(channels[0].samples).toBe(count - 1);
  });

  test('is not one that was typed without a last line end', async () => {
    expect((await read(table([0.5, 120.5, 241.5, 3]).trimEnd())).data.A).toEqual([0.5, 120.5, 241.5, 3]);
  });
});

describe("a logger's code for no reading", () => {
  test.each([-9999, 9999, -99_999, -999, 9999.9, -1_000_000])('%d is missing', async (code) => {
    const values = wave(50).with(0, code).with(30, code);
    const { data, warnings } = await read(table(values));
    expect(data.A).toEqual(values.map((value) => (value === code ? NaN : value)));
    expect(warnings).toEqual([expect.stringContaining('far from every other reading')]);
  });

  test.each([-32_768, 32_767, -6999, -2_147_483_648])('%d is over range', async (code) => {
    const { data } = await read(table(wave(50).with(30, code)), {}, 'sample.csv', { keepsOverRange: true });
    expect(data.A).toEqual(wave(50).with(30, code * Infinity));
  });

  test('is found wherever it stands in a long file, and every sample comes once', () => {
    const values = wave(70_000);
    const property = fc.asyncProperty(fc.noBias(fc.nat(values.length - 1)), async (at) => {
      const { data, times } = await read(table(values.with(at, -9999)));
      expect([data.A.join(), times.length]).toEqual([values.with(at, NaN).join(), values.length]);
    });
    return fc.assert(property, { numRuns: 3 });
  });

  test('fills a dead channel, in any format', async () => {
    const { channels } = await read(matFile({ a: [1, 2, 3], b: [-9999, -9999, -9999] }));
    expect(channels).toMatchObject([{ samples: 3 }, { samples: 0, missing: 3 }]);
  });

  test.each([
    ['a ramp ends there', Array.from({ length: 102 }, (_, at) => 0 - 99 * at)],
    ['load steps end there', [0, -3333, -6666, -9999]],
    ['a few gauge readings have it', [0, -12, -999]],
    ['the readings pass it only later', [-9999, ...wave(70_000), -12_000]],
  ])('is a reading where %s', async (_, values) => {
    expect((await read(table(values))).data.A.join()).toBe(values.join());
  });

  test('that is not far enough to be sure is pointed out, and the user has the last word', async () => {
    const near = table(wave(200, 0, 7000).with(9, -9999));
    expect((await read(near)).warnings).toEqual([expect.stringContaining('the readings reach −9999')]);
    expect((await read(near, { missingValues: [-9999] })).channels[0].missing).toBe(1);
    expect((await read(table([1, -9999, 2]), { missingValues: [] })).data.A).toEqual([1, -9999, 2]);
  });
});
