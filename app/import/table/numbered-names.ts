import { OpenQuestion } from '#app/import/question.ts';
import { readNumeral } from '#app/text/numerals.ts';
import { figureColumns, type Body } from './find-body.ts';
import type { Row } from './rows.ts';
import { isGaugeNumber } from './vocabulary.ts';

const PLENTY = 20;

const valueOf = (cell: string): number => readNumeral(cell, 'point') ?? readNumeral(cell, 'comma') ?? NaN;

/** Whether a column's first value is unlike the others: far outside their range, or the only whole number. */
function standsOut([first = '', ...below]: readonly string[]): boolean {
  const values = below.map(valueOf).filter(Number.isFinite);
  if (values.length < 2) return false;
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const isFar = Math.max(least - +first, +first - most) > 2 * (most - least);
  return isFar || below.every((cell) => /[.,]/.test(cell));
}

/** Under a whole number, nothing but decimals: so many, or so padded with zeros, that it can't be one of them. */
function headsDecimals([, ...below]: readonly string[]): boolean {
  const isFixed = below.length >= PLENTY || below.some((cell) => /[.,]\d*0$/.test(cell));
  return isFixed && below.every((cell) => /[.,]/.test(cell) || Number.isNaN(valueOf(cell)));
}

const countsOn = (cells: readonly string[]): boolean =>
  cells.filter((cell, at) => Math.abs(+cell - +cells[at - 1]!) === 1).length * 2 >= cells.length;

/** Whether a table's first row, all numbers, is the names of gauges. Asks when it could be either. */
export function startsWithNumberedNames(body: Body): boolean {
  const [first, second] = body.rows;
  if (!first || !second) return false;
  const columns = figureColumns(body).filter((column) => first.cells[column]);
  const cellsOf = (row: Row): string[] => columns.map((column) => row.cells[column] ?? '');
  const names = cellsOf(first);
  const areGauges = names.length > 0 && names.every(isGaugeNumber);
  const areOrdinals = names.length > 2 && names.every((name, index) => name === String(index + 1));
  if (new Set(names).size < names.length || !(areGauges || areOrdinals)) return false;

  const isSequence = areGauges && countsOn(names) && !cellsOf(second).every(isGaugeNumber);
  const columnCells = columns.map((column) => body.rows.map((row) => row.cells[column] ?? ''));
  if (areGauges && columnCells.every(headsDecimals)) return true;
  const allStandOut = columnCells.every(standsOut);
  const hasOtherColumns = figureColumns(body).length > columns.length || body.contents.includes('text');
  if (isSequence && (names.length > 2 || hasOtherColumns)) return true;
  if (areGauges && allStandOut && names.length > 1) return true;
  if (!isSequence && !allStandOut) return false;
  throw new OpenQuestion({
    option: 'nameLine',
    text: `Does line ${first.number} (${names.slice(0, 4).join(', ')}) hold names or readings?`,
    choices: [
      { value: first.number, label: 'Names of gauges' },
      { value: 0, label: 'Readings: the columns have no names' },
    ],
  });
}
