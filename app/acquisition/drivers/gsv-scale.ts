/** ME-Systeme converters span 105 % of the nominal range. */
export const HEADROOM = 1.05;

/** An offset-binary value in the unit of `range`. Either rail means that the input is clipped. */
export function bipolar(counts: number, bits: number, range: number): number {
  const middle = 2 ** (bits - 1);
  return isClipped(counts, bits) ? NaN : ((counts - middle) / middle) * HEADROOM * range;
}

export function isClipped(counts: number, bits: number): boolean {
  return counts === 0 || counts === 2 ** bits - 1;
}
