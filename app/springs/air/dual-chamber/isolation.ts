import { max } from 'd3-array';
import { ATMOSPHERE, GRAVITY } from '#app/units/constants.ts';
import { pistonAreaOf, stiffnessLimits } from './chambers.ts';
import { springStiffness } from './diaphragm.ts';
import { logPeak } from './log-search.ts';
import type { DualChamber } from './schema.ts';

/** Motion across the spring, over the floor's, at which a resonance counts as having no bound. */
const RUNAWAY = 1000;

export function balancedPayload(design: DualChamber): number {
  return ((design.absolutePressure - ATMOSPHERE) * pistonAreaOf(design)) / GRAVITY;
}

export const payloadOf = (design: DualChamber): number => design.payload ?? balancedPayload(design);
export const floorAmplitudeOf = (design: DualChamber): number => design.floorAmplitude ?? design.amplitude;

export interface Response {
  /** The payload's motion over the floor's. */
  transmissibility: number;
  /** The motion across the spring. */
  amplitude: number;
}

/**
 * The steady response to the floor's motion Y. The stiffness depends on the motion X across the spring, so X is solved
 * from X |k*(X) − mω²| = Y mω². Near resonance that can have several roots; this takes the largest, the worst case.
 */
export function floorResponse(design: DualChamber): (frequency: number) => Response {
  const [stiffnessAt, mass, floor] = [springStiffness(design), payloadOf(design), floorAmplitudeOf(design)];
  return (frequency) => {
    const inertia = mass * (2 * Math.PI * frequency) ** 2;
    const isTooLarge = (amplitude: number): boolean => {
      const { real, imaginary } = stiffnessAt(amplitude, frequency);
      return amplitude * Math.sqrt((real - inertia) ** 2 + imaginary ** 2) > floor * inertia;
    };
    let [low, high] = [RUNAWAY * floor, RUNAWAY * floor];
    while (isTooLarge(low)) [low, high] = [low / 1.5, low];
    while (high > low * (1 + 1e-6)) {
      const middle = (low + high) / 2;
      if (isTooLarge(middle)) high = middle;
      else low = middle;
    }
    // The spring's force, k* X, is what accelerates the payload.
    const { real, imaginary } = stiffnessAt(low, frequency);
    return { transmissibility: (low * Math.hypot(real, imaginary)) / (floor * inertia), amplitude: low };
  };
}

/** The resonance lies between the natural frequencies on the softest and the stiffest spring. */
export function resonanceBand(design: DualChamber): [number, number] {
  const { low, high } = stiffnessLimits(design);
  const diaphragm = max(design.diaphragm, ({ stiffness }) => stiffness) ?? 0;
  const frequencyOn = (stiffness: number): number => Math.sqrt(stiffness / payloadOf(design)) / (2 * Math.PI);
  return [0.7 * frequencyOn(low), 1.1 * frequencyOn(high + diaphragm)];
}

export interface Resonance extends Response {
  frequency: number;
  /** False when the tube chokes before it can damp the motion: the model then sets no limit to the peak. */
  isBounded: boolean;
}

export function resonanceOf(design: DualChamber): Resonance {
  const responseAt = floorResponse(design);
  const frequency = logPeak((at) => responseAt(at).transmissibility, ...resonanceBand(design), 40);
  const response = responseAt(frequency);
  return { ...response, frequency, isBounded: response.amplitude < 0.99 * RUNAWAY * floorAmplitudeOf(design) };
}

export interface BestTube {
  tubeDiameter: number;
  resonance: Resonance;
}

/** The tube diameter, from 0.05 mm to half the piston's, with the lowest resonance peak at the design's floor amplitude. */
export function findBestTube(design: DualChamber): BestTube {
  const widest = Math.max(1e-4, Math.sqrt(pistonAreaOf(design) / Math.PI));
  const resonanceWith = (tubeDiameter: number): Resonance => resonanceOf({ ...design, tubeDiameter });
  const tubeDiameter = logPeak((diameter) => -resonanceWith(diameter).transmissibility, 5e-5, widest, 24);
  return { tubeDiameter, resonance: resonanceWith(tubeDiameter) };
}
