import { pairs } from 'd3-array';
import { findPeak } from '#app/numeric/solve.ts';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import { SAME_LENGTH } from './geometry-faults.ts';
import { knotsWithin } from './integrate.ts';

export interface StressPoint {
  position: number;
  stress: number;
}

const STEPS = 80;

/** A stress must beat the best so far by more than rounding, so that a level stretch peaks at its start. */
const CLEARLY = 1 + 1e-9;

/** Points along a leaf. Each knot comes twice, once from either side, so that a step in the stress stays a step. */
export function sampleStress(stressAt: (x: number) => number, length: number, knots: readonly number[]): StressPoint[] {
  const nudge = 4 * SAME_LENGTH;
  return pairs(knotsWithin(knots, 0, length))
    .filter(([from, to]) => to - from > 2 * nudge)
    .flatMap(([from, to]) =>
      evenlySpaced(from, to, 1 + Math.ceil((STEPS * (to - from)) / length)).map((position) => ({
        position,
        stress: stressAt(position === from && from > 0 ? from + nudge : position),
      })),
    );
}

/** The stress of greatest magnitude: the best sample, refined between its neighbours. */
export function peakStress(stressAt: (x: number) => number, samples: readonly StressPoint[]): StressPoint {
  const beats = (a: StressPoint, b: StressPoint): boolean => Math.abs(a.stress) > Math.abs(b.stress) * CLEARLY;
  const best = samples.reduce((leader, sample) => (beats(sample, leader) ? sample : leader));
  const before = samples.findLast(({ position }) => position < best.position) ?? best;
  const after = samples.find(({ position }) => position > best.position) ?? best;
  const position = findPeak((x) => Math.abs(stressAt(x)), before.position, after.position);
  const refined = { position, stress: stressAt(position) };
  return beats(refined, best) ? refined : best;
}
