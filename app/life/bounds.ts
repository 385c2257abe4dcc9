export type Bounds = [lower: number, upper: number];

/** With fewer failures than this, a fit understates its scatter and its own uncertainty. */
export const FEW_FAILURES = 10;

/** The confidence of one of two bounds alone. */
export function oneSided(confidence: number): number {
  return Number(((1 + confidence) / 2).toPrecision(12));
}
