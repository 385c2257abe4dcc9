/** Replaces the position of a reversal that has been counted. */
export const CLOSED = -1;

/**
 * A range below the one before it and not above the one after it is a closed cycle, whatever surrounds it. Unlike the
 * stack of open reversals, finding these needs no branch that depends on the signal, so it is fast on noise.
 * Writes where each starts into `starts`, and returns how many there are.
 */
export function findInnermost(values: Float64Array, count: number, starts: Int32Array): number {
  const end = count | 0;
  let found = 0;
  let previous = +values[0]!;
  let before = 0;
  let range = 0;
  for (let index = 1; index < end; index++) {
    const value = values[index]!;
    const after = Math.abs(value - previous);
    starts[found] = index - 2;
    found = (found + (+(range < before) & +(range <= after))) | 0;
    previous = value;
    before = range;
    range = after;
  }
  return found;
}

/** Moves the reversals that are still open to the front, and returns how many there are. */
export function dropClosed(values: Float64Array, positions: Float64Array, count: number): number {
  const end = count | 0;
  let left = 0;
  for (let index = 0; index < end; index++) {
    const position = positions[index]!;
    values[left] = values[index]!;
    positions[left] = position;
    left = (left + +(position > CLOSED)) | 0;
  }
  return left;
}
