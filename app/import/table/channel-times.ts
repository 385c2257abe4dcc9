import type { TimePlan } from './find-time.ts';
import type { TableLayout } from './layout.ts';

/** The table's first time, and any further ones. */
export function timePlansOf({ time, columns }: TableLayout): TimePlan[] {
  const further = columns.flatMap(({ clockScale: scale }, column) => (scale ? { parts: [{ column, scale }] } : []));
  return time ? [time, ...further] : [];
}

/**
 * For each column, the time columns that it may belong to: those next before it, or next after it in a table that
 * begins with a channel. A rate that the header states for it outranks that, and may leave it with none.
 */
export function timeColumnsOf(layout: TableLayout, rates: readonly (number | undefined)[]): number[][] {
  const { columns } = layout;
  const all = timePlansOf(layout).map(({ parts }) => parts[0]!.column);
  const timesFollow = columns.findIndex(({ role }) => role === 'channel') < all[0]!;
  const found: number[][] = [];
  let [beside, isInUse] = [all.slice(0, 1), true];
  for (const column of timesFollow ? [...columns.keys()].reverse() : columns.keys()) {
    if (all.includes(column)) [beside, isInUse] = [isInUse ? [column] : [...beside, column], false];
    isInUse ||= columns[column]!.role === 'channel';
    const rate = rates[column];
    const agrees = (time: number): boolean => !rate || (rates[time] ?? rate) === rate;
    found[column] = (beside.some(agrees) ? beside : all).filter(agrees);
  }
  return found;
}
