import { importLimits } from '#app/import/limits.ts';
import { cleanCell } from '#app/import/table/rows.ts';
import { SECONDS_PER_DAY } from '#app/import/table/stamps.ts';
import { checkCellCount } from './refusals.ts';
import type { NumberStyle, Sheet, StoredCell } from './workbook.ts';

const DAYS_FROM_1900_TO_1970 = 25_569;
const LAST_DAY = 2_958_465;

export interface SheetCell {
  column: number;
  /** A number is spelled with a decimal point, and a date as ISO 8601. */
  text: string;
  /** It is stored as text, which may spell a number in the typist's own way. */
  isTyped: boolean;
}

export interface SheetRow {
  number: number;
  /** Only those that hold anything, from left to right. */
  cells: SheetCell[];
}

export interface RowVisitor {
  row(row: SheetRow): void;
  uncalculated?(address: string): void;
  cutShort?(): void;
  isDone?(): boolean;
}

function clockText(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  return `${hours}:${String(minutes).padStart(2, '0')}:${(seconds % 60).toFixed(6).padStart(9, '0')}`;
}

/** Only differences of time are used, so the workbook's date system, 1900 or 1904, makes no difference. */
export function numberText(stored: string, style: NumberStyle): string {
  if (style === 'plain' || typeof style === 'object') return stored;
  const value = Number(stored);
  if (style === 'percent') return `${Number((value * 100).toPrecision(15))}%`;
  if (!(value >= 0 && value <= LAST_DAY)) return stored;
  if (style === 'clock' && value < 1000) return clockText(Math.round(value * SECONDS_PER_DAY * 1e6) / 1e6);
  return new Date(Math.round((value - DAYS_FROM_1900_TO_1970) * SECONDS_PER_DAY * 1000)).toISOString().slice(0, -1);
}

function textOf({ type, text, style }: StoredCell): string {
  if (type === 'number') return numberText(text, style);
  if (type === 'boolean') return text === '1' ? 'TRUE' : 'FALSE';
  return cleanCell(text).replace(/^"+|"+$/g, '');
}

/** Goes through the rows of a sheet that hold anything, as the text of a table of readings. */
export async function walkSheet(sheet: Sheet, visitor: RowVisitor): Promise<void> {
  let cells: SheetCell[] = [];
  let [rows, width] = [0, 0];
  await sheet.walkCells({
    cell(stored) {
      const { type, column, address = '' } = stored;
      if (type === 'uncalculated') return visitor.uncalculated?.(address);
      const cell = { column, text: textOf(stored), isTyped: type === 'text' };
      if (column > (cells.at(-1)?.column ?? -1)) return void cells.push(cell);
      // Not every writer keeps a row's cells in order.
      const at = cells.findIndex((other) => other.column >= column);
      cells.splice(at, Number(cells[at]!.column === column), cell);
    },
    endRow(number) {
      if (cells.length === 0) return;
      width = Math.max(width, cells.at(-1)!.column + 1);
      checkCellCount(sheet.name, ++rows, width, importLimits.sheetCells);
      visitor.row({ number, cells });
      cells = [];
    },
    cutShort: visitor.cutShort,
    isDone: visitor.isDone,
  });
}
