import type { FieldPath } from '#app/springs/field-path.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { Kind } from '#app/units/kinds.ts';
import { childOf, contentOf, type Field } from './field-tree.ts';
import { titleOf } from './headings.ts';

export type Cell = string | number | boolean;

/** One value of a document, in SI. */
export interface Input {
  path: FieldPath;
  value: Cell;
  kind?: Kind;
}

export function inputsOf(value: unknown, field: Field, path: FieldPath = []): Input[] {
  if (value === undefined || value === null) return [];
  const content = contentOf(field);
  if (content === 'words') return [{ path, value: (value as string[]).join(', ') }];
  if (typeof value === 'object') {
    const children = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
    return children.flatMap(([step, child]) => inputsOf(child, childOf(field, step) ?? {}, [...path, step]));
  }
  const isFigure = typeof value === 'number' && content && content !== 'text' && content !== 'switch';
  return [isFigure ? { path, value, kind: content } : { path, value: value as Cell }];
}

/** A document as one spreadsheet row: each value under its heading, figures in the units shown. */
export function flatten(document: unknown, field: Field, units: DisplayUnits, from: FieldPath = []): [string, Cell][] {
  return inputsOf(document, field, from).map(({ path, value, kind }) => [
    units.heading(titleOf(path), kind),
    kind ? Number(units.fromSi(value as number, kind).toPrecision(15)) : value,
  ]);
}

/** The headings of all rows. One that a later row brings goes after its neighbour there, keeping each leaf together. */
export function mergeHeadings(rows: Iterable<ReadonlyMap<string, unknown>>): string[] {
  const headings: string[] = [];
  const known = new Set<string>();
  for (const row of rows) {
    let previous = '';
    for (const heading of row.keys()) {
      if (!known.has(heading)) headings.splice(headings.indexOf(previous) + 1, 0, heading);
      known.add(heading);
      previous = heading;
    }
  }
  return headings;
}
