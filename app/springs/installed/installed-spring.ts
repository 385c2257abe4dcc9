import { UserError } from '#app/errors/user-error.ts';
import { crossProduct, lengthOf, plus, turned } from '#app/numeric/vector.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import { siUnits, type DisplayUnits } from '#app/units/display-units.ts';
import { Equations, FORCE, POSITION, ROTATION, SHACKLE_ANGLE, type Conditions, type Pose } from './equations.ts';
import { followPath, type Obstacle } from './follow-path.ts';
import { shapeTracer, type LeafShape } from './leaf-shapes.ts';
import { converge, predict, type Equilibrium } from './newton.ts';
import type { Mounting, Shackle } from './schema.ts';
import { shackleAngleFor, shackleEye } from './shackle.ts';

export type { Equilibrium };

export interface Loading {
  /** Upwards through the seat. */
  load: number;
  /** Rearwards, on a line the installation's `brakingArm` below the seat. */
  brakingForce?: number;
}

/** Movements run from the datum: bolted, mounted and unloaded. */
export interface InstalledFigures {
  load: number;
  deflection: number;
  /** Rearwards. */
  seatShift: number;
  /** Positive when the clamp's rear end rises. */
  seatRotation: number;
  /** The tangent, with the braking force held. */
  rate: number;
  /** A couple on the seat over its rotation, with the load held, N·m/rad. */
  windUpStiffness: number;
  /** Between the centres of the eyes. */
  span: number;
  /** From the line through the eyes down to the main leaf's upper face at the centre bolt. */
  camber: number;
  shackleAngle: number | null;
  frontEyeForceX: number;
  frontEyeForceY: number;
  rearEyeForceX: number;
  rearEyeForceY: number;
}

/** Of the scales, for a derivative. */
const NUDGE = 1e-7;

const NO_SOLUTION = 'The solver does not converge';

function refusal(obstacle: Obstacle, load: string): string {
  return {
    'snap-through': `The spring snaps through at a load of about ${load}, and has no stable position past that. Lower the load, or change the shackle or the camber.`,
    'shackle-in-line': `The shackle comes into line with the front pin past a load of about ${load}. Lower the loads, move the hanger or lengthen the shackle.`,
    'no-convergence': `${NO_SOLUTION} past a load of about ${load}, so there is no result. Check the loads, the shackle and their units.`,
  }[obstacle];
}

/** How the pack is held in its vehicle. */
export function ownMounting({ installation }: LeafPack): Mounting {
  return installation?.shackle ? 'shackle' : 'rollers';
}

function shackleFor({ cantilever, installation }: LeafPack, mounting: Mounting): Shackle | undefined {
  if (cantilever) throw new UserError('A half spring has no rear eye, so the installed model does not apply to it.');
  if (mounting === 'rollers') return undefined;
  if (installation?.shackle) return installation.shackle;
  throw new UserError('The spring has no shackle. Give its length and hanger under Installation, or choose rollers.');
}

/** A pack at large deflection, on its mounts. What cannot be solved is refused with a UserError. */
export class InstalledSpring {
  readonly pack: LeafPack;
  readonly datum: Equilibrium;
  readonly shapes: (state: Equilibrium) => LeafShape[];
  private readonly equations: Equations;
  private readonly units: DisplayUnits;

  constructor(pack: LeafPack, mounting = ownMounting(pack), units = siUnits) {
    this.pack = pack;
    this.units = units;
    this.equations = new Equations(pack, shackleFor(pack, mounting));
    this.shapes = shapeTracer(this.equations);
    this.datum = this.mounted(this.bolted());
  }

  /** The equilibrium that is reached by changing the loads together. */
  under({ load, brakingForce = 0 }: Loading, from = this.datum): Equilibrium {
    const windUpMoment = brakingForce * (this.pack.installation?.brakingArm ?? 0);
    return this.follow(from, { ...from.conditions, control: 'load', target: load, brakingForce, windUpMoment });
  }

  /** Moves the seat with the braking force held. `drag` puts friction on the tips. */
  atDeflection(deflection: number, from = this.datum, drag = from.conditions.drag): Equilibrium {
    const target = this.pose(this.datum).seat.y + deflection;
    return this.follow(from, { ...from.conditions, control: 'height', target, drag });
  }

  pose({ unknowns, conditions, bends }: Pick<Equilibrium, 'unknowns' | 'conditions' | 'bends'>): Pose {
    return this.equations.pose(unknowns, conditions, bends);
  }

  deflection(state: Equilibrium): number {
    return this.pose(state).seat.y - this.pose(this.datum).seat.y;
  }

  /** Of a state that `under` gave. */
  figures(state: Equilibrium): InstalledFigures {
    const { forceScale, lengthScale, shackle } = this.equations;
    const { target, windUpMoment } = state.conditions;
    const { seat, rotation, shackleAngle, rearEye, eyeForces } = this.pose(state);
    const datum = this.pose(this.datum);
    const [force, couple] = [NUDGE * forceScale, NUDGE * forceScale * lengthScale];
    const span = lengthOf(rearEye);
    const upperFace = plus(seat, turned({ x: 0, y: this.pack.leaves[0]!.thickness / 2 }, rotation));
    return {
      load: target,
      deflection: seat.y - datum.seat.y,
      seatShift: seat.x - datum.seat.x,
      seatRotation: rotation - datum.rotation,
      rate: force / (this.nudged(state, { target: target + force }).seat.y - seat.y),
      windUpStiffness: couple / (this.nudged(state, { windUpMoment: windUpMoment + couple }).rotation - rotation),
      span,
      camber: crossProduct(upperFace, rearEye) / span,
      shackleAngle: shackle ? shackleAngle : null,
      frontEyeForceX: eyeForces.front.x,
      frontEyeForceY: eyeForces.front.y,
      rearEyeForceX: eyeForces.rear.x,
      rearEyeForceY: eyeForces.rear.y,
    };
  }

  /** For each half leaf: whether its tip presses, and whether it slides outwards (1) or inwards (−1) as the seat rises. */
  sliding(state: Equilibrium): { presses: boolean; direction: number }[] {
    const { halfLeaves, forceScale, lengthScale } = this.equations;
    const { unknowns, conditions } = state;
    const target = conditions.target + NUDGE * (conditions.control === 'load' ? forceScale : lengthScale);
    const risen = predict(this.equations, state, { ...conditions, target });
    return halfLeaves.map(({ leaf, slot }) => ({
      presses: leaf > 1 && unknowns[slot + FORCE]! > 1e-6,
      direction: leaf > 1 ? Math.sign(risen[slot + POSITION]! - unknowns[slot + POSITION]!) : 0,
    }));
  }

  private nudged(state: Equilibrium, change: Partial<Conditions>): Pose {
    const conditions = { ...state.conditions, ...change };
    const unknowns = predict(this.equations, state, conditions);
    return this.pose({ unknowns, conditions, bends: this.equations.bendAll(unknowns, conditions) });
  }

  private follow(from: Equilibrium, to: Conditions): Equilibrium {
    const { load, seat } = this.pose(from);
    const { control } = to;
    const target = control === 'load' ? load : seat.y;
    const start =
      control === from.conditions.control
        ? from
        : converge(this.equations, from.unknowns, { ...from.conditions, control, target });
    const { reached, obstacle } = start
      ? followPath(this.equations, start, to)
      : { reached: from, obstacle: 'no-convergence' as const };
    if (!obstacle) return reached;
    const { brakingForce } = reached.conditions;
    const force = (value: number): string => this.units.formatInput(this.units.rounded(value, 'force'), 'force');
    const braking = brakingForce ? ` with a braking force of ${force(brakingForce)}` : '';
    throw new UserError(refusal(obstacle, force(this.pose(reached).load) + braking));
  }

  /** On rollers. The leaves start nested, and take on their own radii by degrees. */
  private bolted(): Equilibrium {
    const equations = this.equations.shackle ? new Equations(this.pack) : this.equations;
    const drag = equations.halfLeaves.map(() => 0);
    const unloaded: Conditions = { nip: 0, control: 'load', target: 0, brakingForce: 0, windUpMoment: 0, drag };
    const nested = converge(equations, equations.nested(), unloaded);
    const end = nested && followPath(equations, nested, { ...unloaded, nip: 1 });
    if (end && !end.obstacle) return end.reached;
    throw new UserError(`${NO_SOLUTION} for the bolted pack. Check the free radii, the eye offsets and their units.`);
  }

  /** Turns the unloaded pack about the front pin until its rear eye meets the shackle. */
  private mounted(bolted: Equilibrium): Equilibrium {
    const { shackle, mountSlot } = this.equations;
    if (!shackle) return bolted;
    const angle = shackleAngleFor(shackle, lengthOf(this.pose(bolted).rearEye), this.units);
    const eye = shackleEye(shackle, angle);
    const unknowns = bolted.unknowns.slice();
    unknowns[mountSlot + ROTATION]! += Math.atan2(eye.y, eye.x);
    unknowns[mountSlot + SHACKLE_ANGLE] = angle;
    const datum = converge(this.equations, unknowns, bolted.conditions);
    if (datum) return datum;
    throw new UserError(`${NO_SOLUTION} for the unloaded spring on its shackle. Move the hanger.`);
  }
}
