import { sum } from 'd3-array';
import { contact } from '#app/springs/leaf/methods/contact.ts';
import { development } from '#app/springs/leaf/methods/development.ts';
import type { HalfModel, HalfPack, HalfSolution } from '#app/springs/leaf/methods/half-model.ts';
import { sae } from '#app/springs/leaf/methods/sae.ts';
import { tipContact } from '#app/springs/leaf/methods/tip-contact.ts';
import { leafCantilever, taperKnots } from './cantilever.ts';
import { SAME_LENGTH, sidesOf } from './geometry-faults.ts';
import type { LeafPack } from './schema.ts';
import { peakStress, sampleStress, type StressPoint } from './stress-curve.ts';
import type { PackMethod, Side } from './terms.ts';

const methods: Record<PackMethod, (half: HalfPack) => HalfModel> = {
  'tip-contact': tipContact,
  development,
  sae,
  contact,
};

/** Tension-face stress along one side of one leaf. Leaf 1 is the main leaf; positions run from the centre bolt. */
export interface LeafCurve {
  leaf: number;
  side: Side;
  points: StressPoint[];
  /** The stress of greatest magnitude, with its sign. */
  peak: StressPoint;
}

/** A force between `leaf` and the next leaf down. */
export interface LeafContact {
  leaf: number;
  side: Side;
  position: number;
  force: number;
}

export interface PackSolution {
  /** The tangent at the load. */
  rate: number;
  /** Of the seat, from the bolted and unloaded state. */
  deflection: number;
  halves: { side: Side; load: number; rate: number; deflection: number }[];
  /** Empty for the development and SAE methods, which find no forces. */
  contacts: LeafContact[];
  /** On the tension face, assembly stress included. Null where the model says nothing: in the clamp or off the leaf. */
  stressAt(leaf: number, side: Side, position: number): number | null;
  curves(): LeafCurve[];
}

/** A pack prepared for one method: call it with each load. Only the contact solver is not linear in the load. */
export type PackModel = (load: number) => PackSolution;

interface Half {
  side: Side;
  leaves: HalfPack['leaves'];
  /** The part of the seat load that reaches this eye. */
  share: number;
}

type SolvedHalf = Half & HalfSolution;

function curvesOf({ side, leaves, contacts, stressAt }: SolvedHalf, clampEdge: number): LeafCurve[] {
  const fromBolt = ({ position, stress }: StressPoint): StressPoint => ({ position: position + clampEdge, stress });
  const shapeKnots = leaves.flatMap((leaf) => [leaf.length, ...taperKnots(leaf)]);
  return leaves.map((leaf, index) => {
    const forces = [...(contacts[index - 1] ?? []), ...(contacts[index] ?? [])];
    const along = (x: number): number => stressAt(index, x);
    const samples = sampleStress(along, leaf.length, [...shapeKnots, ...forces.map(({ x }) => x)]);
    return { leaf: index + 1, side, points: samples.map(fromBolt), peak: fromBolt(peakStress(along, samples)) };
  });
}

/** The two halves act as a lever about the seat. */
function combine(halves: readonly SolvedHalf[], load: number, clampEdge: number): PackSolution {
  return {
    rate: 1 / sum(halves, ({ share, rate }) => share ** 2 / rate),
    deflection: sum(halves, ({ share, deflection }) => share * deflection),
    halves: halves.map(({ side, share, rate, deflection }) => ({ side, load: share * load, rate, deflection })),
    contacts: halves.flatMap(({ side, contacts }) =>
      contacts.flatMap((forces, index) =>
        forces.map(({ x, force }) => ({ leaf: index + 1, side, position: x + clampEdge, force })),
      ),
    ),
    stressAt(leaf, side, position) {
      const half = halves.find((candidate) => candidate.side === side);
      const length = half?.leaves[leaf - 1]?.length;
      const x = position - clampEdge;
      if (!half || length === undefined || x < -SAME_LENGTH || x > length + SAME_LENGTH) return null;
      return half.stressAt(leaf - 1, Math.min(Math.max(x, 0), length));
    },
    curves: () => halves.flatMap((half) => curvesOf(half, clampEdge)),
  };
}

/** `heldLength` tries another effective clamp length on the same leaves; every leaf must reach beyond half of it. */
export function packModel(pack: LeafPack, method = pack.method, heldLength = pack.clampLength): PackModel {
  const { modulus, stiffeningFactor = 1 } = pack;
  const { front, rear } = pack.leaves[0]!;
  const shares = pack.cantilever
    ? { front: 1, rear: 0 }
    : { front: rear / (front + rear), rear: front / (front + rear) };
  const symmetric = pack.leaves.every((leaf) => leaf.front === leaf.rear);
  const halves = sidesOf(pack).map((side): Half => {
    const leaves = pack.leaves.map((leaf) => leafCantilever(leaf, side, pack.clampLength, heldLength / 2));
    return { side, leaves, share: shares[side] };
  });
  const models = halves
    .slice(0, symmetric ? 1 : 2)
    .map(({ leaves }) => methods[method]({ leaves, modulus, stiffeningFactor }));

  return (load) => {
    const solutions = models.map((model, index) => model(load * halves[index]!.share));
    const solved = halves.map((half, index) => ({ ...half, ...(solutions[index] ?? solutions[0]!) }));
    return combine(solved, load, heldLength / 2);
  };
}

export function solvePack(pack: LeafPack, load: number, method = pack.method): PackSolution {
  return packModel(pack, method)(load);
}
