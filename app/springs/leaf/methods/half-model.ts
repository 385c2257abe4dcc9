import { bendingStress, sectionAt, type Cantilever } from '#app/springs/leaf/cantilever.ts';

/** One side of a pack, from the clamp edge out, with the main leaf first. */
export interface HalfPack {
  leaves: readonly Cantilever[];
  modulus: number;
  stiffeningFactor: number;
}

export interface PointForce {
  x: number;
  force: number;
}

export interface HalfSolution {
  /** The tangent at the eye. */
  rate: number;
  /** Of the eye, from the bolted and unloaded state. */
  deflection: number;
  /** On the tension face of the leaf with this index. */
  stressAt(index: number, x: number): number;
  /** For each leaf but the last, the forces between it and the next. Empty when the method finds none. */
  contacts: readonly (readonly PointForce[])[];
}

/** A method prepared for one half. It is called with the load on the eye. */
export type HalfModel = (load: number) => HalfSolution;

function momentAt(forces: readonly PointForce[], x: number): number {
  let moment = 0;
  for (const point of forces) if (point.x > x) moment += point.force * (point.x - x);
  return moment;
}

/** Each leaf bends under the forces from above, less those from below. */
export function stressFromContacts(
  leaves: HalfPack['leaves'],
  load: number,
  contacts: HalfSolution['contacts'],
): HalfSolution['stressAt'] {
  const above = [[{ x: leaves[0]!.length, force: load }], ...contacts];
  return (index, x) =>
    bendingStress(momentAt(above[index]!, x) - momentAt(contacts[index] ?? [], x), sectionAt(leaves[index]!, x));
}
