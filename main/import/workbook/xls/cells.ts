import type { CellVisitor, NumberStyle, StoredCell } from '#main/import/workbook/workbook.ts';
import { refuseDamaged } from '#main/import/workbook/refusals.ts';
import { RecordReader, RECORDS, recordsFrom } from './records.ts';

const { formula, packedNumbers, richText, sharedText, number, text, booleanOrError, packedNumber } = RECORDS;
const CELL_RECORDS = new Set([
  formula,
  packedNumbers,
  richText,
  sharedText,
  number,
  text,
  booleanOrError,
  packedNumber,
]);
const COLUMNS = 256;
const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
};

export interface Shared {
  stream: Buffer;
  strings: string[];
  styles: NumberStyle[];
}

type Value = Pick<StoredCell, 'type' | 'text'>;

const numberValue = (value: number): Value => ({ type: 'number', text: String(value) });
const flagValue = (value: number, isError: boolean): Value =>
  isError ? { type: 'error', text: ERRORS[value] ?? '#N/A' } : { type: 'boolean', text: String(value) };

const scratch = Buffer.alloc(8);

/** 30 bits are a whole number, or the top of a double. The other two say which, and whether to divide by 100. */
function unpackNumber(packed: number): number {
  scratch.writeInt32LE(packed & ~3, 4);
  const value = packed & 2 ? packed >> 2 : scratch.readDoubleLE();
  return packed & 1 ? value / 100 : value;
}

/** A formula's stored result. A text follows in a record of its own. */
function resultOf(result: Buffer, stream: Buffer, at: number): Value {
  if (result.readUInt16LE(6) !== 0xffff) return numberValue(result.readDoubleLE());
  if (result[0] === 1 || result[0] === 2) return flagValue(result[2]!, result[0] === 2);
  for (const next of result[0] === 0 ? recordsFrom(stream, at) : []) {
    if (next.type === RECORDS.formulaText) return { type: 'text', text: new RecordReader(stream, next.at).text() };
    if (next.at > at && CELL_RECORDS.has(next.type)) break;
  }
  return { type: 'text', text: '' };
}

function valueOf(record: RecordReader, { stream, strings }: Shared, at: number): Value {
  switch (record.type) {
    case number:
      return numberValue(record.bytes(8).readDoubleLE());
    case packedNumber:
    case packedNumbers:
      return numberValue(unpackNumber(record.u32()));
    case sharedText:
      return { type: 'text', text: strings[record.u32()] ?? refuseDamaged() };
    case formula:
      return resultOf(record.bytes(8), stream, at);
    case booleanOrError:
      return flagValue(record.u8(), record.u8() === 1);
    default:
      return { type: 'text', text: record.text() };
  }
}

/** The places of each row's records, since not every writer keeps them in order. A chart's own cells are passed over. */
function rowsOf(stream: Buffer, start: number): { rows: number[][]; isCut: boolean } {
  const rows: number[][] = [];
  let [depth, lastRow] = [0, 0];
  for (const { type, at } of recordsFrom(stream, start)) {
    if (type === RECORDS.begin) depth++;
    else if (depth === 0) refuseDamaged();
    else if (type === RECORDS.end && --depth === 0) return { rows, isCut: false };
    else if (depth === 1 && CELL_RECORDS.has(type))
      (rows[(lastRow = new RecordReader(stream, at).u16())] ??= []).push(at);
  }
  // The row in which the file ends may lack cells.
  return { rows: rows.slice(0, lastRow), isCut: true };
}

/** Goes through the cells of the sheet that begins at `start`. */
export function walkXlsCells(shared: Shared, start: number, visitor: CellVisitor): void {
  const { rows, isCut } = rowsOf(shared.stream, start);
  if (isCut) (visitor.cutShort ?? refuseDamaged)();
  for (const [row, places] of rows.entries()) {
    if (!places) continue;
    for (const at of places) {
      const record = new RecordReader(shared.stream, at);
      record.u16();
      let column = record.u16();
      do {
        if (column >= COLUMNS) refuseDamaged();
        const style = shared.styles[record.u16()] ?? 'plain';
        const value = valueOf(record, shared, at);
        if (value.text) visitor.cell({ ...value, style, column, address: `R${row + 1}C${column + 1}` });
        column++;
      } while (record.type === packedNumbers && record.remaining > 2);
    }
    visitor.endRow(row + 1);
    if (visitor.isDone?.()) return;
  }
}
