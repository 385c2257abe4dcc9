/** ME-Systeme converters span 105 % of the nominal range. */
export const HEADROOM = 1.05;

/** An offset-binary value in the unit of `range`. */
export function bipolar(counts: number, bits: number, range: number): number {
  const middle = 2 ** (bits - 1);
  return ((unclipped(counts, bits) - middle) / middle) * HEADROOM * range;
}

/** The counts, or ±∞ on a rail, where the input is clipped. */
export function unclipped(counts: number, bits: number): number {
  if (counts === 0) return -Infinity;
  return counts === 2 ** bits - 1 ? Infinity : counts;
}
