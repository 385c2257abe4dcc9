import type { FieldPath } from '#app/springs/field-path.ts';
import { sameContent } from '#app/springs/same-content.ts';
import { alignRows, isGroup } from './align-rows.ts';

/** One value, row or part that was changed, added or removed. */
export interface Difference {
  path: FieldPath;
  /** The outermost row on the path, which outlasts its place in the list. */
  row?: { id?: string; name?: string };
  before?: unknown;
  after?: unknown;
}

/** One saved change. */
export interface HistoryEntry {
  /** ISO 8601. */
  at: string;
  /** The account that was logged in on the computer. */
  user: string;
  differences: Difference[];
}

const isTable = (value: unknown): value is Record<string, string>[] => Array.isArray(value) && value.every(isGroup);

export function differences(
  before: unknown,
  after: unknown,
  path: FieldPath = [],
  row?: Difference['row'],
): Difference[] {
  if (sameContent(before, after)) return [];
  if (isGroup(before) && isGroup(after))
    return Object.keys({ ...before, ...after }).flatMap((key) =>
      differences(before[key], after[key], [...path, key], row),
    );
  if (!isTable(before) || !isTable(after)) return [{ path, row, before, after }];
  const places = alignRows(before, after);
  const ofRow = (index: number, was?: Record<string, string>, is?: Record<string, string>): Difference[] =>
    differences(was, is, [...path, index], row ?? { id: (is ?? was)!.id, name: (is ?? was)!.name });
  return [
    ...places.flatMap((place, index) => ofRow(place < 0 ? index : place, before[index], after[place])),
    ...after.flatMap((added, index) => (places.includes(index) ? [] : ofRow(index, undefined, added))),
  ];
}
