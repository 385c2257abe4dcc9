import { UserError } from '#app/errors/user-error.ts';
import { OpenQuestion } from '#app/import/question.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import { findDecimalMarks, type Cells } from '#app/import/table/find-conventions.ts';
import { isNumeral, markShownBy, readNumeral, type DecimalMark } from '#app/text/numerals.ts';
import { anyOf } from '#app/text/any-of.ts';
import { listedInQuotes } from '#app/text/words.ts';
import type { ByteSource, ReadNotes, Sink } from '#main/import/format.ts';
import { readExport } from '#main/import/text/text-format.ts';
import { openText } from '#main/import/text/text-file.ts';
import { walkSheet, type SheetCell, type SheetRow } from './sheet-rows.ts';
import { SheetText } from './sheet-text.ts';
import type { Sheet } from './workbook.ts';

/** What a testing machine's export calls the sheets beside its readings. */
const isAboutTheTest = anyOf(String.raw`(?:results?|statistics?|parameters?|ergebnisse|statistik)(?: .*)?`);

async function withNumbers(sheets: readonly Sheet[]): Promise<Sheet[]> {
  const found: Sheet[] = [];
  for (const sheet of sheets) {
    let rows = 0;
    await walkSheet(sheet, {
      row: ({ cells }) => (rows += Number(cells.some(({ text }) => isNumeral(text)))),
      cutShort() {},
      isDone: () => rows > 1,
    });
    if (rows > 1) found.push(sheet);
  }
  return found;
}

async function chooseSheet(sheets: readonly Sheet[], name: string | undefined, sink: Sink): Promise<Sheet> {
  if (name !== undefined) {
    const named = sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
    if (named) return named;
    throw new UserError(
      `there is no sheet "${name}". Choose one of ${sheets.map((sheet) => `"${sheet.name}"`).join(', ')}.`,
    );
  }
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  const candidates = visible.length > 1 ? await withNumbers(visible) : visible;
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
  const typedIn = ({ cells }: SheetRow): SheetCell[] => cells.filter(({ isTyped }) => isTyped);
  const columns = new Set<number>();
  for (const row of rows) for (const { column } of typedIn(row)) columns.add(column);
  function* typedRows(): Generator<Cells> {
    for (const row of rows) {
      const cells: string[] = [];
      for (const { column, text } of typedIn(row)) cells[column] = text;
      yield { number: row.number, cells };
    }
  }
  const marks = given ? undefined : findDecimalMarks([...columns], typedRows(), [], true);
  for (const row of rows) {
    for (const cell of typedIn(row)) {
      cell.text = String(readNumeral(cell.text, given ?? marks!.get(cell.column)!) ?? cell.text);
    }
  }
}

async function textOf(sheet: Sheet, text: SheetText, options: ReadOptions, sink: Sink): Promise<ByteSource> {
  const withTypedNumbers: SheetRow[] = [];
  const uncalculated = { count: 0, first: '' };
  await walkSheet(sheet, {
    row: (row) =>
      row.cells.some((cell) => cell.isTyped && markShownBy(cell.text)) ? withTypedNumbers.push(row) : text.add(row),
    uncalculated: (address) => uncalculated.count++ || (uncalculated.first = address),
    cutShort: () => sink.warn('The file is cut short. The last rows of the sheet may be lacking.'),
  });
  respell(withTypedNumbers, options.decimal);
  for (const row of withTypedNumbers) text.add(row);
  const { count, first } = uncalculated;
  if (count > 0) {
    const cells = count > 1 ? `${count} cells, from ${first} on, have` : `Cell ${first} has`;
    sink.warn(`${cells} a formula but no result. Open the workbook in Excel and save it to calculate them.`);
  }
  return text.source(sheet.name);
}

/** Reads one sheet with the general reader of tables. */
export async function readWorkbook(sheets: readonly Sheet[], sink: Sink, options: ReadOptions): Promise<ReadNotes> {
  const sheet = await chooseSheet(sheets, options.sheet, sink);
  const text = new SheetText();
  const { dialect, ...notes } = await textOf(sheet, text, options, sink)
    .then((source) => openText(source, 'utf-8'))
    .then((file) => readExport(file, { ...options, delimiter: 'tab', decimal: 'point' }, sink))
    .finally(() => text.close());
  return {
    ...notes,
    sheets: sheets.map(({ name }) => name),
    readAs: { ...notes.readAs, encoding: undefined, delimiter: undefined, decimal: options.decimal, sheet: sheet.name },
  };
}
