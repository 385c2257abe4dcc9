import { UserError } from '#app/errors/user-error.ts';
import { clipboardCells } from '#app/presentation/paste-rows.ts';
import { fieldPath } from '#app/springs/field-path.ts';
import type { SpringType } from '#app/springs/spring-type.ts';
import { springTypes } from '#app/springs/spring-types.ts';
import { plainName } from '#app/text/words.ts';
import type { Entry, EntryKind } from './entry.ts';
import { titleOf } from './headings.ts';
import { materialFields, specimenFields, springFields } from './sheet-fields.ts';
import { overlay, rowReader, type Row } from './unflatten.ts';

/** A sheet as it was read: the rows with something in them, by their row numbers. */
export interface SheetCells {
  name: string;
  rows: { number: number; cells: Row }[];
}

type RowReader = (row: Row) => Record<string, unknown>;

const textOf = (cell: Row[number]): string => (cell === undefined || typeof cell === 'object' ? '' : String(cell));

function kindOf(sheetName: string): EntryKind {
  return (['material', 'specimen'] as const).find((kind) => plainName(sheetName) === `${kind}s`) ?? 'spring';
}

function typeOf(cell: string, sheetName: string): SpringType {
  const name = cell || sheetName;
  const found = springTypes.find(({ type, label }) => [type, label].map(plainName).includes(plainName(name)));
  if (found) return found;
  const labels = springTypes.map(({ label }) => label).join('; ');
  const fault = cell ? `"${cell}" is not a type of spring` : 'a value is needed';
  throw new UserError(`Type: ${fault}. Use one of these: ${labels}`);
}

/** A row's type, which settles what its design columns mean, is in its Type cell or else is the name of the sheet. */
function springReader(headings: readonly string[], sheetName: string): RowReader {
  const typeColumn = headings.map(plainName).indexOf('type');
  const readers = new Map<SpringType, RowReader>();
  return (row) => {
    const type = typeOf(textOf(row[typeColumn]), sheetName);
    if (!readers.has(type)) readers.set(type, rowReader(headings, springFields(type)));
    return { ...readers.get(type)!(row), type: type.type };
  };
}

function readerOf(kind: EntryKind, headings: readonly string[], sheetName: string): RowReader {
  if (kind === 'spring') return springReader(headings, sheetName);
  return rowReader(headings, kind === 'material' ? materialFields() : specimenFields());
}

/** The design of another type of spring has nothing to give. */
function over(existing: { type?: unknown } | undefined, fields: Record<string, unknown>): object {
  return overlay(existing?.type === fields.type ? existing : { ...existing, design: undefined }, fields) ?? {};
}

/** The rows under a sheet's headings, which are the first row with a Name cell. Undefined if there is no such row. */
export function sheetEntries({ name, rows }: SheetCells): Entry[] | undefined {
  const headingRow = rows.findIndex(({ cells }) => cells.some((cell) => plainName(textOf(cell)) === 'name'));
  if (headingRow < 0) return undefined;
  const headings = Array.from(rows[headingRow]!.cells, (cell) => textOf(cell).trim());
  const titleColumns = ['partnumber', 'name'].map((heading) => headings.map(plainName).indexOf(heading));
  const kind = kindOf(name);
  const read = readerOf(kind, headings, name);
  return rows.slice(headingRow + 1).map(({ number, cells }) => ({
    kind,
    place: `${name}, row ${number}`,
    title: titleColumns.flatMap((column) => textOf(cells[column]) || []).join(' '),
    read: () => read(cells),
    over,
    nameField: (dotted) => titleOf(fieldPath(dotted)),
  }));
}

/** The name under which rows from the clipboard are sent for import. */
export const PASTED_ROWS = 'Pasted rows';

export function pastedSheet(text: string): SheetCells {
  const rows = clipboardCells(text).map((cells, index) => ({
    number: index + 1,
    cells: cells.map((cell) => cell || undefined),
  }));
  return { name: PASTED_ROWS, rows: rows.filter(({ cells }) => cells.some(Boolean)) };
}
