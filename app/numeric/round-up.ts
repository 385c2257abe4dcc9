/** Rounds up, except a value that only rounding error has put above a whole number. */
export function roundUp(value: number): number {
  return Math.ceil(value * (1 - 1e-9));
}
