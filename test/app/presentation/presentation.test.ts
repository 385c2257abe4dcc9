import { describe, expect, test } from 'vitest';
import { csvField, plotCsv } from '#app/presentation/csv.ts';
import { clipboardCells, pasteRows } from '#app/presentation/paste-rows.ts';
import { cellText, tableText } from '#app/presentation/table.ts';
import { siUnits } from '#app/units/display-units.ts';

test('stresses line up on the largest, while damage keeps its own digits', () => {
  const columns = [
    { title: 'Stress', kind: 'stress', value: ([stress]) => stress },
    { title: 'Damage', kind: 'number', value: ([, damage]) => damage },
  ];
  const rows = [
    [642.86e6, 0.02],
    [-1.26e6, 3.1e-7],
    [NaN, null],
  ];
  expect(tableText(columns, rows, siUnits)).toEqual([
    ['Stress (MPa)', 'Damage'],
    ['642.9', '0.02000'],
    ['−1.3', '3.10e-7'],
    ['–', '–'],
  ]);
});

test('an estimate loses the digits that mean nothing', () => {
  expect(cellText(159_806_000, { kind: 'distance', digits: 3, estimate: true }, siUnits)).toBe('160\u202f000');
});

test('a figure beside a larger one stops at that one’s last digit', () => {
  const style = { kind: 'stress', beside: 393.6e6 };
  expect([-45_930, 8.212e6].map((value) => cellText(value, style, siUnits))).toEqual(['0.0', '8.2']);
});

test('text stays text in CSV, and a missing figure is empty', () => {
  expect(['=1+1', '-x', 'a,"b"', -2, NaN].map(csvField)).toEqual(["'=1+1", "'-x", '"a,""b"""', '-2', '']);
  const plot = {
    x: { title: 'Time', kind: 'time' },
    y: { title: 'Stress', kind: 'stress' },
    series: [{ name: '=101', x: [0, 1], y: [2e6, NaN] }],
  };
  expect(plotCsv(plot, siUnits)).toBe("\ufeff'=101: Time (s),'=101: Stress (MPa)\r\n0,2\r\n1,\r\n");
});

describe('pasting rows', () => {
  const columns = [
    { key: 'name', title: 'Gauge' },
    { key: 'side', title: 'Side', options: ['front', 'rear'].map((value) => ({ value, label: value })) },
    { key: 'position', title: 'Position', kind: 'length' },
  ];
  const rows = [{ name: '101', side: 'front', position: 0.1 }];
  const newRow = () => ({ name: 'new', side: 'front', position: 0 });
  const paste = (text, row = 0, column = 0) => pasteRows({ text, at: { row, column }, rows, columns, newRow }, siUnits);

  test('reads quoted cells and any line end', () => {
    expect(clipboardCells('"a\tb"\t"say ""x"""\r\n5" disc\t\r\t\n')).toEqual([
      ['a\tb', 'say "x"'],
      ['5" disc', ''],
    ]);
  });

  test('fills from the cell, and adds the rows that it needs', () => {
    expect(paste('Rear\t12,5\nfront\t2 in\n', 0, 1)).toEqual([
      { name: '101', side: 'rear', position: 0.0125 },
      { name: 'new', side: 'front', position: 0.0508 },
    ]);
  });

  test('follows headings, and the units in them', () => {
    expect(paste('Position (cm)\tGauge\n12\t102\n', 1)[1]).toEqual({ name: '102', side: 'front', position: 0.12 });
    expect(paste('No.\tGauge\n1\t102\n')[0].name).toBe('102');
  });

  test.each([
    ['102\tleft\t5', /line 1, Side: "left" is not one of front, rear/],
    ['102\trear\t5\n103\trear\t1,234', /line 2, Position: "1,234" could be/],
    ['102\trear\t5\t6', /more cells than the table has columns/],
    ['Gauge\tSide\tDepth\n1\trear\t2', /there is no column "Depth"/],
  ])('refuses %j whole', (text, message) => expect(() => paste(text)).toThrow(message));
});
