import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bareWorkbook, workbookOf } from './build-workbook.ts';
import { corruptionsOf, expectDataOrRefusal, readOrRefuse } from './corruption.ts';
import { lines, loggerFile, read } from './lab-files.ts';
import made from './made-files.json' with { type: 'json' };
import { makerSamples } from './maker-samples.ts';

const texts = {
  ...Object.fromEntries(Object.entries(makerSamples).map(([name, { content }]) => [name, content])),
  ...Object.fromEntries(
    made.filter(({ file }) => /\.(csv|txt)$/.test(file)).map(({ file }) => [file, loggerFile(file)]),
  ),
  'a plain table': lines('Time (s),101,102', '0,1.5,2', '0.1,"3",OVER', '0.2,5,6'),
  'gauges down the rows': lines('Gauge\t0 kgf\t50 kgf', '101\t1,5\t2', '102\t3\t4'),
};

describe('a cut or corrupted file ends in data or a clear error', () => {
  test.each(Object.entries(texts))('%s', (_, content) =>
    fc.assert(fc.asyncProperty(corruptionsOf(Buffer.from(content)), expectDataOrRefusal), { numRuns: 60 }),
  );

  test('a workbook gives its own numbers or none', async () => {
    const file = await workbookOf({
      Run: [
        ['A', 'B'],
        [1.5, 2],
        [3, 4],
      ],
    });
    const property = fc.asyncProperty(corruptionsOf(file), async (corrupt) => {
      const result = await readOrRefuse(corrupt);
      if (result) expect(result.data).toEqual({ A: [1.5, 3], B: [2, 4] });
    });
    await fc.assert(property);
  });

  test('a workbook whose XML was wrong before it was packed', () => {
    const xml = Buffer.from('<x:row r="2"><x:c r="B2" s="1"><x:v>1.5</x:v></x:c><x:c t="s"><x:v>0</x:v></x:c></x:row>');
    return fc.assert(fc.asyncProperty(corruptionsOf(xml), (corrupt) => expectDataOrRefusal(bareWorkbook(corrupt))));
  });
});

test('any options on any jumble of cells end in data or a clear error', () => {
  const cell = fc.constantFrom(
    '',
    '1',
    '101',
    '2.5',
    '1,234',
    'Time',
    'kN',
    'Gauge',
    'Max',
    'NaN',
    '10:00',
    '3/4/2026',
    '5 N',
    '"',
  );
  const table = fc.tuple(
    fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 7 }),
    fc.constantFrom(',', ';', '\t', ' '),
  );
  const options = fc.record(
    {
      nameLine: fc.nat(4),
      unitLine: fc.nat(4),
      dataLine: fc.integer({ min: 1, max: 8 }),
      timeColumn: fc.integer({ min: 1, max: 5 }),
      channelsIn: fc.constant('rows'),
    },
    { requiredKeys: [] },
  );
  const property = fc.asyncProperty(table, fc.option(options, { nil: {}, freq: 2 }), ([rows, separator], given) =>
    expectDataOrRefusal(Buffer.from(lines(...rows.map((cells) => cells.join(separator)))), given),
  );
  return fc.assert(property, { numRuns: 500 });
});

test('a long file gives every number, wherever its chunks divide it', async () => {
  const values = Array.from({ length: 40_000 }, (_, index) => Math.sin(index) * 10 ** ((index % 9) - 4));
  const text = `Time,A (µε)\r\n${values.map((value, index) => `${index / 8},${value}\r\n`).join('')}`;
  for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    const { data, skippedRows } = await read(bytes);
    expect(skippedRows).toEqual([]);
    expect(data['A [µε]'].join()).toBe(values.join());
  }
});
