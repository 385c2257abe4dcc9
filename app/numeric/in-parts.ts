const PART_LENGTH = 1024;

/**
 * Runs a hot loop over a long array a part at a time. V8 compiles a function that is called often far better than one
 * that it finds in the middle of a long loop: that one it throws away at every return. Give each number that such a loop carries
 * a `let` of its own: one that comes out of a list of several stays boxed.
 */
export function inParts(length: number, loop: (start: number, end: number) => void): void {
  for (let start = 0; start < length; start += PART_LENGTH) loop(start, Math.min(length, start + PART_LENGTH));
}
