import { UserError } from '#app/errors/user-error.ts';
import { importLimits } from '#app/import/limits.ts';
import { NO_TIME_COLUMN, type DateOrder, type Delimiter, type ReadOptions } from '#app/import/read-options.ts';
import { readNumeral, type DecimalMark } from '#app/text/numerals.ts';
import { isKnownUnit, type Title } from '#app/units/title.ts';
import { doubtsAbout } from './doubts.ts';
import type { Content } from './find-body.ts';
import { findDateOrder, findDecimalMarks, type Cells } from './find-conventions.ts';
import type { Header } from './find-header.ts';
import type { Table } from './find-table.ts';
import {
  findTime,
  furtherClocks,
  isBookkeeping,
  isNamedAsTime,
  type SampledColumn,
  type TimePlan,
} from './find-time.ts';
import { commonest, filledWidth, splitQuantity, type Row } from './rows.ts';
import { localDateIn } from './stamps.ts';
import { titlesOf, withSpans } from './titles.ts';
import { isNamesLabel, isRemarkName } from './vocabulary.ts';

/** A `spare` column has no name and, so far, no values: it becomes a channel if it gets any. */
export type ColumnRole = 'channel' | 'spare' | 'time' | 'ignored';

export interface Column extends Title {
  role: ColumnRole;
  content: Content;
  decimal: DecimalMark;
  /** Makes it a further time column: its scale to seconds. */
  clockScale?: number;
}

export interface TableLayout extends Header {
  delimiter: Delimiter;
  dataLine: number;
  columns: Column[];
  time?: TimePlan;
  dateOrder?: DateOrder;
  warnings: string[];
}

/** What a maker's export states about itself, beyond the reading options. */
export interface LayoutHints extends ReadOptions {
  /** Readings that a maker's export uses for over range. */
  overRangeValues?: readonly number[];
  /** Names by column, in place of those in the row of names. */
  names?: readonly (string | undefined)[];
  /** Units by column, in place of those in the row of units. */
  units?: readonly (string | undefined)[];
  /** Columns, counted from 0, that hold no readings. */
  ignored?: readonly number[];
  /** Lines among or after the data that are no part of the table. Without `to`, they go on to the end. */
  aside?: { from: RegExp; to?: RegExp };
  /** The comma is both the separator and the decimal mark, and each reading has a sign. */
  splitsDecimals?: boolean;
  /** Hz by column, as the header states it. */
  rates?: readonly (number | undefined)[];
  /** A column of milliseconds or microseconds follows the time stamp. */
  hasFractions?: boolean;
}

/** The first rows of a file, and a way to search all of it for rows that have one of some characters and match a pattern. */
export interface TableSample {
  delimiter: Delimiter;
  rows: readonly Row[];
  search(fromLine: number, characters: string, pattern: RegExp): Iterable<Cells>;
}

/** A mark in a number, as opposed to one in a date or a time of day. */
const ANY_MARK = /(?<![\d.:])\d*[.,]\d+(?![\d:]|\.\d)|\d\.\d{3},/;
const POINT_OR_QUOTE = /(?<![\d.:])\d*\.\d+(?![\d:]|\.\d)|\d,[\d,]*"/;

function widthOf({ body, names }: Table): number {
  const width = Math.max(body.contents.length, names ? filledWidth(names) : 0);
  if (width <= importLimits.channels) return width;
  const limit = `at most ${importLimits.channels} can be read`;
  throw new UserError(`the table has ${width} columns, and ${limit}. Split the file.`, 'limit');
}

function sampledColumns(table: Table, hints: LayoutHints, markOf: (column: number) => DecimalMark): SampledColumn[] {
  const { body, names, units, spans } = table;
  const labelless = names?.cells.map((cell, at) => (at === 0 && isNamesLabel(cell) ? '' : cell));
  const spelled = Array.from({ length: widthOf(table) }, (_, at) => hints.names?.[at] ?? labelless?.[at] ?? '');
  const stated = hints.units ? spelled.map((_, at) => hints.units![at] ?? units?.cells[at] ?? '') : units?.cells;
  const spanning = hints.units
    ? []
    : (spans?.cells.map((cell, at) => (body.contents[at] === 'nothing' ? '' : cell)) ?? []);
  const titles = withSpans(titlesOf(spelled, stated ?? []), spanning);
  return titles.map(({ name, unit }, index) => {
    const content = body.contents[index] ?? 'nothing';
    const cells = body.rows.map((row) => row.cells[index] ?? '').filter(Boolean);
    const typedUnit = content === 'quantity' ? commonest(cells.flatMap((cell) => splitQuantity(cell)?.[1] ?? [])) : '';
    const values = cells.flatMap(
      (cell) => readNumeral((typedUnit && splitQuantity(cell)?.[0]) || cell, markOf(index)) ?? [],
    );
    const holdsFigures = 2 * new Set(cells.filter((cell) => /\d[.,:]\d|\d{3}/.test(cell))).size > body.rows.length;
    return { index, name, unit: typedUnit || unit, content, values, holdsFigures, firstCell: cells[0] ?? '' };
  });
}

function rolesOf(columns: readonly SampledColumn[], time: TimePlan | undefined, hints: LayoutHints): ColumnRole[] {
  const roles = columns.map((column): ColumnRole => {
    const { index, name, unit, content } = column;
    if (time?.parts.some((part) => part.column === index)) return 'time';
    if (hints.ignored?.includes(index)) return 'ignored';
    // Words under a unit are an instrument's own way of saying that a gauge is out of range.
    if (content === 'text') return isKnownUnit(unit) && !isNamedAsTime(column) ? 'channel' : 'ignored';
    // Bluehill heads an empty first column with the specimen's number.
    const isNameless = !name || (index === 0 && /^\d\d?$/.test(name));
    if (content === 'nothing') return isRemarkName(name) ? 'ignored' : isNameless ? 'spare' : 'channel';
    return content === 'stamp' ? 'ignored' : 'channel';
  });
  const hasNames = columns.some(({ name }) => name);
  const isDropped = (column: SampledColumn): boolean =>
    isNamedAsTime(column) ? hints.timeColumn !== NO_TIME_COLUMN : isBookkeeping(column, hasNames);
  const pruned = roles.map((role, index) => (role === 'channel' && isDropped(columns[index]!) ? 'ignored' : role));
  return pruned.includes('channel') ? pruned : roles;
}

/** Settles everything that is needed to read a table's rows, or asks. */
export function layoutOf(sample: TableSample, table: Table, hints: LayoutHints): TableLayout {
  const { delimiter } = sample;
  const { body, names, units } = table;
  const dataLine = body.rows[0]!.number;
  const numeric = body.contents.flatMap((content, column) => (content === 'text' || content === 'stamp' ? [] : column));
  const marked =
    delimiter === 'comma' ? sample.search(dataLine, '."', POINT_OR_QUOTE) : sample.search(dataLine, '.,', ANY_MARK);
  const marks = hints.decimal ? undefined : findDecimalMarks(numeric, body.rows, marked, delimiter === 'comma');
  const usualMark = hints.decimal ?? commonest([...marks!.values()]) ?? 'point';
  const markOf = (column: number): DecimalMark => marks?.get(column) ?? usualMark;

  const sampled = sampledColumns(table, hints, markOf);
  const time = findTime(sampled, hints, hints.hasFractions ?? false);
  const plainRoles = rolesOf(sampled, time, hints);
  const clockScales = furtherClocks(
    sampled,
    plainRoles.map((role) => role === 'channel'),
    time,
  );
  const roles = plainRoles.map((role, index) => (clockScales[index] ? 'time' : role));
  const dated = time?.parts.find(({ column }) => localDateIn(sampled[column]!.firstCell));
  const dateOrder =
    dated && (hints.dateOrder ?? findDateOrder(dated.column, sample.search(dataLine, '/-.', /\d[-/.]\d/)));
  const columns = sampled.map(({ name, unit, content, index }) => ({
    name: name || `Column ${index + 1}`,
    unit,
    content,
    role: roles[index]!,
    decimal: markOf(index),
    clockScale: clockScales[index],
  }));
  const warnings = [time?.warning ?? [], doubtsAbout(sampled, roles, table, hints)].flat();
  return { delimiter, names, units, dataLine, columns, time, dateOrder, warnings };
}
