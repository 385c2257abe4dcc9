import type { FieldPath } from '#app/springs/field-path.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { childOf, contentOf, type Field } from './field-tree.ts';
import { titleOf } from './headings.ts';

export type Cell = string | number | boolean;

/** A document as one spreadsheet row: each value under its heading, figures in the units shown. */
export function flatten(value: unknown, field: Field, units: DisplayUnits, path: FieldPath = []): [string, Cell][] {
  if (value === undefined || value === null) return [];
  const content = contentOf(field);
  if (content === 'words') return [[titleOf(path), (value as string[]).join(', ')]];
  if (typeof value === 'object') {
    const children = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
    return children.flatMap(([step, child]) => flatten(child, childOf(field, step) ?? {}, units, [...path, step]));
  }
  if (typeof value !== 'number' || !content || content === 'text' || content === 'switch') {
    return [[titleOf(path), value as Cell]];
  }
  return [[units.heading(titleOf(path), content), Number(units.fromSi(value, content).toPrecision(15))]];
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
