import { UserError } from '#app/errors/user-error.ts';
import type { ByteSource } from '#main/import/format.ts';
import { builtInStyle, styleOfCode } from '#main/import/workbook/number-styles.ts';
import type { NumberStyle, Sheet } from '#main/import/workbook/workbook.ts';
import { refuseDamaged } from '#main/import/workbook/refusals.ts';
import { walkXlsCells, type Shared } from './cells.ts';
import { openCompoundFile } from './compound-file.ts';
import { RecordReader, RECORDS, recordsFrom } from './records.ts';

const EXCEL_97 = 0x600;
const WORKSHEET = 0;

function refuse(what: string): never {
  throw new UserError(`it is ${what}. In Excel choose File, Save As, "Excel Workbook (*.xlsx)" without a password.`);
}

function workbookStream(source: ByteSource): Buffer {
  const streamOf = openCompoundFile(source);
  const stream = streamOf('Workbook') ?? streamOf('Book');
  if (streamOf('EncryptedPackage')) refuse('a workbook with a password');
  if (!stream)
    throw new UserError('it is an Office document, but no Excel workbook. Export the readings as CSV or .xlsx.');
  if (stream.length < 6 || stream.readUInt16LE(0) !== RECORDS.begin) refuseDamaged();
  if (stream.readUInt16LE(4) !== EXCEL_97) refuse('a workbook of Excel 95 or earlier');
  return stream;
}

/** The worksheets of an Excel 97-2003 file. Its first part lists them, with the strings and styles that they share. */
export function openXls(source: ByteSource): Sheet[] {
  const stream = workbookStream(source);
  const shared: Shared = { stream, strings: [], styles: [] };
  const formats = new Map<number, NumberStyle>();
  const sheets: Sheet[] = [];
  for (const { type, at } of recordsFrom(stream, 0)) {
    const record = new RecordReader(stream, at);
    if (type === RECORDS.end) return sheets;
    if (type === RECORDS.password) refuse('a workbook with a password');
    if (type === RECORDS.format) formats.set(record.u16(), styleOfCode(record.text()));
    else if (type === RECORDS.style) {
      const format = record.bytes(4).readUInt16LE(2);
      shared.styles.push(formats.get(format) ?? builtInStyle(format));
    } else if (type === RECORDS.sharedStrings) {
      for (let left = record.bytes(8).readUInt32LE(4); left > 0; left--) shared.strings.push(record.text());
    } else if (type === RECORDS.sheet) {
      const [start, isHidden, kind, name] = [record.u32(), record.u8() !== 0, record.u8(), record.text(record.u8())];
      if (kind === WORKSHEET)
        sheets.push({ name, isHidden, walkCells: (visitor) => walkXlsCells(shared, start, visitor) });
    }
  }
  return refuseDamaged();
}
