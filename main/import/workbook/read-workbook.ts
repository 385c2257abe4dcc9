import { UserError } from '#app/errors/user-error.ts';
import { importLimits } from '#app/import/limits.ts';
import { OpenQuestion } from '#app/import/question.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import { findDecimalMarks } from '#app/import/table/find-conventions.ts';
import { isNumeral, markShownBy, readNumeral, type DecimalMark } from '#app/text/numerals.ts';
import { memorySource } from '#main/import/byte-source.ts';
import type { ByteSource, ReadNotes, Sink } from '#main/import/format.ts';
import { readTable } from '#main/import/text/read-table.ts';
import { openText } from '#main/import/text/text-file.ts';
import { walkSheet, type SheetRow } from './sheet-rows.ts';
import { openWorkbook, type Sheet, type Workbook } from './workbook-parts.ts';
import { refuseOversized } from './zip-archive.ts';

function hasNumbers(workbook: Workbook, sheet: Sheet): boolean {
  let rows = 0;
  walkSheet(workbook, sheet, { row: ({ cells }) => (rows += Number(cells.some(isNumeral))), isDone: () => rows > 1 });
  return rows > 1;
}

function chooseSheet(workbook: Workbook, name: string | undefined): Sheet {
  const { sheets } = workbook;
  if (name !== undefined) {
    const named = sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
    if (named) return named;
    throw new UserError(
      `there is no sheet "${name}". Choose one of ${sheets.map((sheet) => `"${sheet.name}"`).join(', ')}.`,
    );
  }
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  const candidates = visible.length > 1 ? visible.filter((sheet) => hasNumbers(workbook, sheet)) : visible;
  if (candidates.length > 1) {
    const choices = candidates.map((sheet) => ({ value: sheet.name, label: sheet.name }));
    throw new OpenQuestion({ option: 'sheet', text: 'Several sheets hold numbers. Which has the readings?', choices });
  }
  const sheet = candidates[0] ?? visible[0];
  if (!sheet) throw new UserError('the workbook has no visible sheet of cells.');
  return sheet;
}

/** Numbers that were typed as text, such as `12,5`, are spelled again like the sheet's true numbers. */
function respell(rows: readonly SheetRow[], given: DecimalMark | undefined): void {
  const typedCells = rows.map(({ number, cells, typed }) => ({
    number,
    cells: Array.from(cells, (cell, column) => (typed.includes(column) ? cell : '')),
  }));
  const columns = [...new Set(rows.flatMap(({ typed }) => typed))];
  const marks = given ? undefined : findDecimalMarks(columns, typedCells, [], true);
  for (const { cells, typed } of rows) {
    for (const column of typed) {
      cells[column] = String(readNumeral(cells[column]!, given ?? marks!.get(column)!) ?? cells[column]);
    }
  }
}

/** A sheet as tab-separated text, with a line for each of its rows. */
function textOf(workbook: Workbook, sheet: Sheet, options: ReadOptions, sink: Sink): Buffer {
  const lines: string[] = [];
  const widths: number[] = [];
  const withTypedNumbers: SheetRow[] = [];
  const uncalculated: string[] = [];
  let length = 0;
  const keep = ({ number, cells }: SheetRow): void => {
    length += (lines[number - 1] = cells.join('\t')).length;
    widths[number - 1] = cells.length;
    if (length > importLimits.unpackedWorkbookBytes) refuseOversized();
  };
  walkSheet(workbook, sheet, {
    row: (row) =>
      row.typed.some((column) => markShownBy(row.cells[column]!)) ? withTypedNumbers.push(row) : keep(row),
    uncalculated: (address) => uncalculated.push(address),
  });
  respell(withTypedNumbers, options.decimal);
  withTypedNumbers.forEach(keep);
  if (uncalculated.length > 0) {
    const cells =
      uncalculated.length > 1
        ? `${uncalculated.length} cells, from ${uncalculated[0]} on, have`
        : `Cell ${uncalculated[0]} has`;
    sink.warn(`${cells} a formula but no result. Open the workbook in Excel and save it to calculate them.`);
  }
  const width = widths.reduce((most, cells) => Math.max(most, cells), 0);
  if (length + width * lines.length > importLimits.unpackedWorkbookBytes) refuseOversized();
  return Buffer.from(
    Array.from(lines, (line = '', at) => `${line}${'\t'.repeat(width - (widths[at] ?? 1))}\n`).join(''),
  );
}

/** Reads one sheet with the general reader of tables. */
export async function readWorkbook(source: ByteSource, sink: Sink, options: ReadOptions): Promise<ReadNotes> {
  const workbook = openWorkbook(source);
  const sheet = chooseSheet(workbook, options.sheet);
  const text = await openText(memorySource(source.name, textOf(workbook, sheet, options, sink)), 'utf-8');
  const notes = await readTable(text, { ...options, delimiter: 'tab', decimal: 'point' }, sink);
  return {
    ...notes,
    sheets: workbook.sheets.map(({ name }) => name),
    readAs: { ...notes.readAs, encoding: undefined, delimiter: undefined, decimal: options.decimal, sheet: sheet.name },
  };
}
