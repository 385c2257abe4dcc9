import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { memorySource } from '#main/import/byte-source.ts';
import { readRecordSheets } from '#main/import/workbook/read-records.ts';
import { bareWorkbook } from './build-workbook.ts';
import { lines, loggerFile, read, refusal } from './lab-files.ts';

const table = Buffer.from(lines('Time,A', '0,1.5', '0.5,2.5'));

describe('an archive of one file', () => {
  test.each([
    ['gzip', gzipSync(table)],
    ['zip, as a Mac packs it', zipSync({ 'run/': {}, 'run/a.csv': table, '__MACOSX/run/._a.csv': table })],
  ])('%s', async (_, bytes) => expect(await read(bytes)).toMatchObject({ data: { A: [1.5, 2.5] }, rate: 2 }));

  test.each(['mdf4_two_gauges.mf4', 'catman_two_rates.xlsx'])('may hold %s', async (name) => {
    const packed = await read(zipSync({ [name]: loggerFile(name) }));
    expect(packed.data).toEqual((await read(loggerFile(name))).data);
  });

  const changed = Buffer.from(zipSync({ 'a.csv': [table, { level: 0 }] }));
  changed.write('7', changed.indexOf('1.5'));
  test.each([
    ['two files', zipSync({ 'a.csv': table, 'b.csv': table }), /2 files: "a.csv", "b.csv"/],
    ['a changed digit', changed, /damaged/],
    ['a cut gzip', gzipSync(table).subarray(0, -9), /cut short/],
  ])('is refused with %s', async (_, bytes, message) => expect((await refusal(bytes)).message).toMatch(message));
});

describe('a workbook', () => {
  const farRows = (count) => bareWorkbook('<x:row><x:c r="FAN1"><x:v>1.5</x:v></x:c></x:row>'.repeat(count));

  test('keeps the place of a cell far to the right', async () => {
    expect((await read(farRows(3))).data).toEqual({ 'Column 4096': [1.5, 1.5, 1.5] });
  });

  test.each([
    ['too many cells', farRows(30_000), /100 million cells in the sheet "Data", which reaches column 4096/],
    ['deep XML', bareWorkbook('<a>'.repeat(100_000)), /more than 64 deep/],
    ['an endless cell', bareWorkbook(`<x:row><x:c><x:v>${'1'.repeat(2 ** 21)}`), /item of more than 1 MB/],
  ])('with %s is refused', async (_, bytes, message) => {
    expect(await refusal(bytes)).toMatchObject({ code: 'limit', message: expect.stringMatching(message) });
  });

  test('of records has a lower limit', async () => {
    await expect(readRecordSheets(memorySource('springs.xlsx', farRows(3000)))).rejects.toThrow('10 million cells');
  });
});
