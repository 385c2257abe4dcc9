import { UserError } from '#app/errors/user-error.ts';
import { importLimits } from '#app/import/limits.ts';
import type { ZipEntry } from '#main/files/zip.ts';
import { LikeRows } from './like-rows.ts';
import { walkXml, type Attributes } from './walk-xml.ts';
import type { CellPlace, CellVisitor, NumberStyle, StoredCell } from './workbook.ts';
import { refuseDamaged } from './refusals.ts';

const LAST_ROW = 1_048_576;
const ROW_END = '</row>';
/** Characters of a row that wait for its end. */
const LONGEST_HELD = 65_536;

const cellTypes: Record<string, StoredCell['type']> = { n: 'number', b: 'boolean', e: 'error' };

/** `C7` is column 2. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 0x41; at++) column = column * 26 + (address.charCodeAt(at) & 0x1f);
  return column - 1;
}

const placeOf = (address: string): CellPlace => ({
  row: Number(address.replace(/\D/g, '')),
  column: columnOf(address),
});

/** A workbook writes a control character as `_x000D_`. */
function unescaped(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Goes through the cells of a sheet's XML. */
export function walkCells(
  xml: ZipEntry,
  { strings, styles }: { strings: string[]; styles: NumberStyle[] },
  visitor: CellVisitor,
): Promise<void> {
  let cell: Attributes = {};
  let [row, column, stored] = [0, -1, ''];
  let [hasFormula, inGuide] = [false, false];
  const likeRows = new LikeRows();
  let [inRow, rowsEnded, isAfterRow]: [StoredCell[], number, boolean] = [[], 0, false];

  function endCell(): void {
    const { t: code = 'n', s: style = 0, r: address = '' } = cell;
    if (!stored && !(hasFormula && code === 'n')) return;
    if (column >= importLimits.channels) {
      throw new UserError(
        `cell ${address} lies beyond the ${importLimits.channels} columns that can be read.`,
        'limit',
      );
    }
    const type = stored ? (cellTypes[code] ?? 'text') : 'uncalculated';
    const text =
      type === 'text' ? unescaped(code === 's' ? (strings[+stored] ?? refuseDamaged()) : stored) : stored.trim();
    const found = { type, text, style: styles[+style] ?? 'plain', column, address };
    if (inRow.length <= importLimits.channels) inRow.push(found);
    visitor.cell(found);
  }

  function beginRow(number: number): void {
    if (!(Number.isInteger(number) && number > row && number <= LAST_ROW)) refuseDamaged();
    [row, column] = [number, -1];
  }

  function takeRow(number: number, cells: StoredCell[]): void {
    beginRow(number);
    for (const each of cells) visitor.cell(each);
    visitor.endRow(number);
  }

  return walkXml(xml, Infinity, {
    feed(text, parse) {
      for (let start = 0; ;) {
        if (isAfterRow) start = likeRows.take(text, start, takeRow);
        const end = text.indexOf(ROW_END, start);
        if (end < 0 && text.length - start < LONGEST_HELD) return text.slice(start);
        const [piece, wasAfterRow] = [text.slice(start, end < 0 ? undefined : end + ROW_END.length), isAfterRow];
        [inRow, rowsEnded] = [[], 0];
        parse(piece);
        // In a comment, those letters end no row.
        isAfterRow = end >= 0 && rowsEnded === 1 && !piece.includes('<!');
        if (end < 0) return '';
        if (wasAfterRow && isAfterRow) likeRows.learn(piece, inRow);
        start += piece.length;
      }
    },
    open(name, attributes) {
      if (name === 'c') {
        cell = attributes;
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        stored = '';
        hasFormula = false;
      } else if (name === 'row') beginRow(Number(attributes.r ?? row + 1));
      else if (name === 'rPh') inGuide = true;
      else if (name === 'mergeCell') {
        const [first = '', last = first] = attributes.ref?.split(':') ?? [];
        visitor.merged?.(placeOf(first), placeOf(last));
      }
    },
    close(name, text) {
      if (name === 'v' || (name === 't' && !inGuide)) stored += text;
      else if (name === 'c') endCell();
      else if (name === 'f') hasFormula = true;
      else if (name === 'rPh') inGuide = false;
      else if (name === 'row') {
        rowsEnded++;
        visitor.endRow(row);
      }
    },
    isDone: visitor.isDone,
  });
}
