import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CsvRows } from '#main/signals/export/csv-rows.ts';

test('spells every number as String does, whatever came before it in the column', () => {
  const reading = fc.tuple(fc.integer(), fc.nat(16)).map(([whole, decimals]) => Number(`${whole}e-${decimals}`));
  const number = fc.oneof(reading, fc.integer({ min: -1100, max: 1100 }), fc.double());
  const property = fc.property(fc.array(fc.tuple(number, number), { maxLength: 30 }), (rows) => {
    const csv = new CsvRows(2);
    for (const row of rows) {
      row.forEach((value) => csv.cell(value));
      csv.endRow();
    }
    const spelled = (row) => `${row.map((value) => (Number.isNaN(value) ? '' : String(value)))}\r\n`;
    expect(csv.take().toString()).toBe(rows.map(spelled).join(''));
  });
  fc.assert(property, { numRuns: 1000 });
});
