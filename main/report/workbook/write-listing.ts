import { range } from 'd3-array';
import type { Workbook } from 'exceljs';
import { type Column, columnTexts } from '#app/presentation/table.ts';
import type { Listing } from '#app/report/document.ts';
import { escapeXml } from '#app/text/xml.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { hasUnit } from '#app/units/kinds.ts';
import type { WorkbookParts } from '#main/report/drawingml/workbook-parts.ts';
import { columnLetters, formatShowing, storedText, storedValue } from './cells.ts';
import { naturalWidths } from './page-layout.ts';
import { Page } from './page.ts';
import { aligned, styles } from './styles.ts';

/** Under the title, the note and the heading. */
export const FIRST_LISTED_ROW = 4;
/** A sheet ends at row 1 048 576. */
const MOST_ROWS = 1_000_000;
const MEASURED_ROWS = 200;
/** A heading shares its cell with the filter's button. */
const LEAST_WIDTH = 104;

export function withinRowLimit(listing: Listing): Listing[] {
  return range(0, listing.rows.length, MOST_ROWS).map((first) => ({
    ...listing,
    rows: listing.rows.slice(first, first + MOST_ROWS),
  }));
}

/** One format for a whole column, from its first figures. */
function numberFormat(column: Column<unknown>, rows: readonly unknown[], units: DisplayUnits): string {
  const figures = rows.filter((row) => Number.isFinite(column.value(row))).slice(0, MEASURED_ROWS);
  const texts = columnTexts(column, figures, units);
  const tiny = texts.filter((text) => text.includes('e'));
  if (tiny.length > texts.length / 2) return formatShowing(tiny[0]!);
  return texts[0] && hasUnit(column.kind ?? 'number') ? formatShowing(texts[0]) : 'General';
}

/** The number under which exceljs stored each column's style. It writes equal neighbours as one. */
function columnStyles(sheetXml: string): string[] {
  return [...sheetXml.matchAll(/<col min="(\d+)" max="(\d+)"[^>]* style="(\d+)"/g)].flatMap(([, first, last, style]) =>
    Array<string>(Number(last) - Number(first) + 1).fill(style!),
  );
}

function rowsXml({ columns, rows }: Listing, styleIds: readonly string[], units: DisplayUnits): string {
  const letters = columns.map((_, index) => columnLetters(index));
  const lines = rows.map((row, place) => {
    const number = FIRST_LISTED_ROW + place;
    const cells = columns.map((column, index) => {
      const value = storedValue(column.value(row), column, units);
      const start = `<c r="${letters[index]}${number}" s="${styleIds[index]}"`;
      if (typeof value !== 'string') return value === null ? '' : `${start}><v>${value}</v></c>`;
      return `${start} t="inlineStr"><is><t xml:space="preserve">${escapeXml(storedText(value))}</t></is></c>`;
    });
    return `<row r="${number}">${cells.join('')}</row>`;
  });
  return lines.join('');
}

/**
 * Adds a listing's sheet as far as its heading, and gives the function that adds its rows to the finished workbook.
 * exceljs would make an object of each of what may be a million cells.
 */
export function startListing(
  workbook: Workbook,
  listing: Listing,
  units: DisplayUnits,
): (parts: WorkbookParts) => void {
  const { title, note, columns, rows } = listing;
  const widths = naturalWidths({ columns, rows: rows.slice(0, MEASURED_ROWS) }, units).map((width) =>
    Math.max(LEAST_WIDTH, 1.15 * width),
  );
  const worksheet = workbook.addWorksheet(title);
  const layout = { widths, pageHeight: Infinity, shrinksFrom: 0, oneTable: true };
  const page = new Page(worksheet, { ...layout, orientation: 'portrait' });
  page.addLine(title, styles.title, 30);
  page.addLine(`${note} This sheet is not printed.`, styles.note);
  page.addRow(
    columns.map((column, index) => ({
      span: [index, index],
      value: units.heading(column.title, column.kind),
      style: aligned(styles.columnHeading, column.kind ? 'right' : 'left', column.kind ? 2 : 0),
    })),
    36,
  );
  columns.forEach((column, index) => {
    worksheet.getColumn(index + 1).style = { font: styles.cell.font, numFmt: numberFormat(column, rows, units) };
  });
  const end = `${columnLetters(columns.length - 1)}${page.rows + rows.length}`;
  if (!listing.isFixed) worksheet.autoFilter = `A${page.rows}:${end}`;
  worksheet.views = [{ state: 'frozen', ySplit: page.rows }];
  // A sheet cannot be kept from the printer, but it can be given nothing to print.
  const emptyCell = `${columnLetters(columns.length + 1)}$1`;
  worksheet.pageSetup.printArea = `${emptyCell}:${emptyCell}`;
  return (parts) => {
    const part = `xl/worksheets/sheet${worksheet.id}.xml`;
    parts.replace(part, /<dimension [^>]*>/, `<dimension ref="A1:${end}"/>`);
    parts.insert(part, '</sheetData>', rowsXml(listing, columnStyles(parts.text(part)), units));
  };
}
