import { sum } from 'd3-array';
import { secondMoment, sectionAt } from '#app/springs/leaf/cantilever.ts';
import type { HalfModel, HalfPack } from './half-model.ts';

/** The handbook formula: the curvature at the clamp holds along the whole span. */
export function sae({ leaves, modulus, stiffeningFactor }: HalfPack): HalfModel {
  const { length } = leaves[0]!;
  const sumAtClamp = sum(leaves, (leaf) => secondMoment(sectionAt(leaf, 0)));
  const rate = (2 * modulus * sumAtClamp * stiffeningFactor) / length ** 3;

  return (load) => ({
    rate,
    deflection: load / rate,
    stressAt: (index, x) => (load * length * sectionAt(leaves[index]!, x).thickness) / (2 * sumAtClamp),
    contacts: [],
  });
}
