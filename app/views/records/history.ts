import type { z } from 'zod';
import type { Difference, HistoryEntry } from '#app/editing/differences.ts';
import type { Column, Table } from '#app/presentation/table.ts';
import { childOf, fieldTree, type Field } from '#app/springs/exchange/field-tree.ts';
import { flatten } from '#app/springs/exchange/flatten.ts';
import { titleOf } from '#app/springs/exchange/headings.ts';
import { springFields } from '#app/springs/exchange/sheet-fields.ts';
import { springTypeOf } from '#app/springs/spring-types.ts';
import type { Spring } from '#app/springs/spring.ts';
import { localTime } from '#app/text/local-time.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { shownApart } from './shown-apart.ts';

export type Author = Pick<HistoryEntry, 'at' | 'user'>;

export interface HistoryLine extends Author {
  item: string;
  before: string;
  now: string;
}

export const authorColumns: Column<Partial<Author>>[] = [
  { title: 'Who', value: ({ user }) => user ?? '' },
  { title: 'When', value: ({ at }) => (at ? localTime(at) : '') },
];

/** The fields of a document. Those of a spring's design depend on its type, whether it is the document or in a test. */
export function documentFields(schema: z.ZodType, document: { type?: string; spring?: Spring }): Field {
  if (document.type) return springFields(springTypeOf(document.type));
  const { properties } = fieldTree(schema);
  return {
    properties: { ...properties, ...(document.spring && { spring: springFields(springTypeOf(document.spring.type)) }) },
  };
}

/** A row that has a name goes by it: `Gauges 104: position`, and not by its place in the list. */
function named(heading: string, { row }: Difference): string {
  return row?.name ? heading.replace(/ \d+/, () => ` "${row.name}"`) : heading;
}

function linesOf(difference: Difference, fields: Field, units: DisplayUnits): Omit<HistoryLine, keyof Author>[] {
  const { path, before, after } = difference;
  // Readings show when they become a run, or correct one.
  if (path[0] === 'typing') return [];
  if (path.length === 0) return [{ item: 'All', before: '', now: after ? 'Added' : 'Deleted' }];
  if (typeof path.at(-1) === 'number' && !(before && after))
    return [{ item: named(titleOf(path), difference), before: '', now: after ? 'Added' : 'Removed' }];
  const field = path.reduce((parent: Field, step) => childOf(parent, step) ?? {}, fields);
  const [was, is] = [new Map(flatten(before, field, units, path)), new Map(flatten(after, field, units, path))];
  // A file's curve is no text to read, and its name and checksum stand for it.
  const headings = [...new Set([...was.keys(), ...is.keys()])].filter((heading) => !heading.endsWith('file: curve'));
  return headings.map((heading) => ({
    item: named(heading, difference),
    ...shownApart(was.get(heading), is.get(heading)),
  }));
}

export function historyTable(entries: readonly HistoryEntry[], fields: Field, units: DisplayUnits): Table<HistoryLine> {
  return {
    title: 'History',
    rows: entries.flatMap(({ differences, ...author }) =>
      differences.flatMap((difference) => linesOf(difference, fields, units)).map((line) => ({ ...author, ...line })),
    ),
    columns: [
      ...authorColumns,
      { title: 'Item', value: ({ item }) => item },
      { title: 'Before', value: ({ before }) => before },
      { title: 'After', value: ({ now }) => now },
    ],
  };
}
