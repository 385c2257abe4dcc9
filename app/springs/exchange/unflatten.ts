import { messageOf, UserError } from '#app/errors/user-error.ts';
import type { FieldPath } from '#app/springs/field-path.ts';
import { splitTags } from '#app/springs/spring.ts';
import { readYesNo } from '#app/text/yes-no.ts';
import { parseQuantity } from '#app/units/parse-quantity.ts';
import type { Field } from './field-tree.ts';
import type { Cell } from './flatten.ts';
import { columnOf, COMPUTED, titleOf, type Column } from './headings.ts';

/** A cell with something in it: a value, or the reason why it has no usable one. */
export type FilledCell = Cell | { fault: string };

export type Row = readonly (FilledCell | undefined)[];

type Container = Record<string | number, unknown>;

function valueOf(cell: FilledCell, { content, unit }: Column): unknown {
  if (typeof cell === 'object') throw new UserError(cell.fault);
  const text = String(cell);
  if (content === 'text') return text;
  if (content === 'switch') return readYesNo(text);
  return content === 'words' ? splitTags(text) : parseQuantity(typeof cell === 'number' ? cell : text, content, unit);
}

function place(document: Container, path: FieldPath, value: unknown): void {
  let container = document;
  for (const [depth, step] of path.slice(0, -1).entries()) {
    container = (container[step] ??= typeof path[depth + 1] === 'number' ? [] : {}) as Container;
  }
  const key = path.at(-1)!;
  if (value === undefined) return void (container[key] ??= undefined);
  if (container[key] !== undefined) throw new UserError(`another column also gives ${titleOf(path)}: delete one`);
  container[key] = value;
}

const isContainer = (value: unknown): value is Container => typeof value === 'object' && value !== null;

/**
 * A row laid over what the catalogue has: a value without a column stays, and an empty cell clears its own. A leaf or other
 * part that is left with nothing goes.
 */
export function overlay(existing: unknown, row: unknown): unknown {
  if (!isContainer(row) || (Array.isArray(row) && row.some((word) => typeof word === 'string'))) return row;
  const below = isContainer(existing) ? existing : {};
  const entries = Object.keys({ ...below, ...row }).map(
    (key) => [key, key in row ? overlay(below[key], row[key]) : below[key]] as const,
  );
  const filled = entries.filter(([, value]) => value !== undefined);
  if (filled.length === 0) return undefined;
  return Array.isArray(row) ? Object.assign([], Object.fromEntries(filled)) : Object.fromEntries(filled);
}

function columnOrFault(heading: string, tree: Field): Column | { fault: string } {
  try {
    return columnOf(heading, tree);
  } catch (fault) {
    return { fault: messageOf(fault) };
  }
}

/**
 * Makes a function that turns one row under these headings into a document in SI, or throws every fault of the row.
 * A key whose cell is empty is there and undefined; a key without a column is absent.
 */
export function rowReader(headings: readonly string[], tree: Field): (row: Row) => Container {
  const columns = headings.map((heading) => columnOrFault(heading, tree));
  return (row) => {
    const document: Container = {};
    for (const column of columns) if ('path' in column) place(document, column.path, undefined);
    const faults: string[] = [];
    for (const [index, cell] of row.entries()) {
      const heading = headings[index] || `Column ${index + 1}`;
      const column = columns[index] ?? { fault: 'this column has no heading' };
      if (cell === undefined || heading.toLowerCase().startsWith(COMPUTED)) continue;
      try {
        if ('fault' in column) throw new UserError(column.fault);
        place(document, column.path, valueOf(cell, column));
      } catch (fault) {
        faults.push(`${heading}: ${messageOf(fault)}`);
      }
    }
    if (faults.length > 0) throw new UserError(faults.join('\n'));
    return document;
  };
}
