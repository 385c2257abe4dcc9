import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { memorySource } from '#main/import/byte-source.ts';
import { readSource } from '#main/import/read-data-file.ts';
import { lines, loggerFile, read, refusal } from './lab-files.ts';

const timed = (count, step, decimals) =>
  Array.from({ length: count }, (_, row) => `${(row * step).toFixed(decimals)},${row % 7}`);

describe('a summary above repeated titles', () => {
  const [titles, rows] = ['Time;Load (kN)', ['0;1', '0.1;2', '0.2;3']];
  test.each([
    ['after a gap', [titles, ...rows, '', '2;7806', titles, ...rows]],
    ['of two lines', [titles, ...rows, '', '2;7806', '60;959', '', titles, ...rows]],
    ['with no gap, as above the first titles', ['1;7806', titles, ...rows, '2;7806', titles, ...rows]],
    ['above titles in capitals', [titles, ...rows, '', '2;7806', 'TIME;Load (kN)', ...rows]],
    ['after each specimen', [titles, ...rows, '', '1;7806', titles, ...rows, '', '2;7806']],
  ])('%s', async (_, content) => {
    const { data, warnings } = await read(lines(...content));
    expect(data).toEqual({ 'Load [kN]': [1, 2, 3, 1, 2, 3] });
    expect(warnings.join()).toMatch(/summaries/);
  });

  test('above the titles of another table', async () => {
    const { data } = await read(lines(titles, ...rows, '', '2;7806', 'Time;Travel (mm)', '0;5'));
    expect(data).toEqual({ 'Load [kN]': [1, 2, 3] });
  });

  test('a row that keeps time is a reading', async () => {
    const { data } = await read(lines(titles, ...rows, '', '0.3;4', titles, '0.4;5'));
    expect(data).toEqual({ 'Load [kN]': [1, 2, 3, 4, 5] });
  });

  test('is found wherever a block of rows ends', async () => {
    for (const count of [32_775, 32_776, 32_777]) {
      const { channels } = await read(lines('Time,Load', ...timed(count, 0.5, 1), '', '2,7806', 'Time,Load', '0,1'));
      expect(channels[0]).toMatchObject({ samples: count + 1, max: 6 });
    }
  });
});

describe('a stated rate beside a time column', () => {
  test.each([
    [
      'gives way to the times',
      '500 Hz',
      timed(9, 0.02, 2),
      50,
      [expect.stringMatching(/states 500 Hz, but the times give 50 Hz/)],
    ],
    ['stands where the times are only rounded', '900 Hz', timed(50, 1 / 900, 3), 900, []],
    ['stands where the times repeat', '300 Hz', timed(50, 1 / 300, 2), 300, []],
    ['does not hide a gap', '10 Hz', timed(30, 0.1, 1).toSpliced(9, 1), 10, [expect.stringMatching(/1 gap/)]],
  ])('%s', async (_, stated, rows, rate, warnings) => {
    expect(await read(lines(`Sample rate: ${stated}`, 'Time (s),A', ...rows))).toMatchObject({ rate, warnings });
  });
});

test.each([
  ['a count', ['1', '2', '3']],
  ['milliseconds', ['0', '2', '4']],
])("Kyowa's first column may be %s", async (_, times) => {
  const header = ['"ID No.","EDX-100A"', '"Sampling Frequency (Hz)",500', '"CH Name","Front"', '"Unit","kN"'];
  const { data, rate, warnings } = await read(lines(...header, ...times.map((time) => `${time},1.5`)));
  expect({ data, rate, warnings }).toEqual({ data: { 'Front [kN]': [1.5, 1.5, 1.5] }, rate: 500, warnings: [] });
});

test('settings beside the data are found under a title and above a total', async () => {
  const text = `Leaf 1\r\n\r\n${loggerFile('tektronix_side_header.csv')}Total,,,0.028,453.5,\r\n`;
  expect((await read(text)).channels).toMatchObject([
    { name: 'CH1', unit: 'V', samples: 8, max: 310, sampleRate: 1000 },
  ]);
});

test.each([
  ['Record Length', 'Rec?rd Len'],
  ['Record Length', '"Leaf 1, front"'],
  ['Vertical Scale,1.0', 'Note,"Leaf 1, front"'],
])('a Tektronix file keeps every reading when %s beside one is %s', async (setting, changed) => {
  const { data } = await read(String(loggerFile('tektronix_side_header.csv')).replace(setting, changed));
  expect(data['CH1 [V]']).toEqual([12.5, -40.25, 310, 95.5, -7.75, 160, 44, -120.5]);
});

describe('commas between numbers and inside them', () => {
  test('are told apart where every reading has a sign', async () => {
    const { data } = await read(lines('No,A,B', '1,+ 1,50,-2,25', '2,- 0,50,+3,00'));
    expect(data).toEqual({ A: [1.5, -0.5], B: [-2.25, 3] });
  });

  test('signed whole numbers beside a count stay apart', async () => {
    expect((await read(lines('A,B', '+1,50', '-2,60'))).data).toEqual({ A: [1, -2], B: [50, 60] });
  });

  test('a Graphtec file whose values then do not line up is refused', async () => {
    const text = loggerFile('graphtec_comma_comma.csv')
      .toString()
      .replace(/,[+-](\d+,\d+,L)/g, ',$1');
    expect((await refusal(text)).message).toMatch(/do not line up/);
  });
});

describe('clocks', () => {
  test.each([
    ['nanoseconds that are named', ['t_ns,A', '0,1', '500,2', '1000,3'], {}, 2e6],
    ['nanoseconds that are given', ['Time,A', '0,1', '500,2', '1000,3'], { timeUnit: 'ns' }, 2e6],
    ['Unix milliseconds without a title', ['1760000000000;1', '1760000000101;2', '1760000000200;3'], {}, 10],
    ['Unix time under an unknown name', ['ts,A', '1760000000.0,1', '1760000000.5,2', '1760000001.0,3'], {}, 2],
    ['a stress in pascals is none', ['Stress,A', '200000000,1', '201000000,2', '202000000,3'], {}, null],
  ])('%s', async (_, content, options, rate) => expect((await read(lines(...content), options)).rate).toBe(rate));

  test("asks whether a spreadsheet's date under a plain title is in days", async () => {
    const text = lines('Time,A', '46387.50000000,1', '46387.50001157,2', '46387.50002315,3');
    expect((await refusal(text)).message).toContain("a spreadsheet's date");
    expect((await read(text, { timeUnit: 'd' })).rate).toBeCloseTo(1, 2);
    expect((await read(lines('Time,A', '46387.500,1', '46387.501,2', '46387.502,3'))).rate).toBeCloseTo(1000);
  });
});

test.each([
  ['codes beyond any range', lines('A', '1', '9.99999E+99', '-7.77777E+99', '9.91E37'), [1, Infinity, -Infinity, NaN]],
  [
    'declared codes',
    lines('Over range: 32767', 'Missing value = -9999', 'Overflow: 0', 'A', '0', '32767', '-9999'),
    [0, Infinity, NaN],
  ],
  [
    "Yokogawa's",
    loggerFile('yokogawa_recorder.txt').toString().replace('\t12.5', '\t999999999').replace('\t-40.25', '\t-999999999'),
    [Infinity, -Infinity, 310],
  ],
  [
    "Graphtec's",
    loggerFile('graphtec_comma_comma.csv').toString().replace('+12,50', '+++++++').replace('-40,25', '-------'),
    [Infinity, -Infinity, 310],
  ],
])('over range is kept apart from missing: %s', async (_, content, first) => {
  const values = [];
  const onChannel = (_, index) => (index === 0 ? (block) => values.push(...block) : undefined);
  await readSource(memorySource('file', Buffer.from(content)), {}, { keepsOverRange: true, onChannel });
  expect(values.slice(0, first.length)).toEqual(first);
});

test.each([
  ['windows-1250', 'Siła'],
  ['windows-1250', 'Čas zatížení'],
  ['windows-1250', 'Odkształcenie próbki'],
  ['windows-1250', 'Erő'],
  ['windows-1253', 'Παραμόρφωση'],
  ['windows-1253', 'Strain με'],
  ['windows-1251', 'Нагрузка'],
  ['windows-1252', 'Déplacement mesuré'],
  ['windows-1252', 'Größe mm³'],
  ['windows-1252', 'Deformação'],
  ['windows-1252', 'Tøyning'],
])('%s: %s', async (encoding, name) => {
  const { channels, warnings } = await read(iconv.encode(lines(`A;${name}`, '1.5;2', '2.5;3'), encoding));
  expect([channels[1].name, ...warnings]).toEqual([name]);
});

test("the manual's table is read as it is printed, and with single spaces", async () => {
  const manual = readFileSync(new URL('../../../docs/import.md', import.meta.url), 'utf8');
  const [table] = /^Gauge \(µε\)[^`]*/m.exec(manual);
  for (const text of [table, table.replace(/ +/g, ' ')]) {
    expect((await read(text)).data).toEqual({
      'Load [kgf]': [0, 50, 100],
      '101 [µε]': [0, 120, 241],
      '102 [µε]': [0, 101, 199],
    });
  }
});
