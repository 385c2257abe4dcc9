import { sum } from 'd3-array';
import { crossProduct, minus, turned, type Vector } from '#app/numeric/vector.ts';
import { leafCantilever, secondMoment } from '#app/springs/leaf/cantilever.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import { sides, type Side } from '#app/springs/leaf/terms.ts';
import { bend, stepsAlong, type Bend, type Strip, type StripLoads } from './elastica.ts';
import type { Shackle } from './schema.ts';
import { shackleEye, shackleForce } from './shackle.ts';

/*
 *  front pin                                          hanger
 *      o__                                         __o/
 *       --___ main leaf                      ___--        y
 *           ^---____======seat======____---^              └ x
 *        contact          ↑ load          contact
 *
 * Each half leaf is an elastica, held at the clamp edge. There is one equation for each unknown:
 *
 *   Of each        Unknown                            Equation
 *   half leaf      tip angle                          it leaves the clamp level
 *   contact        normal force                       the force or the gap is zero, and neither is negative
 *                  position along the leaf above      the tip lies on the normal there
 *                  slope of the face                  it is the slope of the leaf above
 *   spring         seat rotation, shackle angle,      moments balance; the rear eye is on its mount (two)
 *                  rear reaction
 *                  load                               the load or the deflection has its target
 *
 * Forces are divided by `forceScale` and lengths by `lengthScale`, so that all are of one order.
 */

/** What is imposed on the spring. */
export interface Conditions {
  /** From 0, where every leaf nests in the main leaf, to 1, where each has its own free radius. */
  nip: number;
  /** Which of the two `target` sets. The height is the seat's, above the front pin. */
  control: 'load' | 'height';
  target: number;
  brakingForce: number;
  /** About the seat. */
  windUpMoment: number;
  /** For each half leaf, the friction at its tip over the normal force: positive when the tip slides outwards. */
  drag: readonly number[];
}

export interface HalfLeaf extends Strip {
  /** From 1. */
  leaf: number;
  side: Side;
  steps: ReturnType<typeof stepsAlong>;
  nestedCurvature: number;
  ownCurvature: number;
  /** Of its tip angle among the unknowns. Those of its tip's contact follow, unless it is the main leaf. */
  slot: number;
}

/** In the vehicle's axes. */
export interface Pose {
  load: number;
  seat: Vector;
  rotation: number;
  shackleAngle: number;
  rearEye: Vector;
  /** What the spring puts on each pin. */
  eyeForces: Record<Side, Vector>;
}

/** After a half leaf's `slot`. */
export const [FORCE, POSITION, SLOPE] = [1, 2, 3];
/** After `mountSlot`. */
export const [ROTATION, SHACKLE_ANGLE, REACTION, LOAD] = [0, 1, 2, 3];

const STEPS = 12;

/** Between the clamp's axes and those of one half, either way. */
export const mirrored = (vector: Vector, side: Side): Vector =>
  side === 'front' ? { x: -vector.x, y: vector.y } : vector;

function halfLeavesOf({ leaves, modulus, clampLength, installation = {} }: LeafPack): HalfLeaf[] {
  const { eyeOffset = 0, rearEyeOffset = eyeOffset } = installation;
  const main = leaves[0]!;
  return sides.flatMap((side, half) =>
    leaves.map((leaf, index) => {
      const depth = sum(leaves.slice(0, index), ({ thickness }) => thickness) + (leaf.thickness - main.thickness) / 2;
      const strip: Strip = {
        half: leafCantilever(leaf, side, clampLength, clampLength / 2),
        modulus,
        root: { x: clampLength / 2, y: -depth },
        tipOffset: index > 0 ? leaf.thickness / 2 : side === 'front' ? eyeOffset : rearEyeOffset,
      };
      return {
        ...strip,
        leaf: index + 1,
        side,
        steps: stepsAlong(strip, STEPS),
        nestedCurvature: 1 / ((main.freeRadius ?? Infinity) + depth),
        ownCurvature: 1 / ((leaf.freeRadius ?? Infinity) + depth),
        slot: half * (4 * leaves.length - 3) + Math.max(0, 4 * index - 3),
      };
    }),
  );
}

export class Equations {
  /** The front halves from the main leaf down, then the rear halves. */
  readonly halfLeaves: HalfLeaf[];
  readonly shackle: Shackle | undefined;
  readonly lengthScale: number;
  readonly forceScale: number;
  readonly mountSlot: number;
  /** For each unknown, the half leaves whose shape depends on it directly. */
  readonly bentBy: number[][];
  private readonly rearMain: number;

  constructor(pack: LeafPack, shackle?: Shackle) {
    const { leaves, modulus } = pack;
    this.halfLeaves = halfLeavesOf(pack);
    this.shackle = shackle;
    this.lengthScale = (leaves[0]!.front + leaves[0]!.rear - pack.clampLength) / 2;
    this.forceScale = (modulus * sum(leaves, secondMoment)) / this.lengthScale ** 2;
    this.rearMain = leaves.length;
    this.mountSlot = 2 * (4 * leaves.length - 3);
    const mains = [0, this.rearMain];
    this.bentBy = [
      ...this.halfLeaves.flatMap(({ leaf }, index) =>
        leaf === 1 ? [[index]] : [[index], [index - 1, index], [index - 1], [index - 1, index]],
      ),
      ...[mains, mains, mains, [0]],
    ];
  }

  /** The exact solution without nip or load, but for the rotation and the shackle's angle. */
  nested(): Float64Array {
    const unknowns = new Float64Array(this.bentBy.length);
    this.halfLeaves.forEach(({ leaf, slot, half, nestedCurvature }, index) => {
      const angle = (unknowns[slot] = nestedCurvature * half.length);
      if (leaf === 1) return;
      const above = this.halfLeaves[index - 1]!.nestedCurvature;
      unknowns[slot + POSITION] = (above > 0 ? angle / above : half.length) / this.lengthScale;
      unknowns[slot + SLOPE] = angle;
    });
    return unknowns;
  }

  loadsOn(index: number, unknowns: Float64Array, conditions: Conditions): StripLoads {
    const { leaf, side, slot, nestedCurvature, ownCurvature } = this.halfLeaves[index]!;
    const below = this.halfLeaves[index + 1];
    const rotation = unknowns[this.mountSlot + ROTATION]!;
    const push =
      leaf === 1
        ? mirrored(turned(this.eyeForces(unknowns, conditions)[side], -rotation), side)
        : this.contactForce(index, unknowns, conditions);
    return {
      freeCurvature: nestedCurvature + conditions.nip * (ownCurvature - nestedCurvature),
      tipAngle: unknowns[slot]!,
      tipForce: { x: -push.x, y: -push.y },
      support:
        below?.side === side
          ? {
              position: unknowns[below.slot + POSITION]! * this.lengthScale,
              force: this.contactForce(index + 1, unknowns, conditions),
            }
          : undefined,
    };
  }

  bend(index: number, unknowns: Float64Array, conditions: Conditions): Bend {
    const halfLeaf = this.halfLeaves[index]!;
    return bend(halfLeaf, halfLeaf.steps, this.loadsOn(index, unknowns, conditions));
  }

  bendAll(unknowns: Float64Array, conditions: Conditions): Bend[] {
    return this.halfLeaves.map((_, index) => this.bend(index, unknowns, conditions));
  }

  pose(unknowns: Float64Array, conditions: Conditions, bends: readonly Bend[]): Pose {
    const rotation = unknowns[this.mountSlot + ROTATION]!;
    const front = turned(mirrored(bends[0]!.loadPoint, 'front'), rotation);
    return {
      load: unknowns[this.mountSlot + LOAD]! * this.forceScale,
      seat: { x: -front.x, y: -front.y },
      rotation,
      shackleAngle: unknowns[this.mountSlot + SHACKLE_ANGLE]!,
      rearEye: minus(turned(bends[this.rearMain]!.loadPoint, rotation), front),
      eyeForces: this.eyeForces(unknowns, conditions),
    };
  }

  /** For each half leaf, whether its tip presses on the leaf above: its force outweighs its gap, less `slack`. */
  touching(unknowns: Float64Array, bends: readonly Bend[], slack = 0): boolean[] {
    return this.halfLeaves.map(
      ({ leaf, slot }, index) => leaf > 1 && unknowns[slot + FORCE]! + slack >= this.clearance(index, bends).y,
    );
  }

  /** How far each equation is from holding. A tip that is `touching` must have no gap, and any other no force. */
  residuals(
    unknowns: Float64Array,
    conditions: Conditions,
    bends: readonly Bend[],
    touching: readonly boolean[],
    residuals: Float64Array = new Float64Array(unknowns.length),
  ): Float64Array {
    const { halfLeaves, mountSlot, shackle, lengthScale, forceScale } = this;
    for (let index = 0; index < halfLeaves.length; index++) {
      const { leaf, slot } = halfLeaves[index]!;
      residuals[slot] = bends[index]!.rootAngle;
      if (leaf === 1) continue;
      const clearance = this.clearance(index, bends);
      residuals[slot + FORCE] = touching[index] ? clearance.y : unknowns[slot + FORCE]!;
      residuals[slot + POSITION] = clearance.x;
      residuals[slot + SLOPE] = unknowns[slot + SLOPE]! - bends[index - 1]!.supportAngle;
    }

    const { load, seat, shackleAngle, rearEye, eyeForces } = this.pose(unknowns, conditions, bends);
    const { control, target, brakingForce, windUpMoment } = conditions;
    const aboutFrontPin =
      crossProduct(seat, { x: brakingForce, y: load }) + windUpMoment - crossProduct(rearEye, eyeForces.rear);
    const miss = shackle && minus(rearEye, shackleEye(shackle, shackleAngle));
    residuals[mountSlot + ROTATION] = (miss ?? rearEye).y / lengthScale;
    residuals[mountSlot + SHACKLE_ANGLE] = miss ? miss.x / lengthScale : shackleAngle;
    residuals[mountSlot + REACTION] = aboutFrontPin / (forceScale * lengthScale);
    residuals[mountSlot + LOAD] = control === 'load' ? (load - target) / forceScale : (seat.y - target) / lengthScale;
    return residuals;
  }

  /** The largest change of any angle, rad. */
  turnBetween(before: Float64Array, after: Float64Array): number {
    const slots = [
      ...this.halfLeaves.map(({ slot }) => slot),
      this.mountSlot + ROTATION,
      this.mountSlot + SHACKLE_ANGLE,
    ];
    return Math.max(...slots.map((slot) => Math.abs(after[slot]! - before[slot]!)));
  }

  private eyeForces(unknowns: Float64Array, { brakingForce }: Conditions): Record<Side, Vector> {
    const { shackle, mountSlot, forceScale } = this;
    const reaction = unknowns[mountSlot + REACTION]! * forceScale;
    const rear = shackle
      ? shackleForce(shackle, unknowns[mountSlot + SHACKLE_ANGLE]!, reaction)
      : { x: 0, y: reaction };
    return { front: minus({ x: brakingForce, y: unknowns[mountSlot + LOAD]! * forceScale }, rear), rear };
  }

  /** What the tip of a half leaf puts on the leaf above. */
  private contactForce(index: number, unknowns: Float64Array, { drag }: Conditions): Vector {
    const { slot } = this.halfLeaves[index]!;
    const normal = unknowns[slot + FORCE]! * this.forceScale;
    return turned({ x: drag[index]! * normal, y: normal }, unknowns[slot + SLOPE]!);
  }

  /** From the tip of a half leaf to its point on the leaf above: x along the face, and y across it. */
  private clearance(index: number, bends: readonly Bend[]): Vector {
    const { supportPoint, supportAngle } = bends[index - 1]!;
    const { x, y } = turned(minus(supportPoint, bends[index]!.loadPoint), -supportAngle);
    return { x: x / this.lengthScale, y: y / this.lengthScale };
  }
}
