import { sameContent } from '#app/springs/same-content.ts';

export const isGroup = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const idOf = (row: unknown): unknown => (isGroup(row) ? row.id : undefined);

/** Makes rows that share nothing a pair, where no better one is in the way. */
const LEAST_LIKENESS = 0.01;

/** The share of their cells that two rows have in common. Rows with IDs are alike only if those are. */
function likeness(a: unknown, b: unknown): number {
  if (idOf(a) !== undefined) return idOf(a) === idOf(b) ? 1 : -1;
  if (!isGroup(a) || !isGroup(b)) return sameContent(a, b) ? 1 : LEAST_LIKENESS;
  const keys = Object.keys(a);
  return LEAST_LIKENESS + keys.filter((key) => sameContent(a[key], b[key])).length / (keys.length || 1);
}

/**
 * Where each row of `before` is in `after`, edited or not, and -1 for one that has gone. The pairs keep their order and
 * have the greatest total likeness (Needleman and Wunsch).
 */
export function alignRows(before: readonly unknown[], after: readonly unknown[]): number[] {
  const places = before.map(() => -1);
  let [start, rows, columns] = [0, before.length, after.length];
  for (; rows > 0 && columns > 0 && sameContent(before[start], after[start]); start++, rows--, columns--)
    places[start] = start;
  while (rows > 0 && columns > 0 && sameContent(before[start + rows - 1], after[start + columns - 1]))
    places[start + --rows] = start + --columns;

  // The most that the rows from each pair of places onwards can add up to.
  const best = Array.from({ length: rows + 1 }, () => new Float64Array(columns + 1));
  const paired = (row: number, column: number): number =>
    likeness(before[start + row], after[start + column]) + best[row + 1]![column + 1]!;
  for (let row = rows - 1; row >= 0; row--) {
    for (let column = columns - 1; column >= 0; column--)
      best[row]![column] = Math.max(paired(row, column), best[row + 1]![column]!, best[row]![column + 1]!);
  }
  for (let row = 0, column = 0; row < rows && column < columns;) {
    if (best[row]![column] === paired(row, column)) places[start + row++] = start + column++;
    else if (best[row]![column] === best[row + 1]![column]) row++;
    else column++;
  }
  return places;
}
