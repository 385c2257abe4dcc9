import type { Delimiter } from '#app/import/read-options.ts';
import type { LayoutHints } from '#app/import/table/layout.ts';
import { countOf, delimiterOf, rowOf, type Line, type Row } from '#app/import/table/rows.ts';
import { bareLabel, isUnitRow } from '#app/import/table/titles.ts';
import { readNumeral } from '#app/text/numerals.ts';
import { findUnit } from '#app/units/find-unit.ts';
import { firstLines, linesOf, type TextFile } from './text-file.ts';

/** A maker's export, which the general reader reads with what its header states. */
export interface Dialect {
  name: string;
  label: string;
  firstLine: RegExp;
  hints(file: TextFile): LayoutHints;
}

const HEADER_LINES = 1200;

/** A header of labels and values shows its delimiter in its first line. */
const delimiterAfterLabel = ({ text }: Line): Delimiter => delimiterOf(/[,;\t]/.exec(text)?.[0] ?? '\t')!;

function headerRows(file: TextFile, delimiter?: Delimiter): Row[] {
  const lines = firstLines(file, HEADER_LINES);
  const separator = delimiter ?? delimiterAfterLabel(lines[0]!);
  return lines.map((line) => rowOf(line, separator));
}

const numberIn = (cell = ''): number | undefined => readNumeral(cell, 'comma') ?? readNumeral(cell, 'point');

/** The first line of data in the blocks of an MTS file that share their names and together hold the most rows. */
function longestBlock(lines: Iterable<Line>): LayoutHints {
  const tables = new Map<string, { nameLine: number; rows: number }>();
  let table: { rows: number } | undefined;
  let position = 0;
  for (const { number, text } of lines) {
    position = text.trim() ? position + 1 : 0;
    if (position === 2) {
      table = tables.get(text) ?? tables.set(text, { nameLine: number, rows: 0 }).get(text);
    } else if (position > 3 && table && /^[-\d]/.test(text)) table.rows++;
  }
  const [longest] = [...tables.values()].sort((a, b) => b.rows - a.rows);
  return longest?.rows ? { nameLine: longest.nameLine, unitLine: longest.nameLine + 1 } : {};
}

const mts793: Dialect = {
  name: 'mts793',
  label: 'MTS 793',
  firstLine: /^"?MTS793\|/,
  hints: (file) => longestBlock(linesOf(file)),
};

const toa5: Dialect = {
  name: 'toa5',
  label: 'Campbell TOA5',
  firstLine: /^"?TOA5\b/,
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
  firstLine: /^"?HBM_CATMAN_DATAFILE/,
  hints(file) {
    const code = firstLines(file, 12).flatMap(({ text }) => /^SEPARATOR: *(\d+)/.exec(text)?.[1] ?? [])[0];
    const delimiter = delimiterOf(String.fromCharCode(Number(code)));
    const rows = headerRows(file, delimiter);
    const lastSetting = rows.findLast(({ text }) => /^(?:CHANNELS|SEPARATOR|MAXLINES):/.test(text))?.number ?? 7;
    const nameLine = rows.find(({ number, text }) => number > lastSetting && text.trim())?.number ?? 9;
    const intervals = rows.find(({ cells }) => /^dt ?=/.test(cells[0] ?? ''))?.cells ?? [];
    const rates = intervals.map((cell) => {
      const [, numeral = '', unit = ''] = /^dt ?= ?([\d.,]+(?:e[+-]?\d+)?) ?(.+)$/i.exec(cell) ?? [];
      const seconds = Number(numeral.replace(',', '.')) * (findUnit(unit, 'time')?.factor ?? NaN);
      return seconds > 0 ? 1 / seconds : undefined;
    });
    const lastText = rows.findLast((row) => countOf(row, 'text') > countOf(row, 'number'))?.number ?? 0;
    const dataLine = Math.max(lastText, nameLine + 1) + 1;
    return { delimiter, nameLine, unitLine: nameLine + 1, dataLine, rates, overRangeValues: [-1_000_000] };
  },
};

const kyowa: Dialect = {
  name: 'kyowa',
  label: 'Kyowa CSV',
  firstLine: /^"?\[?ID ?(?:番号|No)/i,
  hints(file) {
    const rows = headerRows(file);
    const labelled = (label: RegExp): Row | undefined =>
      rows.find(({ cells }) => label.test(bareLabel(cells[0] ?? '').normalize('NFKC')));
    const [given, numbers] = [labelled(/^CH ?(?:名|name)/i), labelled(/^CH ?No/i)];
    const units = labelled(/^(?:単位|unit)/i);
    const width = Math.max(given?.cells.length ?? 0, numbers?.cells.length ?? 0);
    const names = Array.from({ length: width }, (_, column) => {
      const number = numbers?.cells[column] ?? '';
      return column === 0 ? 'Time' : given?.cells[column] || (/^\d+$/.test(number) ? `CH${number}` : number);
    });
    const rate = numberIn(labelled(/^(?:サンプリング周波数|sampling freq)/i)?.cells[1]?.replace(/[.,]0+$/, ''));
    const dataLine = rows.find(({ kinds }) => kinds[0] === 'number')?.number;
    const rates = rate && rate > 0 ? names.map(() => rate) : undefined;
    return {
      names,
      rates,
      nameLine: given?.number ?? 0,
      unitLine: units?.number ?? 0,
      dataLine,
      timeColumn: 1,
      timeUnit: 's',
    };
  },
};

const graphtec: Dialect = {
  name: 'graphtec',
  label: 'Graphtec GL',
  firstLine: /^"?(?:Vendor|ベンダー?)"?[,;\t] ?"?GRAPHTEC/i,
  hints(file) {
    const rows = headerRows(file);
    const start = rows.findIndex(({ cells }) => /^(?:Data|測定値|データ)$/.test(cells[0] ?? ''));
    const [titles, below] = start < 0 ? [] : rows.slice(start + 1);
    if (!titles || !below) return { hasFractions: true };
    const signalName = (title: string): string | undefined => {
      const name = /^CH/.test(title) ? rows.slice(0, start).find(({ cells }) => cells[0] === title)?.cells[1] : '';
      return name && name.replaceAll(' ', '') !== title ? name : undefined;
    };
    const hasUnits = isUnitRow(below) || countOf(below, 'number') === 0;
    const names = titles.cells.map((title, column) => (column === 0 ? 'Number' : signalName(title)));
    const delimiter = delimiterAfterLabel(rows[0]!);
    return { delimiter, names, nameLine: titles.number, unitLine: hasUnits ? below.number : 0, hasFractions: true };
  },
};

const dialects = [mts793, toa5, catman, kyowa, graphtec];

export function dialectOf(file: TextFile): Dialect | undefined {
  const [first] = firstLines(file, 1);
  return dialects.find(({ firstLine }) => firstLine.test(first?.text ?? ''));
}
