import { max, pairs } from 'd3-array';
import type { Delimiter } from '#app/import/read-options.ts';
import { readNumeral, type DecimalMark } from '#app/text/numerals.ts';
import { splitCells } from './rows.ts';

/** So many numbers show how a column is written, and how far it moves from row to row. */
const PLENTY = 20;

/** What follows the whole digits: `.00` for `2610.99`, and `.0e+00` for `2.6e-03`. */
const endingOf = (cell: string): string =>
  cell
    .replace(/^[^.,e]*/i, '')
    .replace(/\d/g, '0')
    .replace('-', '+');

/** Whether a program gave these numbers their one ending. Somebody who types does not pad with zeros. */
const isFixed = (cells: readonly string[]): boolean =>
  new Set(cells.map(endingOf)).size === 1 &&
  (cells.length >= PLENTY || (cells.length > 1 && cells.some((cell) => /[.,]\d+0$|e/i.test(cell))));

/**
 * Whether a file's last line, which has no line end, stops inside a number. That number lacks the decimals that all
 * those above it have. Or, where they vary, it lacks a part that gives its size, and leaps away from them.
 */
export function endsInCutNumber(
  line: string,
  above: readonly string[],
  delimiter: Delimiter,
  mark: DecimalMark,
): boolean {
  if (!/[\d.,e+-][\0\cZ]*$/i.test(line)) return false;
  const cells = splitCells(line, delimiter);
  const cell = cells.at(-1)!;
  const column = above
    .map((text) => splitCells(text, delimiter)[cells.length - 1] ?? '')
    .filter((other) => readNumeral(other, mark) !== undefined);
  if (!/^[+-]?\d/.test(cell) || column.length === 0) return false;
  const [ending, usual] = [endingOf(cell), endingOf(column[0]!)];
  if (isFixed(column) && usual !== '') return ending !== usual && usual.startsWith(ending);

  const values = column.map((other) => readNumeral(other, mark)!);
  const [value = NaN, previous] = [readNumeral(cell, mark), values.at(-1)!];
  const leaps = Math.abs(value - previous) > 2 * max(pairs(values, (a, b) => Math.abs(b - a)))!;
  const lacksDigits = ending === '' && Math.abs(value) < Math.abs(previous) / 2;
  const lacksExponent = !/e.\d\d/i.test(cell) && column.some((other) => /e/i.test(other));
  return values.length >= PLENTY && leaps && (lacksDigits || lacksExponent);
}
