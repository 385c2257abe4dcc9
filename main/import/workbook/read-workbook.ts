import { UserError } from '#app/errors/user-error.ts';
import { importLimits } from '#app/import/limits.ts';
import { OpenQuestion } from '#app/import/question.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import { findDecimalMarks } from '#app/import/table/find-conventions.ts';
import { isNumeral, markShownBy, readNumeral, type DecimalMark } from '#app/text/numerals.ts';
import { anyOf } from '#app/text/any-of.ts';
import { listedInQuotes } from '#app/text/words.ts';
import { memorySource } from '#main/import/byte-source.ts';
import type { ReadNotes, Sink } from '#main/import/format.ts';
import { readExport } from '#main/import/text/text-format.ts';
import { openText } from '#main/import/text/text-file.ts';
import { walkSheet, type SheetRow } from './sheet-rows.ts';
import type { Sheet } from './workbook.ts';
import { refuseOversized } from './zip-archive.ts';

/** What a testing machine's export calls the sheets beside its readings. */
const isAboutTheTest = anyOf(String.raw`(?:results?|statistics?|parameters?|ergebnisse|statistik)(?: .*)?`);

function hasNumbers(sheet: Sheet): boolean {
  let rows = 0;
  walkSheet(sheet, {
    row: ({ cells }) => (rows += Number(cells.some(isNumeral))),
    cutShort() {},
    isDone: () => rows > 1,
  });
  return rows > 1;
}

function chooseSheet(sheets: readonly Sheet[], name: string | undefined, sink: Sink): Sheet {
  if (name !== undefined) {
    const named = sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
    if (named) return named;
    throw new UserError(
      `there is no sheet "${name}". Choose one of ${sheets.map((sheet) => `"${sheet.name}"`).join(', ')}.`,
    );
  }
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  const candidates = visible.length > 1 ? visible.filter(hasNumbers) : visible;
  const [readings, ...rivals] = candidates.filter((sheet) => !isAboutTheTest(sheet.name));
  if (readings && rivals.length === 0 && candidates.length > 1) {
    const others = listedInQuotes(candidates.filter((sheet) => sheet !== readings).map((sheet) => sheet.name));
    sink.warn(`The sheet "${readings.name}" was read, and not ${others}.`);
    return readings;
  }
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
function textOf(sheet: Sheet, options: ReadOptions, sink: Sink): Buffer {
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
  walkSheet(sheet, {
    row: (row) =>
      row.typed.some((column) => markShownBy(row.cells[column]!)) ? withTypedNumbers.push(row) : keep(row),
    uncalculated: (address) => uncalculated.push(address),
    cutShort: () => sink.warn('The file is cut short. The last rows of the sheet may be lacking.'),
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
export async function readWorkbook(sheets: readonly Sheet[], sink: Sink, options: ReadOptions): Promise<ReadNotes> {
  const sheet = chooseSheet(sheets, options.sheet, sink);
  const text = await openText(memorySource(sheet.name, textOf(sheet, options, sink)), 'utf-8');
  const { dialect, ...notes } = await readExport(text, { ...options, delimiter: 'tab', decimal: 'point' }, sink);
  return {
    ...notes,
    sheets: sheets.map(({ name }) => name),
    readAs: { ...notes.readAs, encoding: undefined, delimiter: undefined, decimal: options.decimal, sheet: sheet.name },
  };
}
