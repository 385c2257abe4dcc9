import { greatestIndex } from 'd3-array';
import { plus, turned } from '#app/numeric/vector.ts';
import type { LeafPeak } from '#app/springs/leaf/analyse-pack.ts';
import { bendingStress, sectionAt } from '#app/springs/leaf/cantilever.ts';
import type { Side } from '#app/springs/leaf/terms.ts';
import { bend, stepsAlong } from './elastica.ts';
import { mirrored, type Equations } from './equations.ts';
import type { Equilibrium } from './newton.ts';

/** The mid-line of half a leaf, from the clamp edge to the tip, in the vehicle's axes. */
export interface LeafShape {
  leaf: number;
  side: Side;
  /** Along the leaf from the centre bolt. The next leaf's tip is one of them. */
  positions: number[];
  x: number[];
  y: number[];
  /** Of the tangent that points rearwards. */
  slopes: number[];
  /** On the tension face, which is the upper one. */
  stresses: number[];
}

/** Enough that a peak between two of them is missed by under 0.1 %. */
const STATIONS = 48;

/** Makes the function that gives the shapes of all half leaves in an equilibrium. */
export function shapeTracer(equations: Equations): (state: Equilibrium) => LeafShape[] {
  let fineSteps: ReturnType<typeof stepsAlong>[] | undefined;
  return ({ unknowns, conditions, bends }) => {
    const steps = (fineSteps ??= equations.halfLeaves.map((halfLeaf) => stepsAlong(halfLeaf, STATIONS)));
    const { seat, rotation } = equations.pose(unknowns, conditions, bends);
    return equations.halfLeaves.map((halfLeaf, index) => {
      const { leaf, side, half, root } = halfLeaf;
      const shape: LeafShape = { leaf, side, positions: [], x: [], y: [], slopes: [], stresses: [] };
      bend(halfLeaf, steps[index]!, equations.loadsOn(index, unknowns, conditions), (at, point, angle, moment) => {
        const { x, y } = plus(seat, turned(mirrored(plus(bends[index]!.tip, point), side), rotation));
        shape.positions.push(root.x + at);
        shape.x.push(x);
        shape.y.push(y);
        shape.slopes.push(rotation + (side === 'front' ? -angle : angle));
        shape.stresses.push(bendingStress(-moment, sectionAt(half, at)));
      });
      for (const values of [shape.positions, shape.x, shape.y, shape.slopes, shape.stresses]) values.reverse();
      return shape;
    });
  };
}

/** For each leaf, the stress of greatest magnitude on either side. */
export function leafPeaksOf(shapes: readonly LeafShape[]): LeafPeak[] {
  const peaks: LeafPeak[] = [];
  for (const { leaf, side, positions, stresses } of shapes) {
    const at = greatestIndex(stresses, (stress: number) => Math.abs(stress))!;
    const peak = { leaf, side, position: positions[at]!, stress: stresses[at]! };
    if (Math.abs(peak.stress) > Math.abs(peaks[leaf - 1]?.stress ?? 0) || side === 'front') peaks[leaf - 1] = peak;
  }
  return peaks;
}
