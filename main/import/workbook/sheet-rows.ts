import { UserError } from '#app/errors/user-error.ts';
import { importLimits } from '#app/import/limits.ts';
import { cleanCell } from '#app/import/table/rows.ts';
import { SECONDS_PER_DAY } from '#app/import/table/stamps.ts';
import { walkXml, type Attributes } from './walk-xml.ts';
import type { NumberStyle, Sheet, Workbook } from './workbook-parts.ts';
import { refuseDamaged } from './zip-archive.ts';

const LAST_ROW = 1_048_576;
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
  isDone?(): boolean;
}

function clockText(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  return `${hours}:${String(minutes).padStart(2, '0')}:${(seconds % 60).toFixed(6).padStart(9, '0')}`;
}

/** Only differences of time are used, so the workbook's date system, 1900 or 1904, makes no difference. */
function numberText(stored: string, style: NumberStyle | undefined): string {
  if (!style || style === 'plain') return stored;
  const value = Number(stored);
  if (style === 'percent') return `${Number((value * 100).toPrecision(15))}%`;
  if (!(value >= 0 && value <= LAST_DAY)) return stored;
  if (style === 'clock' && value < 1000) return clockText(Math.round(value * SECONDS_PER_DAY * 1e6) / 1e6);
  return new Date(Math.round((value - DAYS_FROM_1900_TO_1970) * SECONDS_PER_DAY * 1000)).toISOString().slice(0, -1);
}

/** `C7` is column 2. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 0x41; at++) column = column * 26 + (address.charCodeAt(at) & 0x1f);
  return column - 1;
}

/** Goes through the rows of a sheet that hold anything. */
export function walkSheet({ strings, styles }: Workbook, sheet: Sheet, visitor: RowVisitor): void {
  let row: SheetRow = { number: 0, cells: [], typed: [] };
  let cell: Attributes = {};
  let column = -1;
  let stored = '';
  let [hasFormula, inGuide] = [false, false];

  function keepCell(): void {
    const { t: type = 'n', s: style = 0, r: address = '' } = cell;
    if (!stored && hasFormula && type === 'n') visitor.uncalculated?.(address);
    if (!stored) return;
    if (column >= importLimits.channels) {
      throw new UserError(
        `cell ${address} lies beyond the ${importLimits.channels} columns that can be read.`,
        'limit',
      );
    }
    if (type === 'n') row.cells[column] = numberText(stored.trim(), styles[+style]);
    else if (type === 'b') row.cells[column] = stored === '1' ? 'TRUE' : 'FALSE';
    else {
      const text = type === 's' ? (strings[+stored] ?? refuseDamaged()) : stored;
      row.cells[column] = cleanCell(text.replace(/_x00[01][\dA-F]_/gi, ' ')).replace(/^"+|"+$/g, '');
      row.typed.push(column);
    }
  }

  walkXml(sheet.xml(), {
    open(name, attributes) {
      if (name === 'c') {
        cell = attributes;
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        stored = '';
        hasFormula = false;
      } else if (name === 'row') {
        const number = Number(attributes.r ?? row.number + 1);
        if (!(Number.isInteger(number) && number > row.number && number <= LAST_ROW)) refuseDamaged();
        row = { number, cells: [], typed: [] };
        column = -1;
      } else if (name === 'rPh') inGuide = true;
    },
    close(name, text) {
      if (name === 'v' || (name === 't' && !inGuide)) stored += text;
      else if (name === 'c') keepCell();
      else if (name === 'f') hasFormula = true;
      else if (name === 'rPh') inGuide = false;
      else if (name === 'row' && row.cells.length > 0) visitor.row(row);
    },
    isDone: visitor.isDone,
  });
}
