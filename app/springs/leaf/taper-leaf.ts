import {
  bendingStress,
  flexibility,
  integrateAlong,
  sectionAt,
  taperCantilever,
  taperKnots,
  volumeOf,
} from './cantilever.ts';
import { eyeStress, holeStress } from './local-stress.ts';
import type { TaperLeaf } from './schema.ts';
import { peakStress, sampleStress, type StressPoint } from './stress-curve.ts';
import { STEEL_DENSITY } from './terms.ts';

/** Rates and mass are those of all the leaves together. Positions run from the clamp edge. */
export interface TaperLeafResult {
  rate: number;
  lateralRate: number;
  deflection: number;
  rootStress: number;
  peakStress: number;
  peakStressAt: number;
  mass: number;
  /** The energy stored, as a share of what the same steel would store with the peak stress all along its faces. */
  utilisation: number;
  /** Null without a hole. */
  holeStress: number | null;
  /** Under braking, all of it on one eye. Null without an eye diameter and a friction coefficient. */
  eyeStress: number | null;
  curve: StressPoint[];
}

export function analyseTaperLeaf(design: TaperLeaf): TaperLeafResult {
  const { length, modulus, load, leafCount = 1, density = STEEL_DENSITY } = design;
  const { eyeDiameter, frictionCoefficient, wheelLoad = load } = design;
  const leaf = taperCantilever(design);
  const compliance = flexibility(leaf, modulus, length, length) / leafCount;
  const lateralCompliance =
    integrateAlong(leaf, (x, at) => (12 * (length - x) ** 2) / (modulus * at.thickness * at.width ** 3)) / leafCount;
  const volume = volumeOf(leaf) * leafCount;

  const stressPerLoad = (x: number): number => bendingStress((length - x) / leafCount, sectionAt(leaf, x));
  const samples = sampleStress(stressPerLoad, length, taperKnots(leaf));
  const peak = peakStress(stressPerLoad, samples);
  const rootStress = load * stressPerLoad(0);

  return {
    rate: 1 / compliance,
    lateralRate: 1 / lateralCompliance,
    deflection: load * compliance,
    rootStress,
    peakStress: load * peak.stress,
    peakStressAt: peak.position,
    mass: density * volume,
    utilisation: (3 * modulus * compliance) / (peak.stress ** 2 * volume),
    holeStress: design.holeDiameter === undefined ? null : holeStress(rootStress, design.holeFactor),
    eyeStress:
      eyeDiameter === undefined || frictionCoefficient === undefined
        ? null
        : eyeStress(frictionCoefficient * wheelLoad, eyeDiameter, leaf.tip),
    curve: samples.map(({ position, stress }) => ({ position, stress: load * stress })),
  };
}
