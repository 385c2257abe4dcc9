import type { LeafPeak } from '#app/springs/leaf/analyse-pack.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { frictionAt, frictionLoop, loopEnergy, strokeAbout, type FrictionPoint } from './friction.ts';
import type { Equilibrium, InstalledFigures, InstalledSpring } from './installed-spring.ts';
import { leafPeaksOf } from './leaf-shapes.ts';

/** Without friction. */
export interface InstalledResult extends InstalledFigures {
  leafPeaks: LeafPeak[];
  /** The greatest magnitude in any leaf. */
  peakStress: number;
}

export interface FrictionResult extends FrictionPoint {
  /** Over the amplitude. Empty without one, as is the energy. */
  cycle: FrictionPoint[];
  energyPerCycle?: number;
}

export function resultAt(spring: InstalledSpring, state: Equilibrium): InstalledResult {
  const leafPeaks = leafPeaksOf(spring.shapes(state));
  const peakStress = Math.max(...leafPeaks.map(({ stress }) => Math.abs(stress)));
  return { ...spring.figures(state), leafPeaks, peakStress };
}

/** Undefined for an installation without a friction coefficient. */
export function frictionResultAt(
  spring: InstalledSpring,
  state: Equilibrium,
  units: DisplayUnits,
): FrictionResult | undefined {
  const { interleafFriction, amplitude } = spring.pack.installation ?? {};
  if (interleafFriction === undefined) return undefined;
  const point = frictionAt(spring, state, interleafFriction);
  if (amplitude === undefined) return { ...point, cycle: [] };
  const cycle = frictionLoop(spring, state, interleafFriction, strokeAbout(point.deflection, amplitude, units));
  return { ...point, cycle, energyPerCycle: loopEnergy(cycle) };
}
