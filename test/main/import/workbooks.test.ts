import { expect, test } from 'vitest';
import { bareWorkbook, workbookOf } from './build-workbook.ts';
import { read, refusal } from './lab-files.ts';

const TABLE = [
  ['Time (s)', 101, '하중 (kN)'],
  [0, 1.234, 0.1 + 0.2],
  [0.5, 987, -1e-7],
];
const DATA = { 101: [1.234, 987], '하중 [kN]': [0.1 + 0.2, -1e-7] };

test('a table is found below titles and away from the corner, and its numbers are exact', async () => {
  const rows = [['Road test'], [], ...TABLE.map((row) => [null, ...row])];
  const { data, rate, readAs, warnings } = await read(await workbookOf({ Run: rows }));
  expect({ data, rate, warnings }).toEqual({ data: DATA, rate: 2, warnings: [] });
  expect(readAs).toMatchObject({ sheet: 'Run', nameLine: 3, dataLine: 4 });
});

test('the one sheet with numbers is taken, and a hidden one is passed over', async () => {
  const hide = (sheet) => (sheet.state = 'hidden');
  const { data, sheets } = await read(await workbookOf({ Old: [[1], [2]], Notes: [['Read me']], Run: TABLE }, hide));
  expect([data, sheets]).toEqual([DATA, ['Old', 'Notes', 'Run']]);
});

test('among several sheets with numbers, the user chooses', async () => {
  const file = await workbookOf({ Paved: [['A'], [1], [2]], 'Pavé road': TABLE });
  expect((await refusal(file)).message).toContain('--sheet "Pavé road"');
  expect((await read(file, { sheet: 'pavé road' })).data).toEqual(DATA);
  expect((await refusal(file, { sheet: 'Gravel' })).message).toContain('Choose one of "Paved", "Pavé road"');
});

test('rich text, formulas, errors and numbers typed as text are read as they show', async () => {
  const rich = { richText: [{ text: 'Strain ' }, { font: { bold: true }, text: '(µε)' }] };
  const cells = [{ formula: 'A1-A1', result: 0 }, { error: '#DIV/0!' }, '12,5', '1.250,5', 3.5, { formula: 'A2' }];
  const { data, warnings } = await read(
    await workbookOf({ Run: [['Load', rich], ...cells.map((cell, row) => [row, cell])] }),
  );
  expect(data['Strain [µε]']).toEqual([0, NaN, 12.5, 1250.5, 3.5, NaN]);
  expect(warnings).toEqual([expect.stringContaining('Cell B7 has a formula but no result')]);
});

test('a number typed as text that could be a thousand is asked about', async () => {
  const file = await workbookOf({ Run: [['A'], ['1,234'], [0.5]] });
  expect((await refusal(file)).question.option).toBe('decimal');
  expect((await read(file, { decimal: 'comma' })).data).toEqual({ A: [1.234, 0.5] });
});

test.each(['yyyy-mm-dd hh:mm:ss.000', 'hh:mm:ss.0'])('times formatted as %s give the rate', async (numFmt) => {
  const rows = [0, 100, 200].map((milliseconds) => [
    new Date(Date.UTC(2026, 2, 4, 23, 59, 59, 900 + milliseconds)),
    1.5,
  ]);
  const format = (sheet) => (sheet.getColumn(1).numFmt = numFmt);
  expect((await read(await workbookOf({ Run: [['When', 'A'], ...rows] }, format))).rate).toBe(10);
});

test('a percentage is read as the figure that it shows', async () => {
  const format = (sheet) => (sheet.getColumn(1).numFmt = '0.00%');
  expect((await read(await workbookOf({ Run: [['Strain (%)'], [0.0012], [0.003]] }, format))).data).toEqual({
    'Strain [%]': [0.12, 0.3],
  });
});

test('gauges may run down the rows', async () => {
  const { data } = await read(
    await workbookOf({
      Bench: [
        ['Load (kgf)', 0, 50, 100],
        [101, 0, 5, 9],
        [102, 0, -4, -8],
      ],
    }),
  );
  expect(data).toEqual({ 'Load [kgf]': [0, 50, 100], 101: [0, 5, 9], 102: [0, -4, -8] });
});

test('prefixed elements, inline strings and cells without addresses are read', async () => {
  const name = '<x:c t="inlineStr"><x:is><x:t>A &amp; 歪</x:t><x:rPh><x:t>ヒズミ</x:t></x:rPh></x:is></x:c>';
  const file = bareWorkbook(
    [name, '<x:c><x:v>1.5</x:v></x:c>', '<x:c><x:v>2E-3</x:v></x:c>'].map((cell) => `<x:row>${cell}</x:row>`).join(''),
  );
  expect((await read(file)).data).toEqual({ 'A & 歪': [1.5, 0.002] });
});

test.each([
  ['overstates', 2 ** 30, 'limit'],
  ['understates', 100, 'damaged'],
])('a workbook that %s its unpacked size is refused', async (_, size, code) => {
  const file = bareWorkbook('<x:row><x:c><x:v>1</x:v></x:c></x:row>'.repeat(500));
  file.writeUInt32LE(size, file.lastIndexOf('PK\x01\x02') + 24);
  expect((await refusal(file)).code).toBe(code);
});

test("a testing machine's sheet of results is passed over for its sheet of readings", async () => {
  const readings = [
    ['Probe 1', 'Probe 1'],
    ['Dehnung', 'Standardkraft'],
    ['mm', 'N'],
    [0.1, 5],
    [0.2, 9],
  ];
  const { data, warnings } = await read(await workbookOf({ Ergebnisse: [['Fmax'], [9], [8]], 'Probe 1': readings }));
  expect(data).toEqual({ 'Dehnung [mm]': [0.1, 0.2], 'Standardkraft [N]': [5, 9] });
  expect(warnings).toEqual(['The sheet "Probe 1" was read, and not "Ergebnisse".']);
});

test('a long sheet reads the same where rows of plain numbers give way to others, and where it outgrows memory', async () => {
  const rows = Array.from({ length: 3000 }, (_, row) => [
    row / 8,
    ...Array.from({ length: 80 }, (_, at) => Math.sin(row + at)),
  ]);
  const expected = rows.map((row) => row[40]);
  [rows[700][40], rows[701][40], rows[1500][40], rows[2200][40]] = [
    null,
    '12,5',
    { formula: '1+1', result: 2 },
    'OPEN',
  ];
  [expected[700], expected[701], expected[1500], expected[2200]] = [NaN, 12.5, 2, NaN];
  const names = ['Time (s)', ...rows[0].slice(1).map((_, at) => `G${at + 1}`)];
  const { data, rate } = await read(await workbookOf({ Data: [names, ...rows] }));
  expect([rate, data.G40, data.G80]).toEqual([8, expected, rows.map((row) => row[80])]);
});

test('a row inside a comment is no row', async () => {
  const row = (number) => `<row r="${number}"><c r="A${number}"><v>${number}</v></c></row>`;
  const hidden = `<!-- ${row(6)}${row(7)}${row(8)} -->`;
  const { data } = await read(bareWorkbook(`${[1, 2, 3, 4, 5].map(row).join('')}${hidden}${row(9)}`));
  expect(Object.values(data)).toEqual([[1, 2, 3, 4, 5, 9]]);
});
