/** A figure that has been through a spreadsheet in another unit comes back within this of itself. */
const ROUND_TRIP_ERROR = 1e-12;

/** Whether two JSON values say the same, whatever the order of their keys and the last digits of their numbers. */
export function sameContent(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= ROUND_TRIP_ERROR * Math.abs(a);
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].every((key) => sameContent(Reflect.get(a, key), Reflect.get(b, key)));
}
