import { mean } from 'd3-array';
import { interpolate } from '#app/numeric/interpolate.ts';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import { SAME_LENGTH } from '#app/springs/leaf/geometry-faults.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { PackSolution } from '#app/springs/leaf/solve-pack.ts';
import { MAX_FRICTION } from '#app/springs/leaf/terms.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { frictionAt } from './friction.ts';
import { InstalledSpring } from './installed-spring.ts';
import type { Mounting } from './schema.ts';

// The installed model, as a test is compared with it.

/** What the installed model and the four methods all give at a load. */
export type LoadedPack = Pick<PackSolution, 'rate' | 'deflection' | 'stressAt'> & {
  curves(): Omit<ReturnType<PackSolution['curves']>[number], 'peak'>[];
};

export function installedModel(pack: LeafPack, mounting: Mounting, units?: DisplayUnits): (load: number) => LoadedPack {
  const spring = new InstalledSpring(pack, mounting, units);
  let state = spring.datum;
  return (load) => {
    state = spring.under({ load }, state);
    const { rate, deflection } = spring.figures(state);
    const shapes = spring.shapes(state);
    return {
      rate,
      deflection,
      stressAt(leaf, side, position) {
        const shape = shapes.find((each) => each.leaf === leaf && each.side === side);
        if (!shape) return null;
        const { positions, stresses } = shape;
        const isOnLeaf = position > positions[0]! - SAME_LENGTH && position < positions.at(-1)! + SAME_LENGTH;
        return isOnLeaf ? interpolate(positions, stresses, position) : null;
      },
      curves: () =>
        shapes.map(({ leaf, side, positions, stresses }) => ({
          leaf,
          side,
          points: positions.map((position, at) => ({ position, stress: stresses[at]! })),
        })),
    };
  };
}

const FIT_LOADS = 5;
const FIT_STEPS = 8;

/**
 * The coefficient at which the friction force, as a mean over a range of loads, is the measured one. The force is
 * nearly in proportion to it, so each step scales it. Null if no coefficient of a dry contact gives so much.
 */
export function fitFriction(
  pack: LeafPack,
  mounting: Mounting,
  loads: readonly [number, number],
  measured: number,
): number | null {
  if (measured === 0) return 0;
  const spring = new InstalledSpring(pack, mounting);
  const states = evenlySpaced(...loads, FIT_LOADS).map((load) => spring.under({ load }));
  let coefficient = 0.3;
  for (let step = 0; step < FIT_STEPS; step++) {
    const ratio = measured / mean(states, (state) => frictionAt(spring, state, coefficient).frictionForce)!;
    if (Math.abs(ratio - 1) < 1e-4) return coefficient;
    if (!(ratio > 0) || (ratio > 1 && coefficient === MAX_FRICTION)) return null;
    coefficient = Math.min(MAX_FRICTION, ratio * coefficient);
  }
  return null;
}
