import { SHACKLE_ANGLE, type Conditions, type Equations } from './equations.ts';
import { converge, predict, type Equilibrium } from './newton.ts';
import { isPastLine } from './shackle.ts';

export type Obstacle = 'snap-through' | 'shackle-in-line' | 'no-convergence';

/** The end of the path or, with an obstacle, the last equilibrium before it. */
export interface PathEnd {
  reached: Equilibrium;
  obstacle?: Obstacle;
}

/** rad. No leaf, seat or shackle turns further in one step, so that a step cannot land on another branch. */
const MAX_TURN = 0.12;
const MAX_TRIES = 400;

/** Of the way that has been covered. */
const MIN_STRIDE = 1e-5;

/** Towards a snap-through the spring softens without limit. This many times softer than it was counts as that. */
const COLLAPSE = 15;

function between(from: Conditions, to: Conditions, share: number): Conditions {
  const mix = (start: number, end: number): number => start + share * (end - start);
  return {
    control: to.control,
    nip: mix(from.nip, to.nip),
    target: mix(from.target, to.target),
    brakingForce: mix(from.brakingForce, to.brakingForce),
    windUpMoment: mix(from.windUpMoment, to.windUpMoment),
    drag: to.drag.map((end, index) => mix(from.drag[index]!, end)),
  };
}

/**
 * Changes all conditions together, in steps as long as stay on the stable branch that starts at `from`.
 * Stability is lost where the determinant of the tangent changes sign.
 */
export function followPath(equations: Equations, from: Equilibrium, to: Conditions): PathEnd {
  const { shackle, mountSlot } = equations;
  let [reached, done, stride] = [from, 0, 1];
  let [softness, minSoftness, unstable] = [0, Infinity, false];
  for (let tries = 0; tries < MAX_TRIES && stride > MIN_STRIDE * Math.max(done, 1e-7); tries++) {
    const next = Math.min(1, done + stride);
    const conditions = next === 1 ? to : between(from.conditions, to, next);
    const guess = predict(equations, reached, conditions);
    const turn = equations.turnBetween(reached.unknowns, guess);
    softness = turn / (next - done);
    minSoftness = Math.min(minSoftness, softness);
    if (turn > MAX_TURN) {
      stride = (0.9 * MAX_TURN) / softness;
      continue;
    }
    const solved = converge(equations, guess, conditions, reached);
    const isNear = solved && equations.turnBetween(guess, solved.unknowns) < MAX_TURN / 3;
    unstable = isNear ? solved.factors.sign !== from.factors.sign : false;
    if (!isNear || unstable) {
      stride = (next - done) / 2;
      continue;
    }
    if (shackle && isPastLine(shackle, solved.unknowns[mountSlot + SHACKLE_ANGLE]!)) {
      return { reached, obstacle: 'shackle-in-line' };
    }
    if (next === 1) return { reached: solved };
    [reached, done, stride] = [solved, next, 2 * stride];
  }
  return { reached, obstacle: unstable || softness > COLLAPSE * minSoftness ? 'snap-through' : 'no-convergence' };
}
