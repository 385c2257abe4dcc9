import { factorise, type Factors } from '#app/numeric/lu.ts';
import type { Bend } from './elastica.ts';
import type { Conditions, Equations } from './equations.ts';

interface Trial {
  unknowns: Float64Array;
  conditions: Conditions;
  bends: Bend[];
}

/** The equations made linear about a trial, with its contacts held open or closed. */
interface Tangent {
  touching: boolean[];
  factors: Factors;
}

/** A converged solution. Nothing else leaves this module as one. */
export type Equilibrium = Trial & Tangent;

const TOLERANCE = 1e-11;
const DIFFERENCE = 1e-7;
const ITERATIONS = 25;

/** Steps that do not halve the residual. After so many, a shorter load step is the quicker way. */
const MAX_STALLS = 2;

/** A tangent serves again for as long as each step cuts the residual to this share. */
const GOOD_PROGRESS = 0.1;

/** Nested leaves without load have neither force nor gap. They count as touching, as they do once a load comes. */
const NESTED_SLACK = 1e-7;

/** By forward differences. Each unknown bends at most two half leaves, so the others are not integrated again. */
function tangentAt(equations: Equations, trial: Trial, touching: boolean[]): Tangent | undefined {
  const { unknowns, conditions, bends } = trial;
  const base = equations.residuals(unknowns, conditions, bends, touching);
  const rows = equations.bentBy.map(() => new Float64Array(unknowns.length));
  const [nudged, residuals] = [unknowns.slice(), base.slice()];
  equations.bentBy.forEach((bent, column) => {
    nudged[column]! += DIFFERENCE;
    const rebent = bends.slice();
    for (const index of bent) rebent[index] = equations.bend(index, nudged, conditions);
    equations.residuals(nudged, conditions, rebent, touching, residuals);
    for (let row = 0; row < rows.length; row++) rows[row]![column] = (residuals[row]! - base[row]!) / DIFFERENCE;
    nudged[column] = unknowns[column]!;
  });
  const factors = factorise(rows);
  return factors && { touching, factors };
}

function stepped(unknowns: Float64Array, { factors }: Tangent, residuals: Float64Array): Float64Array {
  const step = factors.solve(residuals);
  return unknowns.map((value, index) => value - step[index]!);
}

/** The unknowns under other conditions, to first order. */
export function predict(equations: Equations, from: Equilibrium, conditions: Conditions): Float64Array {
  const { unknowns, touching } = from;
  const before = equations.residuals(unknowns, from.conditions, from.bends, touching);
  const after = equations.residuals(unknowns, conditions, equations.bendAll(unknowns, conditions), touching);
  const change = after.map((value, index) => value - before[index]!);
  return stepped(unknowns, from, change);
}

/** Newton's method, which chooses the touching tips anew at each step. Undefined if it does not converge. */
export function converge(
  equations: Equations,
  guess: Float64Array,
  conditions: Conditions,
  nearby?: Tangent,
): Equilibrium | undefined {
  let [unknowns, tangent, lastError, stalls] = [guess, nearby, Infinity, 0];
  // At worst the contacts close one at a time.
  for (let iteration = 0; iteration < ITERATIONS + equations.halfLeaves.length; iteration++) {
    const bends = equations.bendAll(unknowns, conditions);
    const trial = { unknowns, conditions, bends };
    const touching = equations.touching(unknowns, bends);
    const residuals = equations.residuals(unknowns, conditions, bends, touching);
    const error = residuals.reduce((worst, value) => Math.max(worst, Math.abs(value)), 0);
    if (!(error < 10)) return undefined;
    if (error < TOLERANCE) {
      const final = tangentAt(equations, trial, equations.touching(unknowns, bends, NESTED_SLACK));
      return final && { ...trial, ...final };
    }
    const sameContacts = tangent?.touching.every((was, at) => was === touching[at]);
    if (sameContacts && error > lastError / 2 && ++stalls > MAX_STALLS) return undefined;
    if (!sameContacts || error > GOOD_PROGRESS * lastError) tangent = tangentAt(equations, trial, touching);
    if (!tangent) return undefined;
    [unknowns, lastError] = [stepped(unknowns, tangent, residuals), error];
  }
  return undefined;
}
