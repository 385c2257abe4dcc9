import { cleanCell } from '#app/import/table/rows.ts';
import { SECONDS_PER_DAY } from '#app/import/table/stamps.ts';
import type { NumberStyle, Sheet } from './workbook.ts';

const DAYS_FROM_1900_TO_1970 = 25_569;
const LAST_DAY = 2_958_465;

export interface SheetRow {
  number: number;
  /** Numbers are spelled with a decimal point, and dates as ISO 8601. */
  cells: string[];
  /** The columns of the cells that are stored as text, which may spell numbers in the typist's own way. */
  typed: number[];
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

/** Goes through the rows of a sheet that hold anything, as the text of a table of readings. */
export function walkSheet(sheet: Sheet, visitor: RowVisitor): void {
  let cells: string[] = [];
  let typed: number[] = [];
  sheet.walkCells({
    cell({ type, text, style, column, address }) {
      if (type === 'uncalculated') visitor.uncalculated?.(address);
      else if (type === 'number') cells[column] = numberText(text, style);
      else if (type === 'boolean') cells[column] = text === '1' ? 'TRUE' : 'FALSE';
      else {
        cells[column] = cleanCell(text).replace(/^"+|"+$/g, '');
        typed.push(column);
      }
    },
    endRow(number) {
      if (cells.length > 0) visitor.row({ number, cells, typed });
      [cells, typed] = [[], []];
    },
    cutShort: visitor.cutShort,
    isDone: visitor.isDone,
  });
}
