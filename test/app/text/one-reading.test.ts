// Text means the same whether it is typed, pasted, in a file or sent by an instrument.
import { expect, test } from 'vitest';
import { FieldParser } from '#app/acquisition/drivers/line-fields.ts';
import { cellReader } from '#app/import/table/cell-reader.ts';
import { titlesOf } from '#app/import/table/titles.ts';
import { specimenLifeSchema } from '#app/life/life-study.ts';
import { readSpecimens } from '#app/life/read-specimens.ts';
import { pasteRows } from '#app/presentation/paste-rows.ts';
import { siUnits } from '#app/units/display-units.ts';

const columns = [
  { key: 'cycles', title: 'Cycles', kind: 'cycles' },
  { key: 'stroke', title: 'Stroke', kind: 'length' },
];
const pasted = (rows) =>
  pasteRows(
    {
      text: rows.map((cells) => cells.join('\t')).join('\n'),
      at: { row: 0, column: 0 },
      rows: [],
      columns,
      newRow: () => ({}),
    },
    siUnits,
  )[0];
const imported = (rows) =>
  readSpecimens(
    rows.map((cells, number) => ({ number, cells })),
    'lives.csv',
  ).specimens[0];

test.each([
  ['104.000', 104_000],
  ['66,000', 66_000],
  ['1.250.000', 1_250_000],
  ['1,250,000', 1_250_000],
  ['1 250 000', 1_250_000],
  ['1.250e6', 1_250_000],
  ['２０００ cycles', 2000],
  ['104.5', 104.5],
])('%s is %d cycles', (text, cycles) => {
  const rows = [['Cycles'], [text]];
  const found = [
    pasted(rows).cycles,
    imported(rows).cycles,
    siUnits.parse(text, 'cycles'),
    specimenLifeSchema.parse({ cycles: text }).cycles,
  ];
  expect(found).toEqual(Array(4).fill(cycles));
});

test.each(['Stroke (in)', 'Stroke[in]', 'Stroke （in）', 'Stroke / in'])('%s is a stroke in inches', (title) => {
  const rows = [
    ['Cycles', title],
    ['1', '±2'],
  ];
  expect([pasted(rows).stroke, imported(rows).stroke]).toEqual([0.0508, 0.0508]);
  expect([...titlesOf([title], []), ...new FieldParser('tab').titles(title)]).toEqual(
    Array(2).fill({ name: 'Stroke', unit: 'in' }),
  );
});

test.each(['NaN', '-OVER', 'O.L.', 'BURNOUT', 'Overflow', '#N/A', '----'])('%s is a missing sample', (marker) => {
  const overRange = { '-OVER': -Infinity, 'O.L.': Infinity, Overflow: Infinity };
  expect(cellReader({ content: 'number', decimal: 'point' })(marker)).toBe(overRange[marker] ?? NaN);
  expect(new FieldParser('auto').parse(`1,${marker},3`).map(({ value }) => value)).toEqual([
    1,
    overRange[marker] ?? NaN,
    3,
  ]);
});
