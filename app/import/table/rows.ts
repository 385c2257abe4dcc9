import { delimiters, type Delimiter } from '#app/import/read-options.ts';
import { isMissingMarker } from '#app/text/missing-marker.ts';
import { isNumeral } from '#app/text/numerals.ts';
import { isKnownUnit } from '#app/units/title.ts';
import { isStamp } from './stamps.ts';

/** A line of a file, counted from 1. A line end inside quotes does not start a new one. */
export interface Line {
  number: number;
  text: string;
}

/** A `quantity` is a number with its unit typed beside it; a `marker` stands for a missing sample. */
export type CellKind = 'empty' | 'number' | 'quantity' | 'stamp' | 'marker' | 'text';

export interface Row extends Line {
  cells: string[];
  kinds: CellKind[];
}

export const delimiterCharacters: Record<Delimiter, string> = {
  comma: ',',
  semicolon: ';',
  tab: '\t',
  bar: '|',
  spaces: ' ',
  none: '\n',
};

export function delimiterOf(character: string | undefined): Delimiter | undefined {
  return delimiters.find((delimiter) => delimiterCharacters[delimiter] === character);
}

const QUOTED = / *"((?:[^"]|"")*)" */y;

/** Composes accents, and turns control characters and no-break spaces into plain spaces. */
export function cleanCell(cell: string): string {
  return /[^ -~]/.test(cell)
    ? cell
        .normalize('NFC')
        .replace(/[\p{Cc}\u00a0\ufeff]+/gu, ' ')
        .trim()
    : cell.trim();
}

function splitAt(text: string, separator: string): string[] {
  if (!text.includes('"')) return text.split(separator);
  const cells: string[] = [];
  for (let start = 0; start <= text.length;) {
    QUOTED.lastIndex = start;
    const quoted = QUOTED.exec(text);
    const next = text.indexOf(separator, quoted ? QUOTED.lastIndex : start);
    const end = next < 0 ? text.length : next;
    cells.push(quoted ? quoted[1]!.replaceAll('""', '"') + text.slice(QUOTED.lastIndex, end) : text.slice(start, end));
    start = end + 1;
  }
  return cells;
}

function splitAtSpaces(text: string): string[] {
  return Array.from(text.matchAll(/"([^"]*)"|[^ \t]+/g), (match) => match[1] ?? match[0]);
}

export function splitCells(text: string, delimiter: Delimiter): string[] {
  const separator = delimiterCharacters[delimiter];
  return (delimiter === 'spaces' ? splitAtSpaces(text) : splitAt(text, separator)).map(cleanCell);
}

/** `50 kgf` as `['50', 'kgf']`. */
export function splitQuantity(cell: string): [numeral: string, unit: string] | undefined {
  const [, numeral, unit] = /^([-+−]?[\d.,]{1,30}) ?([^\d\s.,].{0,15})$/.exec(cell) ?? [];
  return numeral && unit && isNumeral(numeral) && isKnownUnit(unit) ? [numeral, unit] : undefined;
}

export function kindOf(cell: string): CellKind {
  if (cell === '') return 'empty';
  if (isNumeral(cell)) return 'number';
  if (isMissingMarker(cell)) return 'marker';
  if (isStamp(cell)) return 'stamp';
  return splitQuantity(cell) ? 'quantity' : 'text';
}

export function rowOf(line: Line, delimiter: Delimiter): Row {
  const cells = splitCells(line.text, delimiter);
  return { ...line, cells, kinds: cells.map(kindOf) };
}

export function countOf(row: Row, ...kinds: CellKind[]): number {
  return row.kinds.reduce((count, kind) => count + Number(kinds.includes(kind)), 0);
}

/** Up to the last cell that holds anything. */
export function filledWidth(row: Row): number {
  return row.cells.findLastIndex(Boolean) + 1;
}

export function isBlank(row: Row): boolean {
  return filledWidth(row) === 0;
}

export function isComment(row: Row): boolean {
  const first = row.cells.findIndex(Boolean);
  return (row.kinds[first] !== 'marker' || row.cells[first] === '#') && /^\s*(?:#|%|\/\/|```)/.test(row.text);
}

/** The item whose occurrences weigh most. The earliest wins a tie. */
export function commonest<Item>(items: readonly Item[], weightAt = (_index: number) => 1): Item | undefined {
  const weights = new Map<Item, number>();
  items.forEach((item, index) => weights.set(item, (weights.get(item) ?? 0) + weightAt(index)));
  return [...weights].sort((a, b) => b[1] - a[1])[0]?.[0];
}
