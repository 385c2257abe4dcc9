import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { lines, read, refusal } from './lab-files.ts';

const TITLES = ['Time (s)', '101 (µε)', 'Load (kN)'];
const ROWS = [
  ['0', '-1234.5', '0.25'],
  ['0.5', '12', '1.5'],
  ['1', '2345.75', '-3'],
  ['1.5', '0.125', '4'],
];
const DATA = { '101 [µε]': [-1234.5, 12, 2345.75, 0.125], 'Load [kN]': [0.25, 1.5, -3, 4] };

const save = ({ separator = ',', cell = (text) => text, row = (cells) => cells, top = [TITLES] } = {}) =>
  lines(...[...top, ...ROWS.map((cells) => cells.map(cell))].map((cells) => row(cells).join(separator)));
const comma = (text) => text.replace('.', ',');
const grouped = (mark) => (text) => text.replace(/(\d)(\d{3}[.,])/, `$1${mark}$2`);
const inserted = (at, ...extra) =>
  save()
    .split('\n')
    .toSpliced(at, 0, ...extra)
    .join('\n');

describe('one table, saved in many ways', () => {
  test.each(
    Object.entries({
      plain: save(),
      'with a byte-order mark': `\ufeff${save()}`,
      'UTF-16': iconv.encode(save(), 'utf-16le', { addBOM: true }),
      'UTF-16, big-endian': iconv.encode(save(), 'utf-16be', { addBOM: true }),
      'UTF-16 without a mark': iconv.encode(save(), 'utf-16le'),
      'Windows line ends': save().replaceAll('\n', '\r\n'),
      'old Mac line ends': save().replaceAll('\n', '\r'),
      'doubled line ends': save().replaceAll('\n', '\r\r\n'),
      'no last line end': save().trimEnd(),
      'zeros after the last line': save() + '\0'.repeat(900),
      semicolons: save({ separator: ';' }),
      tabs: save({ separator: '\t' }),
      bars: save({ separator: '|' }),
      spaces: save({ separator: ' ' }),
      'aligned with spaces': save({ separator: '', row: (cells) => cells.map((cell) => cell.padStart(14)) }),
      'a space after each comma': save({ separator: ', ' }),
      'a tab after each comma': save({ separator: ',\t' }),
      'decimal commas and semicolons': save({ separator: ';', cell: comma }),
      'decimal commas and tabs': save({ separator: '\t', cell: comma }),
      'decimal commas and spaces': save({ separator: ' ', cell: comma }),
      'decimal commas in quotes': save({ cell: (text) => `"${comma(text)}"` }),
      'decimal commas beside points for time': save({ separator: ';', cell: (text, at) => (at ? comma(text) : text) }),
      'all in quotes': save({ row: (cells) => cells.map((cell) => `"${cell}"`) }),
      'thousands commas': save({ cell: (text) => `"${grouped(',')(text)}"` }),
      'thousands points': save({ separator: ';', cell: (text) => grouped('.')(comma(text)) }),
      'thousands spaces': save({ separator: ';', cell: (text) => grouped('\u202f')(comma(text)) }),
      'thousands apostrophes': save({ separator: ';', cell: grouped("'") }),
      'a true minus sign': save({ cell: (text) => text.replace('-', '−') }),
      'signs apart': save({ cell: (text) => (text[0] === '-' ? `- ${text.slice(1)}` : `+ ${text}`) }),
      exponents: save({ cell: (text) => Number(text).toExponential(8).toUpperCase() }),
      'units in the cells': save({
        top: [['Time', '101', 'Load']],
        cell: (text, at) => text + [' s', ' µε', 'kN'][at],
      }),
      'a sep= line': `sep=;\n${save({ separator: ';' })}`,
      'titles above': inserted(0, 'Rear spring, run 3', 'Operator:,Kim', 'Width,60,mm', ''),
      'titles padded by a spreadsheet': inserted(0, 'Rear spring,,', 'Specimen,7,', ',,'),
      'a table of results above': inserted(0, 'Results Table 1', ',Peak', ',(kN)', '1,"4.0"', ''),
      'group names above': inserted(0, 'Details,Values,'),
      'comments above': inserted(0, '# Exported: 2026-03-04', '# Rig 2, bay 1'),
      'names behind a comment sign': `# ${save({ separator: ' ' })}`,
      'a row of units': save({
        top: [
          ['Time', '101', 'Load'],
          ['s', 'µε', 'kN'],
        ],
      }),
      'a row of units in brackets': save({
        top: [
          ['Time', '101', 'Load'],
          ['(s)', '[µε]', '(kN)'],
        ],
      }),
      'square brackets': save({ top: [['Time [s]', '101[µε]', 'Load [kN]']] }),
      'units after a stroke': save({ top: [['t / s', '101 / µε', 'Load/kN']] }),
      'units on a second line of the cell': save({ top: [TITLES.map((title) => `"${title.replace(' ', '\n')}"`)] }),
      'a rule under the names': inserted(1, '-----,-----,-----'),
      'a blank line under the names': inserted(1, ''),
      'trailing separators': save({ row: (cells) => [...cells, ''] }),
      'an empty first column': save({ row: (cells) => ['', ...cells] }),
      'time in the last column': save({ row: (cells) => [...cells.slice(1), cells[0]] }),
      'a column of remarks': save({ row: (cells) => [...cells, cells === TITLES ? 'Remarks' : '"dry, cold"'] }),
      'empty rows': inserted(3, '', ',,', '  '),
      'a repeated header': inserted(3, '', TITLES.join()),
      'a note among the rows': inserted(2, 'paused, by the operator'),
      'summary rows': inserted(5, '', 'Max,2345.75,4', 'Mean,280.8,0.69'),
    }),
  )('%s', async (_, content) => {
    const { data, rate } = await read(content);
    expect({ data, rate }).toEqual({ data: DATA, rate: 2 });
  });
});

describe('code pages', () => {
  test.each([
    ['cp949', '시간(s),하중(kgf),변형률(με)', ['하중 [kgf]', '변형률 [με]']],
    ['cp949', 'Time,왼쪽 끝,오른쪽 끝', ['왼쪽 끝', '오른쪽 끝']],
    ['shift-jis', '時間(s),荷重(kN),ひずみ(με)', ['荷重 [kN]', 'ひずみ [με]']],
    ['gbk', '时间(s),载荷(kN),应变(με)', ['载荷 [kN]', '应变 [με]']],
    ['gbk', 'Time,主片根部,中心孔', ['主片根部', '中心孔']],
    ['windows-1252', 'Prüfzeit (s),Dehnung (µm/m),Größe (°C)', ['Dehnung [µm/m]', 'Größe [°C]']],
  ])('%s: %s', async (encoding, titles, names) => {
    const { data, readAs } = await read(iconv.encode(lines(titles, '0,1,2', '0.5,3,4'), encoding));
    expect([readAs.encoding, ...Object.keys(data)]).toEqual([encoding, ...names]);
  });

  test.each([
    ...['cp949', 'shift-jis', 'gbk', 'windows-1253'].flatMap((page) =>
      ['με', 'μm/m', 'μST'].map((unit) => [page, unit]),
    ),
    ...['µm/m', 'm/s²', 'N/mm²', '°C'].map((unit) => ['windows-1252', unit]),
    ['windows-1251', 'мкм/м'],
    ['gbk', '微应变'],
  ])('%s, where a unit is the only sign of it: %s', async (encoding, unit) => {
    for (const top of [[`Time,101 (${unit}),102 (${unit})`], ['Time,101,102', `s,${unit},${unit}`]]) {
      const { data, warnings } = await read(iconv.encode(lines(...top, '0,1,2', '0.5,3,4'), encoding));
      expect([...Object.keys(data), ...warnings]).toEqual([`101 [${unit}]`, `102 [${unit}]`]);
    }
  });

  test('can be given', async () => {
    const { data } = await read(iconv.encode(lines('下午', '1', '2'), 'gbk'), { encoding: 'gbk' });
    expect(data).toEqual({ 下午: [1, 2] });
  });
});

describe('names', () => {
  test.each([
    ['none', ['1.5', '2', '-3'], { 'Column 1': [1.5, 2, -3] }],
    ['one under a title', ['Lab report', 'Strain', '1', '2'], { Strain: [1, 2] }],
    ['one with its unit', ['G1', 'µε', '1,5', '2,5'], { 'G1 [µε]': [1.5, 2.5] }],
    ['numbers beside time', ['Time,101,102', '0,5,6', '1,7,8'], { 101: [5, 7], 102: [6, 8] }],
    ['numbers before time', ['102,101,Time', '5,6,0', '7,8,1'], { 102: [5, 7], 101: [6, 8] }],
    ['numbers beside a load', ['Load,101,102', '0,5,6', '50,7,8'], { Load: [0, 50], 101: [5, 7], 102: [6, 8] }],
    ['numbers beside labels', ['State,101,102', 'up,5,6', 'down,7,8', 'up,9,1'], { 101: [5, 7, 9], 102: [6, 8, 1] }],
    ['only numbers', ['101,102,103', '5,6,7', '8,9,1'], { 101: [5, 8], 102: [6, 9], 103: [7, 1] }],
    [
      'only numbers, repeated',
      ['101,102,103', '5,6,7', '101,102,103', '8,9,1'],
      { 101: [5, 8], 102: [6, 9], 103: [7, 1] },
    ],
    ['only numbers, over units', ['7,9', 'µε,µε', '5,6', '8,9'], { '7 [µε]': [5, 8], '9 [µε]': [6, 9] }],
    [
      'readings that resemble them',
      ['101;102', '103;104', '102;101'],
      { 'Column 1': [101, 103, 102], 'Column 2': [102, 104, 101] },
    ],
    [
      'brackets that are no unit',
      ['G (front),G (rear)', '1,2.5', '3,4'],
      { 'G (front)': [1, 3], 'G (rear)': [2.5, 4] },
    ],
    ['an index from pandas', [',A', ...Array.from({ length: 10 }, (_, at) => `${at},1.5`)], { A: Array(10).fill(1.5) }],
    [
      'under a title that spans them',
      ['Load (N),Strain (µε),', ',101,102', '0,5,6', '50,7,8'],
      { 'Load [N]': [0, 50], '101 [µε]': [5, 7], '102 [µε]': [6, 8] },
    ],
    [
      'above their positions',
      ['Load,101,102', 'Position,80,160', '0,5,6', '50,7,8'],
      { Load: [0, 50], 101: [5, 7], 102: [6, 8] },
    ],
    ['above a slip in the first cell', ['A,B', 'about 1,2', '3,4.5', '5,6'], { A: [NaN, 3, 5], B: [2, 4.5, 6] }],
    ['letters that are units too', ['Operator,Kim', 'L,R', '1.5,2', '3,4'], { L: [1.5, 3], R: [2, 4] }],
    ['before a bare unit', ['Time sec,Load N,Gauge B', '0,1.5,2'], { 'Load [N]': [1.5], 'Gauge B': [2] }],
    ['over a stamp that spaces split', ['Time A', '2026-03-04 10:00:00 1.5', '2026-03-04 10:00:01 2'], { A: [1.5, 2] }],
    ['one number over fixed decimals', ['104', '-200.0', '100.5'], { 104: [-200, 100.5] }],
    ['a short index from pandas', [',A', '0,1.5', '1,2'], { A: [1.5, 2] }],
    ['as numpy writes them', ['# t A B', '0 1.5 2', '0.1 3 4'], { A: [1.5, 3], B: [2, 4] }],
    ['a counter', ['No.,A', '1,5', '2,6'], { A: [5, 6] }],
  ])('%s', async (_, rows, data) => {
    expect((await read(lines(...rows))).data).toEqual(data);
  });
});

describe('cells that are not readings', () => {
  test.each([
    '',
    'NaN',
    '-INF',
    'n/a',
    'OVER',
    '+OVER',
    '+++++++',
    '-------',
    'BURNOUT',
    '#DIV/0!',
    '1.#QNAN',
    '9.9E+37',
  ])('"%s" is a missing sample', async (marker) => {
    const { data, warnings } = await read(lines('Time,A,B', `0,${marker},1`, '0.5,2,3', `1,4,${marker}`));
    expect({ data, warnings }).toEqual({ data: { A: [NaN, 2, 4], B: [1, 3, NaN] }, warnings: [] });
  });

  test('a dead gauge stays a channel', async () => {
    const { channels } = await read(lines('Time,A,B', '0,OPEN,1', '0.5,OPEN,3'));
    expect(channels[0]).toMatchObject({ name: 'A', samples: 0, missing: 2, min: null, mean: null });
  });

  test.each([2, 3, 4])('other text on line %i is missing too, and is pointed out', async (line) => {
    const rows = ['Time,A', '0,1', '0.5,1', '1,1'].map((row, at) =>
      at + 1 === line ? `${row.slice(0, -1)}about 7` : row,
    );
    const { data, warnings } = await read(lines(...rows));
    expect(data).toEqual({ A: [1, 1, 1].with(line - 2, NaN) });
    expect(warnings).toEqual([`Line ${line}, "A": "about 7" is not a number and was read as a missing sample.`]);
  });

  test('a column without a name becomes a channel when it gets a value', async () => {
    const { data } = await read(lines('A,', ...Array(3000).fill('1.5,'), '2.5,7'));
    expect(data['Column 2']).toEqual([...Array(3000).fill(NaN), 7]);
  });
});

describe('skipped rows', () => {
  test('are all counted, with their lines', async () => {
    const rows = [
      'Run 7',
      '',
      'Time,A,B',
      '0,1,2',
      '',
      'Time,A,B',
      '1,3,4',
      'stopped',
      '2,5,6,7',
      ',8,9',
      '3,1,1',
      'Total,5,7',
    ];
    const { data, skippedRows, warnings } = await read(`${lines(...rows)}4,2`);
    expect(data).toEqual({ A: [1, 3, 1], B: [2, 4, 1] });
    expect(Object.fromEntries(skippedRows.map(({ reason, lines }) => [reason, lines]))).toEqual({
      title: [1],
      empty: [2, 5],
      'repeated-header': [6],
      text: [8],
      ragged: [9],
      'no-time': [10],
      summary: [12],
      cut: [13],
    });
    expect(warnings).toContain('1 row skipped (cut short at the end of the file): line 13');
  });

  test.each([
    ['names that include time', ['Time,C,D']],
    ['numbered names', ['Time,201,202']],
    ['a title and names', ['', 'Peaks', 'Low,High,Span']],
    ['names and units', ['X,Y,Z', 'mm,mm,mm']],
  ])('another table, begun by %s, is kept apart', async (_, titles) => {
    const file = lines('Time,A,B', '0,1,2', '1,3,4', '2,5,6', ...titles, '3,70,80', '', 'Time,A,B', '3,7,8');
    const { data, skipped } = await read(file);
    expect(data).toEqual({ A: [1, 3, 5, 7], B: [2, 4, 6, 8] });
    expect(skipped['other-table']).toBe(1);
  });

  test.each([
    [['Time,A', '0,1.5,7', '0.5,2.5,8'], 'Column 3 lies beyond the last name'],
    [['Time,A,Time,B', '0,1,0.2,7', '0.5,2,0.1,8'], 'holds other times than column 1'],
    [['about 1,2.5', '3,4.5', '5,6'], '1 row skipped (text in place of readings): line 1'],
    [['about 0.5', '1.5', '2.5'], "taken as the column's name"],
    [['104', '-200', '300'], "If 104 is a gauge's name"],
    [['1.5', '', '2.5', ''], 'Empty lines, from line 2 on'],
    [['A,B', '1,dead', '2,dead', '3,5.5'], 'holds more words than numbers'],
  ])('an irregular table gets a warning: %j', async (rows, warning) => {
    expect((await read(lines(...rows))).warnings).toEqual([expect.stringContaining(warning)]);
  });

  test('a short row is read as far as it goes, with a warning', async () => {
    const { data, warnings } = await read(lines('Time,A,B', '0,1,2', '0.5,3', '1,5,6'));
    expect(data).toEqual({ A: [1, 3, 5], B: [2, NaN, 6] });
    expect(warnings).toEqual([expect.stringContaining('Line 3 ends before the last column')]);
  });
});

describe('what is ambiguous is asked about', () => {
  test.each([
    [['A;B', '1,234;5', '2,500;6'], 'decimal', { point: [1234, 2500], comma: [1.234, 2.5] }],
    [['A,B', '"1,234",5', '987,6'], 'decimal', { point: [1234, 987], comma: [1.234, 987] }],
    [['A;B', '1.234;5', '987;6'], 'decimal', { point: [1.234, 987], comma: [1234, 987] }],
    [['A;B', '1.5;5', '2,5;6'], 'decimal', { point: [1.5, NaN], comma: [NaN, 2.5] }],
    [['A', '1,234', '987'], 'decimal', { point: [1234, 987], comma: [1.234, 987] }],
    [['12,5', '17,25'], 'delimiter', { none: [12.5, 17.25], comma: [12, 17] }],
    [['104', '1.5', '2.5'], 'nameLine', { 1: [1.5, 2.5], 0: [104, 1.5, 2.5] }],
  ])('%j', async (rows, option, answers) => {
    const { question, message, code } = await refusal(lines(...rows));
    expect([code, question.option, question.choices.length]).toEqual(['ambiguous', option, 2]);
    expect(message).toMatch(/^sample\.csv: .*line \d/is);
    for (const { value } of question.choices) {
      const { data } = await read(lines(...rows), { [option]: value });
      expect(Object.values(data)[0]).toEqual(answers[value]);
    }
  });

  test('but not when a later row settles it', async () => {
    const { data } = await read(lines('A;B', ...Array(3000).fill('1,234;5'), '0,5;6'));
    expect([data.A[0], data.A[3000]]).toEqual([1.234, 0.5]);
  });

  test('a decimal comma is found after a long stretch of whole numbers', async () => {
    const { data } = await read(lines('A;B', ...Array(80_000).fill('0;0'), '1,25;6'));
    expect(data.A.at(-1)).toBe(1.25);
  });

  test('a larger table far down the file is offered', async () => {
    const file = lines('Time,A', ...Array(3000).fill('0,1.5'), '', 'Time,B,C', ...Array(4000).fill('0,2.5,3'));
    const { question } = await refusal(file);
    expect(question.choices.map(({ value }) => value)).toEqual([2, 3004]);
    expect((await read(file, { dataLine: 3004 })).channels).toMatchObject([
      { name: 'B', samples: 4000 },
      { name: 'C' },
    ]);
  });
});

describe('gauges down the rows', () => {
  const STEPS = { 'Load [kgf]': [0, 50, 100], '101 [µε]': [0, 120.5, 240], '102 [µε]': [1, -60, -118] };
  const readings = (first, second) => [`${first}\t0\t120.5\t240`, `${second}\t1\t-60\t-118`];

  test.each([
    ['loads in the first row', ['Load (kgf)\t0\t50\t100', ...readings('101 (µε)', '102 (µε)')]],
    ['units beside the loads', ['Static test', '', 'Gauge (µε)\t0 kgf\t50 kgf\t100 kgf', ...readings(101, 102)]],
    ['a column of units', ['Gauge \\ Load (kgf)\tUnit\t0\t50\t100', ...readings('101\tµε', '102\tµε')]],
    ['a column of positions', ['Gauge (µε)\tPosition\t0kgf\t50kgf\t100kgf', ...readings('101\t80', '102\t160')]],
  ])('with %s', async (_, rows) => {
    expect((await read(lines(...rows))).data).toEqual(STEPS);
  });

  test('with one reading each', async () => {
    const { data, warnings } = await read(lines('Gauge,Position (mm),Strain (µε)', '101,80,120', '102,160,-60'));
    expect(data).toEqual({ '101 [µε]': [120], '102 [µε]': [-60] });
    expect(warnings).toEqual([expect.stringContaining('"Position (mm)" holds no readings')]);
  });

  test('are asked about when the names could be labels', async () => {
    const file = lines('Load,0,50,0', 'front,1,2,3', 'rear,4,5,6');
    expect((await refusal(file)).question.option).toBe('channelsIn');
    expect((await read(file, { channelsIn: 'rows' })).data).toEqual({
      Load: [0, 50, 0],
      front: [1, 2, 3],
      rear: [4, 5, 6],
    });
  });
});

describe('refusals', () => {
  test.each([
    ['an empty file', '', /is empty/],
    ['names alone', 'Time,A\n', /no rows of numbers/],
    ['settings and names alone', lines('Width,60,mm', 'Length,1.5,m', '', 'Time,A'), /no rows of numbers/],
    ['nothing but markers', 'A\nNaN\nNaN\n', /no readings/],
    ['a binary file', Buffer.from(Array.from({ length: 999 }, (_, at) => (at * 37) % 256)), /binary file/],
    ['the start of a workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /cut short or damaged/],
    ['commas for both jobs', lines('Time,A', '0,0,1,5', '0,5,2,25'), /both between numbers and inside them/],
    ['an endless line', '1,'.repeat(900_000), /line longer than 1 MB/],
    ['far too many columns', lines('1,'.repeat(400_000)), /line 1 has more than the 4096 columns/],
    ['too many columns', lines(...Array(3).fill('1.5,'.repeat(5000))), /at most 4096/],
  ])('%s', async (_, content, message) => {
    expect(await refusal(content)).toMatchObject({ name: 'UserError', message: expect.stringMatching(message) });
  });
});

test('numbered gauges with units are names above a single reading', async () => {
  const { data } = await read(lines('101 (µε),102 (µε)', '200,3'));
  expect(data).toEqual({ '101 [µε]': [200], '102 [µε]': [3] });
});
