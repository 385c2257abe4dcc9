import { UserError } from '#app/errors/user-error.ts';
import { findTable } from '#app/import/table/find-table.ts';
import type { LayoutHints, TableSample } from '#app/import/table/layout.ts';
import { filledWidth, type Row } from '#app/import/table/rows.ts';
import { mended } from './mends.ts';
import { sampleTable } from './sample-table.ts';
import { LINE_FEED, RETURN, type TextFile } from './text-file.ts';

// With the comma as both separator and decimal mark, `+12,50,-10,00` can still be read, if every reading has a sign.

const [PLUS, COMMA, MINUS, POINT, SPACE, ZERO] = [0x2b, 0x2c, 0x2d, 0x2e, 0x20, 0x30];

/** Whether a signed whole number is followed by bare digits, in a column where a reading would have a sign. */
export function hasSplitDecimal({ cells, kinds }: Row, isSigned = (_column: number) => true): boolean {
  if (cells.some((cell, at) => kinds[at] === 'number' && cell.includes('.'))) return false;
  return cells.some(
    (cell, at) => /^[+-] *\d+$/.test(cell) && /^\d+(?:e[+-]?\d+)?$/i.test(cells[at + 1] ?? '') && isSigned(at + 1),
  );
}

/** A file that writes plus signs gives a sign to every reading. */
function mayHaveSplitDecimals(rows: readonly Row[]): boolean {
  const split = rows.filter((row) => filledWidth(row) > 1 && hasSplitDecimal(row));
  return split.some(({ cells }) => cells.some((cell) => /^\+ *\d+$/.test(cell)));
}

/** Turns the comma after each signed whole number into a point, if a digit follows it. */
function joinDecimals(bytes: Buffer): void {
  const isDigit = (at: number): boolean => (bytes[at]! - ZERO) >>> 0 < 10 && at < bytes.length;
  let startsCell = true;
  for (let at = 0; at < bytes.length; at++) {
    if (startsCell && (bytes[at] === PLUS || bytes[at] === MINUS)) {
      let end = at + 1;
      while (bytes[end] === SPACE) end++;
      const first = end;
      while (isDigit(end)) end++;
      if (end > first && bytes[end] === COMMA && isDigit(end + 1)) bytes[end] = POINT;
    }
    const byte = bytes[at];
    startsCell = byte === COMMA || byte === LINE_FEED || byte === RETURN || (startsCell && byte === SPACE);
  }
}

/** Where commas also stand inside the numbers, joins each number again, if that gives every title its one value. */
export function withWholeNumbers(file: TextFile, hints: LayoutHints): { file: TextFile; sample: TableSample } {
  const plain = { file, sample: sampleTable(file, hints) };
  const { delimiter, rows } = plain.sample;
  if (delimiter !== 'comma' || !(hints.splitsDecimals ?? mayHaveSplitDecimals(rows))) return plain;
  const joined = mended(file, joinDecimals);
  const sample = sampleTable(joined, { ...hints, delimiter });
  const { names, body } = findTable(sample.rows, delimiter, hints) ?? {};
  const titles = names?.cells.findLastIndex((cell) => cell && !/^(?:message|comment)/i.test(cell));
  const fitting = body?.rows.filter(
    (row) => names && filledWidth(row) <= filledWidth(names) && row.cells.length > titles!,
  );
  if (body && fitting!.length * 2 > body.rows.length) {
    const isSplit = ({ number, cells }: Row): boolean => rows[number - rows[0]!.number]?.cells.length !== cells.length;
    return body.rows.some(isSplit) ? { file: joined, sample } : plain;
  }
  if (!hints.splitsDecimals) return plain;
  throw new UserError(
    'commas stand both between the numbers and inside them, and the values do not line up with the titles. ' +
      'Save the file with semicolons or tabs between the columns.',
  );
}
