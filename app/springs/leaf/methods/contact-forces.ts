import { UserError } from '#app/errors/user-error.ts';
import { GrowingCholesky } from './cholesky.ts';

/** A row of a symmetric banded matrix: `values` start at column `first`, and the rest are zero. */
export interface BandRow {
  first: number;
  values: Float64Array;
}

/** An overlap this small beside the largest free overlap is rounding. */
const TOLERANCE = 1e-11;
const MOST_STEPS_PER_STATION = 30;

/**
 * The forces f ≥ 0 that minimise ½ fᵀC f − fᵀb, where C is the flexibility and b the overlap that there would be without
 * contact: Lawson and Hanson's active-set method on the normal equations. Each solve starts from the one before.
 */
export class ContactForces {
  private readonly matrix: readonly BandRow[];
  private readonly forces: Float64Array;
  private readonly touching: number[] = [];
  private readonly factor = new GrowingCholesky();

  constructor(matrix: readonly BandRow[]) {
    this.matrix = matrix;
    this.forces = new Float64Array(matrix.length);
  }

  solve(overlap: Float64Array): Float64Array {
    const tolerance = TOLERANCE * overlap.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    /** Stations that rounding keeps from taking a force. */
    const passedOver = new Set<number>();
    this.balance(overlap);
    for (let step = 0; step <= MOST_STEPS_PER_STATION * overlap.length; step++) {
      const station = this.deepestOverlap(overlap, tolerance, passedOver);
      if (station === undefined) return this.forces.slice();
      if (this.close(station)) this.balance(overlap);
      if (this.forces[station] === 0) passedOver.add(station);
    }
    throw new UserError('The contact solver found no balance for this pack. Choose another method.', 'limit');
  }

  private entry(row: number, column: number): number {
    const { first, values } = this.matrix[row]!;
    return column < first || column >= first + values.length ? 0 : values[column - first]!;
  }

  private deepestOverlap(overlap: Float64Array, tolerance: number, passedOver: Set<number>): number | undefined {
    const remaining = overlap.slice();
    for (const station of this.touching) {
      const { first, values } = this.matrix[station]!;
      const force = this.forces[station]!;
      for (let k = 0; k < values.length; k++) remaining[first + k]! -= values[k]! * force;
    }
    let deepest: number | undefined;
    let depth = tolerance;
    for (let station = 0; station < remaining.length; station++) {
      if (remaining[station]! <= depth || this.forces[station]! > 0 || passedOver.has(station)) continue;
      [deepest, depth] = [station, remaining[station]!];
    }
    return deepest;
  }

  private close(station: number): boolean {
    const row = new Float64Array([...this.touching, station].map((other) => this.entry(station, other)));
    const independent = this.factor.append(row);
    if (independent) this.touching.push(station);
    return independent;
  }

  /** Moves towards the forces that close every touching station, letting go of each that would have to pull. */
  private balance(overlap: Float64Array): void {
    const { forces, touching, factor } = this;
    for (;;) {
      const target = factor.solve(new Float64Array(touching.map((station) => overlap[station]!)));
      let share = 1;
      let released = -1;
      touching.forEach((station, index) => {
        if (target[index]! > 0) return;
        const reach = forces[station] === 0 ? 0 : forces[station]! / (forces[station]! - target[index]!);
        if (reach <= share) [share, released] = [reach, index];
      });
      touching.forEach((station, index) => {
        forces[station] = Math.max(0, (1 - share) * forces[station]! + share * target[index]!);
      });
      if (released < 0) return;
      forces[touching[released]!] = 0;
      touching.splice(released, 1);
      factor.remove(released);
    }
  }
}
