import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { lines, loggerFile, read } from './lab-files.ts';

const counted = (count, lineAt) => Array.from({ length: count }, (_, index) => lineAt(index));
const A_AND_B = { A: [1.5, 3.5, 5.5], B: [2, 4, 6] };

test.each([
  [
    'lines in quotes, with quotes inside and empty cells after',
    ['"""Time"",""A"",""B""";;', '"0,1.5,2";;', '"0.5,3.5,4";;', '"1,5.5,6";;'],
  ],
  ['tabs that pad the names', ['Time\t\tA\t\t\tB', '0\t1.5\t2', '0.5\t3.5\t4', '1\t5.5\t6']],
  ['tabs that pad short numbers', ['Time\tA\tB', '0\t\t1.5\t2', '0.5\t3.5\t4', '1\t\t5.5\t6']],
  ['a comment of names between commas', ['# Time, A, B', '0 1.5 2', '0.5 3.5 4', '1 5.5 6']],
  ['a comment of names between bars', ['# Time | A | B', '0 1.5 2', '0.5 3.5 4', '1 5.5 6']],
  [
    "a console's stamps before the names too",
    [
      '10:20:29.871 -> Ready',
      '10:20:29.900 -> A,B',
      '10:20:30.000 -> 1.5,2',
      '10:20:30.500 -> 3.5,4',
      '10:20:31.000 -> 5.5,6',
    ],
  ],
  [
    'stamps in brackets',
    [
      '[2026-03-14 10:20:29.900] A;B',
      '[2026-03-14 10:20:30.000] 1,5;2',
      '[2026-03-14 10:20:30.500] 3,5;4',
      '[2026-03-14 10:20:31.000] 5,5;6',
    ],
  ],
  [
    'stamps before tabs',
    ['10:20:29.900 > A\tB', '10:20:30.000 > 1.5\t2', '10:20:30.500 > 3.5\t4', '10:20:31.000 > 5.5\t6'],
  ],
  [
    'stamps before spaces',
    ['10:20:29.900 -> A B', '10:20:30.000 -> 1.5 2', '10:20:30.500 -> 3.5 4', '10:20:31.000 -> 5.5 6'],
  ],
  [
    'stamps with a last stroke',
    [
      'RX Date/Time,A,B',
      '2026/03/14/ 10:20:30::000,1.5,2',
      '2026/03/14/ 10:20:30::500,3.5,4',
      '2026/03/14/ 10:20:31::000,5.5,6',
    ],
  ],
])('%s', async (_, rows) => {
  expect(await read(lines(...rows))).toMatchObject({ data: A_AND_B, rate: 2, channels: { length: 2 } });
});

test.each([
  ['# Leaf spring test', '0 1.5 2', '0.5 3.5 4', '1 5.5 6'],
  ['# Data from rig', '0 1.5 2', '0.5 3.5 4', '1 5.5 6'],
  ['10:20:29.9 -> Taring the scale', '10:20:30.0 -> 1.5', '10:20:30.5 -> 3.5', '10:20:31.0 -> 5.5'],
])('a sentence gives no names: %s', async (...rows) => {
  expect(await read(lines(...rows))).toMatchObject({ data: { 'Column 2': A_AND_B.A }, rate: 2 });
});

test('an empty cell between tabs is still a missing sample', async () => {
  expect((await read(lines('Time\tA\tB', '0\t\t2', '0.5\t3.5\t', '1\t\t6'))).data).toEqual({
    A: [NaN, 3.5, NaN],
    B: [2, NaN, 6],
  });
});

describe('settings beside the readings', () => {
  const beside = (...cells) =>
    lines(`A,B,,${cells[0]}`, ...counted(20, (row) => `${row}.5,7,,${cells[row + 1] ?? ','}`));

  test('may be on the right, and state the rate', async () => {
    const { channels, warnings } = await read(beside('Rig,B', 'Width,60', 'Sample rate,500 Hz', 'Max,19.5'));
    expect(channels).toMatchObject([
      { name: 'A', samples: 20, sampleRate: 500 },
      { name: 'B', samples: 20 },
    ]);
    expect(warnings).toEqual([expect.stringMatching(/Columns 4, 5 hold settings.*"Rig", "Width"/)]);
  });

  test('are not remarks beside a short channel', async () => {
    const { channels } = await read(beside('Remarks,C', 'start,1', 'slip,2', ',3'));
    expect(channels.at(-1)).toMatchObject({ name: 'C', samples: 3 });
  });
});

test('blocks of an MTS file between spaces are joined', async () => {
  const text = String(loggerFile('mts793_spaces.dat'));
  const { channels } = await read(text + text.slice(text.indexOf('\r\n')));
  expect(channels).toMatchObject([{ name: 'Axial Force', samples: 16 }, { samples: 16 }]);
});

test.each([
  [['Gauge one Gauge two Gauge three', 'V V V', '1.5 2 3', '4 5 6'], 'Line 1 does not give one name to each column'],
  [['A,B', 'x=1.5,2', 'x=2.5,3', 'x=3.5,4'], 'Column 1, "A", holds text such as "x=1.5"'],
  [['When,B', '10h20m30.0,2', '10h20m30.5,3', '10h20m31.0,4'], 'Column 1, "When", holds text such as "10h20m30.0"'],
])('what is lost is named: %j', async (rows, warning) => {
  expect((await read(lines(...rows))).warnings).toEqual([expect.stringContaining(warning)]);
});

test('a unit that comes out unknown is put down to the encoding', async () => {
  const file = iconv.encode(lines('Time (s),A (кгс)', '0,1', '1,2'), 'windows-1251');
  expect((await read(file, { encoding: 'windows-1252' })).warnings).toEqual([
    expect.stringMatching(/Unknown unit: "êãñ".*encoding.*Windows-1252/),
  ]);
});
