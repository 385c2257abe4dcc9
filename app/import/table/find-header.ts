import { UserError } from '../../errors/user-error.ts';
import { OpenQuestion } from '../question.ts';
import type { Delimiter } from '../read-options.ts';
import type { Body } from './find-body.ts';
import { readNumeral } from './numerals.ts';
import { countOf, filledWidth, isBlank, isComment, kindOf, rowOf, type Row } from './rows.ts';
import { hasTitles, isUnitRow } from './titles.ts';
import { isGaugeNumber } from './vocabulary.ts';

export interface Header {
  names?: Row;
  units?: Row;
}

/** How far above the data its titles are looked for. */
const REACH = 40;

function figureColumns({ contents }: Body): number[] {
  return contents.flatMap((content, column) => (content === 'text' || content === 'nothing' ? [] : [column]));
}

/** A row above the data as titles: without a comment sign, and split with an eye to the spaces inside names. */
export function asTitles(row: Row, delimiter: Delimiter, width: number): Row {
  const text = isComment(row) ? row.text.replace(/^\s*(?:#+|%|\/\/) *(?=[^,;\t])/, '') : row.text;
  const plain = rowOf({ number: row.number, text }, delimiter);
  if (delimiter !== 'spaces' || plain.cells.length === width) return plain;
  const splits = [
    text.trim().split(/\s{2,}|\t/),
    text.trim().split(/\s+(?![\s([])/),
    text.trim().split(/(?<=[)\]])\s+/),
  ];
  const cells = splits.find((split) => split.length === width);
  return cells ? { ...plain, cells, kinds: cells.map(kindOf) } : plain;
}

function couldBeNames(row: Row, body: Body, delimiter: Delimiter): boolean {
  const columns = figureColumns(body);
  const named = columns.filter((column) => row.cells[column]);
  if (delimiter === 'spaces' && row.cells.length !== body.contents.length) return false;
  if (
    named.length * 2 <= columns.length &&
    !(hasTitles(row) && named.length > 1) &&
    !(named.length === 1 && named[0] === columns[1] && columns.length === 2)
  )
    return false;
  if (/^sep=|^```/i.test(row.cells[0]!) || row.cells.every((cell) => /^[-=_*]*$/.test(cell))) return false;
  const numerals = named.filter((column) => row.kinds[column] === 'number').map((column) => row.cells[column]!);
  return hasTitles(row) || numerals.every((cell) => /^\d+$/.test(cell));
}

const hasDistinctCells = (row: Row): boolean =>
  new Set(row.cells.filter(Boolean)).size === row.cells.filter(Boolean).length;

/** The rows of names and units above a table. Among several rows of words, the one that names time or units wins. */
export function findHeader(above: readonly Row[], body: Body, delimiter: Delimiter): Header {
  const near = above.slice(-REACH).map((row) => asTitles(row, delimiter, body.contents.length));
  const last = near.findLastIndex((row) => !isBlank(row));
  const block = near.slice(0, last + 1).filter((row) => !isBlank(row));
  const gap = near.slice(0, last + 1).findLast(isBlank)?.number ?? 0;
  const adjoining = block.filter(
    (row, index) => row.number > gap || (index === block.length - 2 && isUnitRow(block.at(-1)!)),
  );

  const candidates = adjoining.filter((row) => couldBeNames(row, body, delimiter)).reverse();
  const worded = candidates.filter((row) => !isUnitRow(row));
  const [nearest] = worded;
  const isFull = (row: Row): boolean => filledWidth(row) >= filledWidth(nearest!);
  const names =
    worded.find((row) => hasTitles(row) && isFull(row) && body.contents.length > 1) ??
    worded.find((row) => hasDistinctCells(row) && isFull(row)) ??
    nearest ??
    candidates.at(-1);
  if (!names) return { units: adjoining.findLast(isUnitRow) };
  const below = adjoining.filter((row) => row.number > names.number);
  return {
    names,
    units:
      below.find(isUnitRow) ?? below.find((row) => countOf(row, 'number', 'stamp') === 0 && countOf(row, 'text') > 1),
  };
}

/** Commas that are both delimiter and decimal mark make more columns than titles, and can't be told apart. */
export function refuseSplitDecimals(title: Row | undefined, body: Body): void {
  const [first] = body.rows;
  if (!title || !first || !hasTitles(title) || filledWidth(title) < 2 || isComment(title)) return;
  const wider = body.rows.filter((row) => filledWidth(row) > title.cells.length);
  if (wider.length * 2 <= body.rows.length || wider.some((row) => row.text.includes('.'))) return;
  throw new UserError(
    `line ${wider[0]!.number} has ${filledWidth(wider[0]!)} values under ${filledWidth(title)} titles, so commas seem to ` +
      'be both the separator and the decimal mark. Save the file with semicolons or tabs between the columns.',
  );
}

const valueOf = (cell = ''): number => readNumeral(cell, 'point') ?? readNumeral(cell, 'comma') ?? NaN;

/** Whether a first value is unlike those under it: far outside their range, or the only whole number. */
function standsOut(cell: string, below: readonly string[]): boolean {
  const values = below.map(valueOf).filter(Number.isFinite);
  if (values.length < 2) return false;
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const isFar = Math.max(least - +cell, +cell - most) > 2 * (most - least);
  return isFar || below.every((other) => /[.,]/.test(other));
}

/** Whether a table's first row, all numbers, is the names of gauges. Asks when it could be either. */
export function startsWithNumberedNames(body: Body): boolean {
  const [first, ...rest] = body.rows as [Row, ...Row[]];
  const columns = figureColumns(body).filter((column) => first.cells[column]);
  const cellsOf = (row: Row): string[] => columns.map((column) => row.cells[column] ?? '');
  const names = cellsOf(first);
  const stepsIn = (cells: string[]): number =>
    cells.filter((cell, at) => Math.abs(+cell - +cells[at - 1]!) === 1).length;
  const areGauges = names.every(isGaugeNumber);
  const areOrdinals = names.length > 2 && names.every((name, index) => name === String(index + 1));
  if (rest.length === 0 || new Set(names).size < names.length || !(areGauges || areOrdinals)) return false;

  const isSequence = areGauges && stepsIn(names) * 2 >= names.length && !cellsOf(rest[0]!).every(isGaugeNumber);
  const allStandOut = columns.every((column) =>
    standsOut(
      first.cells[column]!,
      rest.map((row) => row.cells[column] ?? ''),
    ),
  );
  const lacksTime = figureColumns(body).length > columns.length || body.contents.includes('text');
  if (isSequence && (names.length > 2 || allStandOut || lacksTime)) return true;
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
