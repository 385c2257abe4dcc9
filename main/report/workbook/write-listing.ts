import { range } from 'd3-array';
import type { Workbook } from 'exceljs';
import type { Listing } from '#app/report/document.ts';
import { escapeXml } from '#app/text/xml.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { WorkbookParts } from '#main/report/drawingml/workbook-parts.ts';
import { columnLetters, storedText, storedValue } from './cells.ts';
import { naturalWidths } from './page-layout.ts';
import { Page } from './page.ts';
import { aligned, styles } from './styles.ts';

/** Under the title, the note and the heading. */
export const FIRST_LISTED_ROW = 4;
/** A sheet ends at row 1 048 576. */
const MOST_ROWS = 1_000_000;
const MEASURED_ROWS = 200;
/** A figure is shown with all its digits here, and a heading shares its cell with the filter's button. */
const LEAST_WIDTH = 104;

export function withinRowLimit(listing: Listing): Listing[] {
  return range(0, listing.rows.length, MOST_ROWS).map((first) => ({
    ...listing,
    rows: listing.rows.slice(first, first + MOST_ROWS),
  }));
}

function rowsXml({ columns, rows }: Listing, units: DisplayUnits): string {
  const letters = columns.map((_, index) => columnLetters(index));
  const lines = rows.map((row, place) => {
    const number = FIRST_LISTED_ROW + place;
    const cells = columns.map((column, index) => {
      const value = storedValue(column.value(row), column, units);
      const start = `<c r="${letters[index]}${number}"`;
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
  const layout = { widths, printedColumns: widths.length, pageHeight: Infinity, mayShrink: false, oneTable: true };
  const page = new Page(worksheet, { ...layout, orientation: 'portrait' });
  page.addLine(title, styles.title, 30);
  page.addLine(`${note} This sheet is not printed.`, styles.note);
  page.addRow(
    columns.map((column, index) => ({
      span: [index, index],
      value: units.heading(column.title, column.kind),
      style: aligned(styles.columnHeading, column.kind ? 'center' : 'left'),
    })),
    36,
  );
  const end = `${columnLetters(columns.length - 1)}${page.rows + rows.length}`;
  worksheet.autoFilter = `A${page.rows}:${end}`;
  worksheet.views = [{ state: 'frozen', ySplit: page.rows }];
  // A sheet cannot be kept from the printer, but it can be given nothing to print.
  const emptyCell = `${columnLetters(columns.length + 1)}$1`;
  worksheet.pageSetup.printArea = `${emptyCell}:${emptyCell}`;
  return (parts) => {
    const part = `xl/worksheets/sheet${worksheet.id}.xml`;
    parts.replace(part, /<dimension [^>]*>/, `<dimension ref="A1:${end}"/>`);
    parts.insert(part, '</sheetData>', rowsXml(listing, units));
  };
}
