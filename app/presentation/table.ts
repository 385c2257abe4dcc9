import type { DisplayUnits } from '#app/units/display-units.ts';
import { decimalsFor, formatFixed, formatNumber, formatPlain, NO_FIGURE } from '#app/units/format-number.ts';
import { hasUnit, type Kind } from '#app/units/kinds.ts';

/** A figure in SI, or text. */
export type CellValue = number | string | null | undefined;

/** How a figure is shown. */
export interface FigureStyle {
  /** Leave out for text; `number` is a figure without a unit. */
  kind?: Kind;
  /** Significant digits, four by default. */
  digits?: number;
  /** A fixed number of decimals, in place of significant digits. */
  decimals?: number;
  /** A larger figure, in SI, whose last digit limits this one's: a reading near zero is no finer than its peak. */
  beside?: number;
  /** An estimate, such as a life, in which even whole digits past `digits` mean nothing. */
  estimate?: boolean;
  /** A count, or a value that somebody typed: all its digits, and no trailing zeros. */
  plain?: boolean;
}

/** One column of a table, for the screen, the command line and the report alike. */
export interface Column<Row> extends FigureStyle {
  /** Without the unit, which is added from `kind`. */
  title: string;
  value(row: Row): CellValue;
  /** Names the column's slot and sort order on screen. */
  key?: string;
  /** What the column means, where its title cannot say. */
  hint?: string;
}

/** One labelled result. */
export interface Figure extends FigureStyle {
  label: string;
  value: CellValue;
  hint?: string;
  /** By which the formulas of a workbook refer to it. */
  name?: string;
  /** It is about the model and not the spring, so a customer's report leaves it out. */
  isInternal?: boolean;
}

export type Tone = 'good' | 'danger' | 'warning' | 'neutral';

export interface Table<Row = unknown> {
  title: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  /** Marks a row, such as the worst gauge's. */
  tone?(row: Row): Tone | undefined;
}

export interface FigureGroup {
  title: string;
  figures: readonly Figure[];
}

const PLAIN_DIGITS = 8;
export const ESTIMATE_DIGITS = 3;

/** The text of one value, without its unit. */
export function cellText(value: CellValue, style: FigureStyle, units: DisplayUnits): string {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined) return style.kind ? NO_FIGURE : '';
  const { kind = 'number', digits, plain } = style;
  const exact = units.fromSi(value, kind);
  const shown = style.estimate ? Number(exact.toPrecision(digits ?? ESTIMATE_DIGITS)) : exact;
  const decimals = style.beside ? decimalsFor(Math.abs(units.fromSi(style.beside, kind)), digits) : style.decimals;
  if (decimals !== undefined && Number.isFinite(shown)) return formatFixed(shown, decimals);
  if (plain) return formatPlain(shown, digits ?? (hasUnit(kind) ? undefined : PLAIN_DIGITS));
  return !hasUnit(kind) && Number.isInteger(shown) ? formatPlain(shown, digits) : formatNumber(shown, digits);
}

/**
 * The decimals that line a column's figures up on its largest. Undefined where each figure keeps its own digits:
 * damage and life span many decades, and lining those up would show the small ones as zero.
 */
function alignedDecimals(values: readonly CellValue[], style: FigureStyle, units: DisplayUnits): number | undefined {
  const { kind = 'number', digits, plain } = style;
  if (plain || style.decimals !== undefined || style.beside || ['number', 'cycles', 'distance', 'hours'].includes(kind))
    return undefined;
  const sizes = values
    .filter((value) => Number.isFinite(value))
    .map((value) => Math.abs(units.fromSi(value as number, kind)));
  return decimalsFor(
    sizes.reduce((largest, size) => Math.max(largest, size), 0),
    digits,
  );
}

/** The text of each cell of a column. */
export function columnTexts<Row>(column: Column<Row>, rows: readonly Row[], units: DisplayUnits): string[] {
  const values = rows.map((row) => column.value(row));
  const decimals = alignedDecimals(values, column, units);
  return values.map((value) =>
    decimals !== undefined && Number.isFinite(value)
      ? formatFixed(units.fromSi(value as number, column.kind!), decimals)
      : cellText(value, column, units),
  );
}

/** Headings and cells as text, row by row. */
export function tableText<Row>(columns: readonly Column<Row>[], rows: readonly Row[], units: DisplayUnits): string[][] {
  const texts = columns.map((column) => columnTexts(column, rows, units));
  return [
    columns.map((column) => units.heading(column.title, column.kind)),
    ...rows.map((_, row) => texts.map((cells) => cells[row]!)),
  ];
}

/** The figures that have a value. */
export function given(figures: readonly Figure[]): Figure[] {
  return figures.filter(({ value }) => (value ?? '') !== '');
}
