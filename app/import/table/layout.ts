import { UserError } from '../../errors/user-error.ts';
import { importLimits } from '../limits.ts';
import type { DateOrder, DecimalMark, Delimiter, ReadOptions } from '../read-options.ts';
import { bodyFrom, bodyOf, findBody, type Body, type Content } from './find-body.ts';
import { findDateOrder, findDecimalMarks, type Cells } from './find-conventions.ts';
import { asTitles, findHeader, refuseSplitDecimals, startsWithNumberedNames, type Header } from './find-header.ts';
import { findTime, isBookkeeping, type SampledColumn, type TimePlan } from './find-time.ts';
import { readNumeral } from './numerals.ts';
import { commonest, filledWidth, isBlank, splitQuantity, type Row } from './rows.ts';
import { localDateIn } from './stamps.ts';
import { titlesOf, type Title } from './titles.ts';
import { isRemarkName } from './vocabulary.ts';

/** A `spare` column has no name and, so far, no values: it becomes a channel if it gets any. */
export type ColumnRole = 'channel' | 'spare' | 'time' | 'ignored';

export interface Column extends Title {
  role: ColumnRole;
  content: Content;
  decimal: DecimalMark;
}

export interface TableLayout extends Header {
  delimiter: Delimiter;
  dataLine: number;
  columns: Column[];
  time?: TimePlan;
  dateOrder?: DateOrder;
}

/** What a maker's export states about itself, beyond the reading options. */
export interface LayoutHints extends ReadOptions {
  /** Names by column, in place of those in the row of names. */
  names?: readonly (string | undefined)[];
  /** Hz by column, in place of a time column that is rounded. */
  rates?: readonly (number | undefined)[];
  /** A column of milliseconds or microseconds follows the time stamp. */
  hasFractions?: boolean;
}

/** The first rows of a file, and a way to search all of it for the rows that have any of some characters. */
export interface TableSample {
  delimiter: Delimiter;
  rows: readonly Row[];
  search(fromLine: number, characters: string): Iterable<Cells>;
}

export interface Table extends Header {
  body: Body;
}

/** Where the names, units and data of the largest table are. Nothing, if there are no rows of numbers. */
export function findTable(
  { rows, delimiter }: TableSample,
  { nameLine, unitLine, dataLine }: ReadOptions,
): Table | undefined {
  const lastTitle = Math.max(nameLine ?? 0, unitLine ?? 0);
  if (dataLine !== undefined && dataLine <= lastTitle) {
    throw new UserError(
      `the data can't start on line ${dataLine}, because line ${lastTitle} is given as its names or units.`,
    );
  }
  let body = dataLine || lastTitle ? bodyFrom(rows, dataLine ?? lastTitle + 1) : findBody(rows);
  if (!body) return undefined;
  const firstLine = body.rows[0]!.number;
  const above = rows.filter(({ number }) => number < firstLine && number >= (nameLine ?? 0));
  if (delimiter === 'comma' && nameLine === undefined)
    refuseSplitDecimals(
      above.findLast((row) => !isBlank(row)),
      body,
    );
  const header = findHeader(above, body, delimiter);
  const isSettled = nameLine !== undefined || dataLine !== undefined || header.units;
  if (!isSettled && (!header.names || filledWidth(header.names) === 1) && startsWithNumberedNames(body)) {
    header.names = body.rows[0];
    body = bodyOf(body.rows.slice(1));
  }
  const width = body.contents.length;
  const given = (line: number | undefined, found: Row | undefined): Row | undefined => {
    const row = line === undefined ? undefined : rows.find(({ number }) => number === line);
    return line === undefined ? found : row && asTitles(row, delimiter, width);
  };
  return { body, names: given(nameLine, header.names), units: given(unitLine, header.units) };
}

function sampledColumns(
  { body, names, units }: Table,
  hints: LayoutHints,
  marks: Map<number, DecimalMark>,
): SampledColumn[] {
  const width = Math.max(body.contents.length, names ? filledWidth(names) : 0);
  if (width > importLimits.channels) {
    throw new UserError(
      `the table has ${width} columns, and at most ${importLimits.channels} can be read. Split the file.`,
      'limit',
    );
  }
  const spelled = Array.from({ length: width }, (_, index) => hints.names?.[index] ?? names?.cells[index] ?? '');
  return titlesOf(spelled, units?.cells ?? []).map(({ name, unit }, index) => {
    const content = body.contents[index] ?? 'nothing';
    const cells = body.rows.map((row) => row.cells[index] ?? '').filter(Boolean);
    const typedUnit = content === 'quantity' ? commonest(cells.flatMap((cell) => splitQuantity(cell)?.[1] ?? [])) : '';
    const values = cells.flatMap((cell) => readNumeral(cell, marks.get(index) ?? hints.decimal ?? 'point') ?? []);
    return { index, name, unit: typedUnit || unit, content, values, firstCell: cells[0] ?? '' };
  });
}

function rolesOf(columns: readonly SampledColumn[], time: TimePlan | undefined): ColumnRole[] {
  const roles = columns.map(({ index, name, content }): ColumnRole => {
    if (time?.parts.some(({ column }) => column === index)) return 'time';
    if (content === 'text' || content === 'stamp') return 'ignored';
    if (content !== 'nothing') return 'channel';
    return isRemarkName(name) ? 'ignored' : name ? 'channel' : 'spare';
  });
  const pruned = roles.map((role, index) => (role === 'channel' && isBookkeeping(columns[index]!) ? 'ignored' : role));
  return pruned.includes('channel') ? pruned : roles;
}

/** Settles everything that is needed to read a table's rows, or asks. */
export function layoutOf(sample: TableSample, table: Table, hints: LayoutHints): TableLayout {
  const { delimiter } = sample;
  const { body, names, units } = table;
  const dataLine = body.rows[0]!.number;
  const numeric = body.contents.flatMap((content, column) =>
    content === 'text' || content === 'stamp' ? [] : [column],
  );
  const marked = sample.search(dataLine, delimiter === 'comma' ? '."' : '.,');
  const marks = hints.decimal ? new Map() : findDecimalMarks(numeric, body.rows, marked, delimiter === 'comma');

  const sampled = sampledColumns(table, hints, marks);
  const time = findTime(sampled, hints, hints.hasFractions ?? false);
  const roles = rolesOf(sampled, time);
  const dated = time?.parts.find(({ column }) => localDateIn(sampled[column]!.firstCell));
  const dateOrder = dated && (hints.dateOrder ?? findDateOrder(dated.column, sample.search(dataLine, '/-.')));
  const usualMark = hints.decimal ?? commonest([...marks.values()]) ?? 'point';
  const columns = sampled.map(({ name, unit, content, index }) => ({
    name: name || `Column ${index + 1}`,
    unit,
    content,
    role: roles[index]!,
    decimal: marks.get(index) ?? usualMark,
  }));
  return { delimiter, names, units, dataLine, columns, time, dateOrder };
}
