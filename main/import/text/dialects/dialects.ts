import { greatest } from 'd3-array';
import { NO_TIME_COLUMN } from '#app/import/read-options.ts';
import type { LayoutHints } from '#app/import/table/layout.ts';
import { countOf, delimiterOf, type Line } from '#app/import/table/rows.ts';
import { firstLines, linesOf, type TextFile } from '#main/import/text/text-file.ts';
import { headerRows, labelled, numberIn, type Dialect } from './dialect.ts';
import { graphtec } from './graphtec.ts';
import { keyence } from './keyence.ts';
import { tektronix } from './tektronix.ts';
import { yokogawaRecorder, yokogawaScope } from './yokogawa.ts';

const MARKED_WITHIN = { lines: 40, characters: 200 };

const isFigures = ({ text }: Line): boolean => /\d/.test(text) && !/(?<!\p{L})(?!e[-+\d]|[ap]m|nan)\p{L}/iu.test(text);

/** The blocks of an MTS file that share their names and together hold the most rows. Names and units stand right above those. */
function longestBlock(lines: Iterable<Line>): LayoutHints {
  const tables = new Map<string, { nameLine: number; rows: number }>();
  let table: { rows: number } | undefined;
  let titles: Line[] = [];
  for (const line of lines) {
    if (!/[^\s,;]/.test(line.text)) [table, titles] = [undefined, []];
    else if (table) table.rows++;
    else if (titles.length < 3 || !isFigures(line)) titles = [...titles.slice(-2), line];
    else {
      const { text, number } = titles[1]!;
      table = tables.get(text) ?? tables.set(text, { nameLine: number, rows: 0 }).get(text)!;
      table.rows++;
    }
  }
  const longest = greatest(tables.values(), ({ rows }) => rows);
  return longest ? { nameLine: longest.nameLine, unitLine: longest.nameLine + 1 } : {};
}

const mts793: Dialect = {
  name: 'mts793',
  label: 'MTS 793',
  mark: /^"?MTS793\|/,
  hints: (file) => longestBlock(linesOf(file)),
};

const toa5: Dialect = {
  name: 'toa5',
  label: 'Campbell TOA5',
  mark: /^"?TOA5\b/,
  hints(file) {
    const filled = firstLines(file, 20).filter(({ text }) => /[^\s,;]/.test(text));
    const [, nameLine, unitLine] = filled.map(({ number }) => number);
    const dataLine = filled.slice(3).find(({ text }) => !/^[\s",;a-z]*$/i.test(text))?.number;
    return { nameLine, unitLine, dataLine, overRangeValues: [7999, -7999] };
  },
};

const catman: Dialect = {
  name: 'catman-ascii',
  label: 'catman ASCII',
  mark: /^"?HBM_CATMAN_DATAFILE/,
  hints(file) {
    const code = firstLines(file, 12).flatMap(({ text }) => /^SEPARATOR: *(\d+)/.exec(text)?.[1] ?? [])[0];
    const delimiter = delimiterOf(String.fromCharCode(Number(code)));
    const rows = headerRows(file, delimiter);
    const lastSetting = rows.findLast(({ text }) => /^(?:CHANNELS|SEPARATOR|MAXLINES):/.test(text))?.number ?? 7;
    const nameLine = rows.find(({ number, text }) => number > lastSetting && text.trim())?.number ?? 9;
    const lastText = rows.findLast((row) => countOf(row, 'text') > countOf(row, 'number'))?.number ?? 0;
    const dataLine = Math.max(lastText, nameLine + 1) + 1;
    return { delimiter, nameLine, unitLine: nameLine + 1, dataLine, overRangeValues: [-1_000_000] };
  },
};

const kyowa: Dialect = {
  name: 'kyowa',
  label: 'Kyowa CSV',
  mark: /^"?\[?ID ?(?:番号|No)/i,
  hints(file) {
    const rows = headerRows(file);
    const [given, numbers] = [labelled(rows, /^CH ?(?:名|name)/i), labelled(rows, /^CH ?No/i)];
    const units = labelled(rows, /^(?:単位|unit)/i);
    const width = Math.max(given?.cells.length ?? 0, numbers?.cells.length ?? 0);
    const names = Array.from({ length: width }, (_, column) => {
      const number = numbers?.cells[column] ?? '';
      return column === 0 ? 'Time' : given?.cells[column] || (/^\d+$/.test(number) ? `CH${number}` : number);
    });
    const rate = numberIn(labelled(rows, /^(?:サンプリング周波数|sampling freq)/i)?.cells[1]?.replace(/[.,]0+$/, ''));
    const [first, second] = rows.filter(({ kinds }) => kinds[0] === 'number');
    // The first column has no title. It holds seconds, unless its step shows it to be milliseconds or a count.
    const step = (numberIn(second?.cells[0]) ?? NaN) - (numberIn(first?.cells[0]) ?? NaN);
    const isInMilliseconds = Math.abs((step * (rate ?? NaN)) / 1000 - 1) < 1e-6 && !/[.,]000$/.test(second!.cells[0]!);
    const isCount = step === 1 && /^\d+$/.test(second!.cells[0]!);
    const rates = rate && rate > 0 ? names.map(() => rate) : undefined;
    return {
      names,
      rates,
      nameLine: given?.number ?? 0,
      unitLine: units?.number ?? 0,
      dataLine: first?.number,
      ...(isCount && rates ? { timeColumn: NO_TIME_COLUMN, ignored: [0] } : { timeColumn: 1 }),
      timeUnit: isInMilliseconds ? 'ms' : 's',
    };
  },
};

const dialects = [mts793, toa5, catman, kyowa, graphtec, keyence, tektronix, yokogawaRecorder, yokogawaScope];

export function dialectOf(file: TextFile): Dialect | undefined {
  const top = firstLines(file, MARKED_WITHIN.lines).map(({ text }) => text.slice(0, MARKED_WITHIN.characters));
  return dialects.find(({ mark }) => mark.test(top.join('\n')));
}
