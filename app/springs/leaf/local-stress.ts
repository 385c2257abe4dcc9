import type { Section } from './cantilever.ts';

/** The least concentration that Yum, Kim and Shin found, with the hole chamfered to 1.8 times its diameter. */
export const CHAMFERED_HOLE_FACTOR = 1.6;

/** At the edge of an unclamped leaf's centre hole, from the bending stress of the whole section there. */
export function holeStress(nominalStress: number, holeFactor = CHAMFERED_HOLE_FACTOR): number {
  return holeFactor * nominalStress;
}

/** The eye as an open ring under a force along the leaf: bending about its mean radius, plus tension. */
export function eyeStress(force: number, innerDiameter: number, { width, thickness }: Section): number {
  return (3 * force * (innerDiameter + thickness)) / (width * thickness ** 2) + force / (width * thickness);
}
