import { messageOf, UserError } from '#app/errors/user-error.ts';
import { plainName } from '#app/text/words.ts';
import { readYesNo } from '#app/text/yes-no.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { Kind } from '#app/units/kinds.ts';
import { parseQuantity } from '#app/units/parse-quantity.ts';
import { splitTitle } from '#app/units/title.ts';

export interface Option<Value = unknown> {
  value: Value;
  label: string;
}

/** A column that a user types in: a figure with `kind`, a choice with `options`, a tick with `checkbox`, or else text. */
export interface EditColumn<Row> {
  key: keyof Row & string;
  title: string;
  kind?: Kind;
  options?: readonly Option[];
  checkbox?: boolean;
  /** Reads a pasted cell, where importing has words of its own for it. */
  read?(text: string): unknown;
  /** An empty cell is undefined. */
  optional?: boolean;
  placeholder?: string;
  hint?: string;
  /** In pixels. */
  width?: number;
}

interface Target<Row> {
  column: EditColumn<Row>;
  /** From a pasted heading such as `Load (kgf)`. */
  unit?: string;
}

/** The cells of text that a spreadsheet put on the clipboard. A cell with a line break or a tab comes in quotes. */
export function clipboardCells(text: string): string[][] {
  const rows: string[][] = [[]];
  for (const [, quoted, bare, end] of text.matchAll(
    /(?:"((?:[^"]|"")*)"(?=[\t\r\n]|$)|([^\t\r\n]*))(\t|\r\n?|\n|$)/g,
  )) {
    rows.at(-1)!.push((quoted?.replaceAll('""', '"') ?? bare!).trim());
    if (end !== '\t') rows.push([]);
  }
  // In a single column an empty line is an empty cell, and those below it must keep their rows.
  const isColumn = rows.every((cells) => cells.length <= 1);
  return isColumn
    ? rows.slice(0, rows.findLastIndex(([cell]) => cell) + 1)
    : rows.filter((cells) => cells.some(Boolean));
}

/** A table numbers its own rows. */
const isRowNumber = (heading: string): boolean => /^(?:no\.?|nr\.?|#)$/i.test(heading);

function headingTarget<Row>(heading: string, columns: readonly EditColumn<Row>[]): Target<Row> | undefined {
  const named = (title: string): EditColumn<Row> | undefined =>
    columns.find((column) =>
      [column.title, column.options ? column.title : column.key].map(plainName).includes(plainName(title)),
    );
  const { name, unit } = named(heading) ? { name: heading, unit: '' } : splitTitle(heading);
  const column = named(name);
  return column && { column, unit };
}

function cellValue<Row>(text: string, { column, unit }: Target<Row>, units: DisplayUnits): unknown {
  if (column.read) return column.read(text);
  if (column.checkbox) return plainName(text) === plainName(column.title) || readYesNo(text);
  if (!text && column.optional) return undefined;
  if (!column.kind && !column.options) return text;
  if (!text) throw new UserError('a value is needed');
  if (column.kind) return parseQuantity(text, column.kind, unit || units.label(column.kind));
  const options = column.options ?? [];
  const option = options.find(({ value, label }) =>
    [String(value), label].some((name) => plainName(name) === plainName(text)),
  );
  if (!option) throw new UserError(`"${text}" is not one of ${options.map(({ label }) => label).join(', ')}`);
  return option.value;
}

/** Where each pasted column goes: by its heading when the first line holds headings, and otherwise by its place. */
function targetsOf<Row>(
  cells: string[][],
  columns: readonly EditColumn<Row>[],
  first: number,
): [(Target<Row> | undefined)[], number] {
  const headings = cells[0] ?? [];
  const byHeading = headings.map((heading) => headingTarget(heading, columns));
  if (byHeading.filter(Boolean).length * 2 < headings.length || cells.length < 2) {
    return [columns.slice(first).map((column) => ({ column })), 0];
  }
  const unknown = headings.find((heading, index) => !byHeading[index] && !isRowNumber(heading));
  if (unknown === undefined) return [byHeading, 1];
  const titles = columns.map(({ title }) => title).join(', ');
  throw new UserError(`Nothing was pasted: there is no column "${unknown}". The columns are ${titles}.`);
}

export interface Paste<Row> {
  text: string;
  at: { row: number; column: number };
  rows: readonly Row[];
  columns: readonly EditColumn<Row>[];
  newRow(rows: readonly Row[]): Row;
}

/** The rows after a paste, with more added as needed. One bad cell refuses the whole paste, and is named. */
export function pasteRows<Row>({ text, at, rows, columns, newRow }: Paste<Row>, units: DisplayUnits): Row[] {
  const lines = clipboardCells(text);
  const [targets, headingLines] = targetsOf(lines, columns, at.column);
  const result = [...rows];
  lines.slice(headingLines).forEach((cells, offset) => {
    const place = `Nothing was pasted: line ${offset + headingLines + 1}`;
    if (cells.slice(targets.length).some(Boolean))
      throw new UserError(`${place} has more cells than the table has columns.`);
    const row = { ...(result[at.row + offset] ?? newRow(result)) } as Record<string, unknown>;
    targets.slice(0, cells.length).forEach((target, index) => {
      if (!target) return;
      try {
        row[target.column.key] = cellValue(cells[index]!, target, units);
      } catch (error) {
        throw new UserError(`${place}, ${target.column.title}: ${messageOf(error)}.`);
      }
    });
    result[at.row + offset] = row as Row;
  });
  return result;
}
