import { sameContent } from '#app/springs/same-content.ts';
import { alignRows, idOf, isGroup } from './align-rows.ts';

/** What was made of a value. */
export interface Edit<Value> {
  before: Value;
  after: Value;
}

export const reversed = <Value>({ before, after }: Edit<Value>): Edit<Value> => ({ before: after, after: before });

const CLASH = Symbol('clash');

/** The new rows, by the row of the earlier list that they follow: -1 at the top. */
function addedRows(rows: readonly unknown[], places: readonly number[]): Map<number, unknown[]> {
  const origins = new Map(places.map((place, origin) => [place, origin]));
  const added = new Map<number, unknown[]>();
  let last = -1;
  rows.forEach((row, place) => {
    if (origins.has(place)) last = origins.get(place)!;
    else added.set(last, [...(added.get(last) ?? []), row]);
  });
  return added;
}

function mergeRows(base: unknown[], mine: unknown[], theirs: unknown[]): unknown {
  const [myPlaces, theirPlaces] = [alignRows(base, mine), alignRows(base, theirs)];
  const [myRows, theirRows] = [addedRows(mine, myPlaces), addedRows(theirs, theirPlaces)];
  const theirIds = new Set([...theirRows.values()].flat().map(idOf));
  const addedAfter = (origin: number): unknown[] => [
    ...(myRows.get(origin) ?? []).filter((row) => idOf(row) === undefined || !theirIds.has(idOf(row))),
    ...(theirRows.get(origin) ?? []),
  ];
  const rows = base.flatMap((row, origin) => [
    mergeValues(row, mine[myPlaces[origin]!], theirs[theirPlaces[origin]!]),
    ...addedAfter(origin),
  ]);
  return rows.includes(CLASH) ? CLASH : [...addedAfter(-1), ...rows.filter((row) => row !== undefined)];
}

function mergeValues(base: unknown, mine: unknown, theirs: unknown): unknown {
  if (sameContent(base, mine) || sameContent(mine, theirs)) return theirs;
  if (isGroup(base) && isGroup(mine) && isGroup(theirs)) {
    const keys = Object.keys({ ...base, ...theirs, ...mine });
    const entries = keys.map((key) => [key, mergeValues(base[key], mine[key], theirs[key])]);
    if (entries.some(([, value]) => value === CLASH)) return CLASH;
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }
  if (sameContent(base, theirs)) return mine;
  return Array.isArray(base) && Array.isArray(mine) && Array.isArray(theirs) ? mergeRows(base, mine, theirs) : CLASH;
}

/**
 * Makes an edit in a document that may have changed since the edit began: a three-way merge, value by value and row by row.
 * Undefined where both changed one value, or one deleted what the other changed. Parts that stay the same keep their identity.
 *
 *     before  { title: 'A', runs: [road] }
 *     after   { title: 'B', runs: [road] }
 *     present { title: 'A', runs: [road, rig] }  →  { title: 'B', runs: [road, rig] }
 */
export function merge<Value extends object>({ before, after }: Edit<Value>, present: Value): Value | undefined {
  const merged = mergeValues(before, after, present);
  return merged === CLASH ? undefined : (merged as Value);
}
