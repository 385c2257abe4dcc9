import type { DateOrder } from '#app/import/read-options.ts';
import { readMissingMarker } from '#app/text/missing-marker.ts';
import { readNumeral } from '#app/text/numerals.ts';
import type { Column } from './layout.ts';
import { readStamp, SECONDS_PER_DAY } from './stamps.ts';

/** A cell's value, NaN for a missing sample, ±∞ for one over range, or nothing if it is not what its column holds. */
export type ReadCell = (cell: string) => number | undefined;

/** Stamps become seconds from the midnight before the first. */
function stampReader(order: DateOrder): ReadCell {
  let firstDay: number | undefined;
  return (cell) => {
    const stamp = readStamp(cell, order);
    if (!stamp) return undefined;
    firstDay ??= stamp.day;
    return (stamp.day === undefined ? 0 : (stamp.day - firstDay!) * SECONDS_PER_DAY) + (stamp.seconds ?? 0);
  };
}

export function cellReader(
  { content, decimal, unit }: Pick<Column, 'content' | 'decimal' | 'unit'>,
  order?: DateOrder,
): ReadCell {
  if (content === 'stamp') return stampReader(order ?? 'day-first');
  // A dead gauge repeats one marker in every row.
  let [lastMarker, meaning] = ['', NaN];
  return (cell) => {
    if (cell === '') return NaN;
    if (cell === lastMarker) return meaning;
    const value =
      readNumeral(cell, decimal) ??
      (unit && cell.endsWith(unit) ? readNumeral(cell.slice(0, -unit.length).trim(), decimal) : undefined);
    const marked = value === undefined ? readMissingMarker(cell) : undefined;
    if (marked !== undefined) [lastMarker, meaning] = [cell, marked];
    return value ?? marked;
  };
}
