import { cellText, type CellValue, ESTIMATE_DIGITS, type FigureStyle } from '#app/presentation/table.ts';
import { printable } from '#app/text/xml.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';

const LONGEST_CELL_TEXT = 32_767;

/** Text as a cell stores it. Excel would read `_x0041_` as `A`, so that form is escaped. */
export function storedText(text: string): string {
  return printable(text.slice(0, LONGEST_CELL_TEXT)).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
}

/** A value in the units shown. NaN is an empty cell; exceljs would write it, and Infinity, as a broken number. */
export function storedValue(
  value: CellValue,
  { kind = 'number', estimate, digits = ESTIMATE_DIGITS }: FigureStyle,
  units: DisplayUnits,
): number | string | null {
  if (typeof value === 'string') return value || null;
  if (value === Infinity) return '∞';
  // No number format can round whole digits, so an estimate is stored as it is shown.
  return Number.isFinite(value) ? Number(units.fromSi(value!, kind).toPrecision(estimate ? digits : 15)) : null;
}

/** The number format that shows a figure as the screen's text for it does. */
export function formatShowing(text: string): string {
  const decimals = '0'.repeat(/\.(\d+)/.exec(text)?.[1]?.length ?? 0);
  if (text.includes('e')) return `0.${decimals || '0'}E+00`;
  return (/\d\s\d/.test(text) ? '#,##0' : '0') + (decimals && `.${decimals}`);
}

export function formatOf(value: CellValue, style: FigureStyle, units: DisplayUnits): string {
  return typeof value === 'number' ? formatShowing(cellText(value, style, units)) : 'General';
}

/** `A`, `B` … `AA`, for a column counted from 0. */
export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}
