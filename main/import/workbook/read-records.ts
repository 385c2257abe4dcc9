import { bisector } from 'd3-array';
import { UserError } from '#app/errors/user-error.ts';
import { importLimits } from '#app/import/limits.ts';
import type { SheetCells } from '#app/springs/exchange/from-sheets.ts';
import type { FilledCell } from '#app/springs/exchange/unflatten.ts';
import type { ByteSource } from '#main/import/format.ts';
import { checkCellCount } from './refusals.ts';
import { numberText } from './sheet-rows.ts';
import { openWorkbook } from './workbook-parts.ts';
import type { Sheet, StoredCell } from './workbook.ts';

function numberOf({ text, style }: StoredCell): FilledCell {
  const value = Number(text);
  if (style === 'plain') return value;
  // A cell that shows 0.57 % holds 0.0057, whatever unit its heading gives.
  if (style === 'percent') return numberText(text, style).replace('%', ' %');
  if (typeof style === 'object') return Number.isInteger(value) ? String(value).padStart(style.zeros, '0') : value;
  return { fault: 'the spreadsheet has made a date of this. Format the cell as text and retype it' };
}

const values: Record<StoredCell['type'], (cell: StoredCell) => FilledCell | undefined> = {
  number: numberOf,
  text: ({ text }) => (text.trim() ? text : undefined),
  boolean: ({ text }) => text === '1',
  error: ({ text }) => ({ fault: `the cell holds the error ${text}` }),
  uncalculated: () => ({ fault: 'this formula has no saved result. Type its value in' }),
};

async function readSheet(sheet: Sheet): Promise<SheetCells> {
  const rows: { number: number; cells: (FilledCell | undefined)[] }[] = [];
  let cells: (FilledCell | undefined)[] = [];
  const indexOf = bisector(({ number }: { number: number }) => number);
  let width = 0;
  const reach = (columns: number): void =>
    checkCellCount(sheet.name, rows.length, (width = Math.max(width, columns)), importLimits.recordCells);
  await sheet.walkCells({
    cell(cell) {
      const value = values[cell.type](cell);
      if (value !== undefined) cells[cell.column] = value;
    },
    endRow(number) {
      if (cells.length > 0) rows.push({ number, cells });
      reach(cells.length);
      cells = [];
    },
    merged(first, last) {
      const spanned = rows.slice(indexOf.left(rows, first.row), indexOf.right(rows, last.row));
      const value = spanned[0]?.number === first.row ? spanned[0].cells[first.column] : undefined;
      if (value === undefined) return;
      const end = Math.min(last.column + 1, importLimits.channels);
      reach(end);
      for (const row of spanned) for (let column = first.column; column < end; column++) row.cells[column] = value;
    },
  });
  return { name: sheet.name, rows };
}

/** Every sheet's filled rows, for a workbook of records such as springs or specimens. A merged cell fills its range. */
export async function readRecordSheets(source: ByteSource): Promise<SheetCells[]> {
  try {
    const sheets: SheetCells[] = [];
    for (const sheet of await openWorkbook(source)) sheets.push(await readSheet(sheet));
    return sheets;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(`${source.name} cannot be read as a workbook: ${error.message}`, error.code);
  }
}
