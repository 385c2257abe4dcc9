import { OpenQuestion } from '#app/import/question.ts';
import type { DateOrder } from '#app/import/read-options.ts';
import { markShownBy, readNumeral, type DecimalMark } from '#app/text/numerals.ts';
import { localDateIn, readStamp } from './stamps.ts';

export interface Cells {
  number: number;
  /** Where the row is a line of text, which is quicker to search than to split. */
  text?: string;
  cells: readonly string[];
}

interface Example {
  line: number;
  cell: string;
}

/** The first cell of a column that shows each thing about its decimal mark. */
type Evidence = Partial<Record<DecimalMark | 'either' | 'whole', Example>>;

function askForMark(text: string, cell: string): never {
  const reading = (mark: DecimalMark): string => {
    const value = readNumeral(cell, mark);
    return value === undefined ? `"${cell}" is a missing sample` : `"${cell}" is ${value}`;
  };
  throw new OpenQuestion({
    option: 'decimal',
    text,
    choices: [
      { value: 'point', label: `Decimal point: ${reading('point')}` },
      { value: 'comma', label: `Decimal comma: ${reading('comma')}` },
    ],
  });
}

function note(evidence: Map<number, Evidence>, { number, cells }: Cells): void {
  for (const [column, seen] of evidence) {
    const cell = cells[column] ?? '';
    const shown = /^-?\d{1,3}$/.test(cell) ? 'whole' : markShownBy(cell.replace(/ ?\p{L}\D*\d?$/u, ''));
    if (shown) seen[shown] ??= { line: number, cell };
  }
}

/**
 * The decimal mark of each of these columns. A column that does not show its own takes that of the others, and the
 * rest of the file is searched only when the first rows leave the matter open.
 */
export function findDecimalMarks(
  columns: readonly number[],
  firstRows: Iterable<Cells>,
  laterRows: Iterable<Cells>,
  pointIsUsual: boolean,
): Map<number, DecimalMark> {
  const evidence = new Map(columns.map((column): [number, Evidence] => [column, {}]));
  const all = [...evidence.values()];
  const shown = (): DecimalMark[] => (['point', 'comma'] as const).filter((mark) => all.some((seen) => seen[mark]));
  for (const row of firstRows) note(evidence, row);
  if (shown().length === 0) {
    for (const row of laterRows) {
      note(evidence, row);
      if (shown().length > 0) break;
    }
  }

  const marks = shown();
  const markOf = ({ point, comma, either, whole }: Evidence): DecimalMark => {
    if (point && comma) {
      const both = `Line ${point.line} has "${point.cell}" and line ${comma.line} has "${comma.cell}" in one column.`;
      askForMark(`${both} Which is the decimal mark?`, comma.cell);
    }
    if (point || comma) return point ? 'point' : 'comma';
    if (marks.length === 1) return marks[0]!;
    // A column of nothing but 1.234 and the like is plainly decimals. Beside 987 it may be thousands.
    if (!either || (either.cell.includes('.') && marks.length === 0 && (pointIsUsual || !whole))) return 'point';
    return askForMark(
      `Is the mark in "${either.cell}" on line ${either.line} for decimals or for thousands?`,
      either.cell,
    );
  };
  return new Map([...evidence].map(([column, seen]) => [column, markOf(seen)]));
}

/** The order of day and month in a column. It matters, and is asked about, only if the date changes. */
export function findDateOrder(column: number, rows: Iterable<Cells>): DateOrder | undefined {
  let first: Example | undefined;
  let changes = false;
  let previous: string | undefined;
  for (const row of rows) {
    if (previous && row.text?.includes(previous)) continue;
    const date = localDateIn(row.cells[column] ?? '');
    if (date === undefined || date === previous) continue;
    if (date.includes('.') || !readStamp(date, 'month-first')) return 'day-first';
    if (!readStamp(date, 'day-first')) return 'month-first';
    changes = first !== undefined;
    first ??= { line: row.number, cell: date };
    previous = date;
  }
  if (!first || !changes) return undefined;
  throw new OpenQuestion({
    option: 'dateOrder',
    text: `Does the date "${first.cell}" on line ${first.line} begin with the day or the month?`,
    choices: [
      { value: 'day-first', label: 'Day, then month' },
      { value: 'month-first', label: 'Month, then day' },
    ],
  });
}
