import { sum } from 'd3-array';
import { secondMoment, sectionAt, taperKnots } from '#app/springs/leaf/cantilever.ts';
import { SAME_LENGTH } from '#app/springs/leaf/geometry-faults.ts';
import { integrate } from '#app/springs/leaf/integrate.ts';
import type { HalfModel, HalfPack } from './half-model.ts';

/** All leaves share one curvature: one beam whose second moment is the sum of the leaves present. */
export function development({ leaves, modulus }: HalfPack): HalfModel {
  const { length } = leaves[0]!;
  const sumAt = (x: number): number =>
    sum(leaves, (leaf) => (x <= leaf.length + SAME_LENGTH ? secondMoment(sectionAt(leaf, x)) : 0));
  const knots = leaves.flatMap((leaf) => [leaf.length, ...taperKnots(leaf)]);
  const compliance = integrate((x) => (length - x) ** 2 / (modulus * sumAt(x)), 0, length, knots);

  return (load) => ({
    rate: 1 / compliance,
    deflection: load * compliance,
    stressAt: (index, x) => (load * (length - x) * sectionAt(leaves[index]!, x).thickness) / (2 * sumAt(x)),
    contacts: [],
  });
}
