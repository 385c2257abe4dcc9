import { sum } from 'd3-array';
import { columnTexts } from '#app/presentation/table.ts';
import type { TableBlock } from '#app/report/document.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { formatShowing, storedValue } from './cells.ts';
import { ROW_HEIGHT, type ColumnSpan, type Entry, type Page } from './page.ts';
import { aligned, styles, toned, type CellStyle } from './styles.ts';

export const HEADING_HEIGHT = 24;
const ROWS_WITH_HEADING = 4;
/** A table of up to this share of a page is never split. A longer one would leave too much of the last page empty. */
const KEPT_WHOLE = 0.3;

export function writeHeading(page: Page, title: string | undefined): void {
  if (title) page.addLine(title, styles.heading, HEADING_HEIGHT);
}

/** Writes a table, repeating its heading on each printed page, and gives the number of the first heading row. */
export function writeTable(page: Page, table: TableBlock, spans: readonly ColumnSpan[], units: DisplayUnits): number {
  const { columns, rows } = table;
  // Text is indented, to stand clear of a figure that ends just before it.
  const placed = (style: CellStyle, index: number): CellStyle =>
    columns[index]!.kind ? aligned(style, 'right') : aligned(style, 'left', Number(index > 0));
  const heading = columns.map((column, index) => ({
    span: spans[index]!,
    value: units.heading(column.title, column.kind),
    style: placed(styles.columnHeading, index),
  }));
  const texts = columns.map((column) => columnTexts(column, rows, units));
  const address = (key: string): string =>
    page.nextAddress(spans[columns.findIndex((column) => column.key === key)]![0]);

  // exceljs works a style out afresh for each new object, so equal cells share one.
  const cellStyles = new Map<string, CellStyle>();
  const entriesOf = (row: unknown, place: number): Entry[] =>
    columns.map((column, index) => {
      const result = storedValue(column.value(row), column, units);
      const numFmt = typeof result === 'number' ? formatShowing(texts[index]![place]!) : 'General';
      const tone = table.tone?.(row);
      const key = `${index} ${numFmt} ${tone}`;
      if (!cellStyles.has(key)) cellStyles.set(key, toned({ ...placed(styles.cell, index), numFmt }, tone));
      const value =
        column.formula && typeof result === 'number' ? { formula: column.formula(address), result } : result;
      return { span: spans[index]!, value, style: cellStyles.get(key)! };
    });

  const heights = rows.map((row, place) => page.heightOf(entriesOf(row, place)));
  const top = (table.title ? HEADING_HEIGHT : 0) + page.heightOf(heading);
  const isShort = top + sum(heights) < page.layout.pageHeight * KEPT_WHOLE;
  page.keepTogether(top + (isShort ? sum(heights) : ROWS_WITH_HEADING * ROW_HEIGHT));
  writeHeading(page, table.title);
  page.addRow(heading);
  const headingRow = page.rows;
  rows.forEach((row, place) => {
    if (page.keepTogether(heights[place]!)) page.continueTable(heading, headingRow);
    page.addRow(entriesOf(row, place), heights[place]);
  });
  return headingRow;
}
