import { interpolate } from '#app/numeric/interpolate.ts';
import type { DualChamber } from './schema.ts';

/** Of air: J/(kg K), the ratio of specific heats, and Pa s. */
const GAS_CONSTANT = 286.9;
const HEAT_RATIO = 1.4;
const VISCOSITY = 1.79e-5;

export const LAMINAR_REYNOLDS = 2300;
export const TURBULENT_REYNOLDS = 4000;

/** N/m. The imaginary part is the force in phase with velocity. */
export interface ComplexStiffness {
  real: number;
  imaginary: number;
}

/** Complex stiffness at an amplitude across the spring, m, and a frequency, Hz. */
export type StiffnessModel = (amplitude: number, frequency: number) => ComplexStiffness;

/** As given, or the area π (r₂² + 2 r₂ r₁ + 4 r₁²/3) that the piston and the diaphragm's fold sweep together. */
export function pistonAreaOf({ pistonArea, pistonRadius = 0, rollRadius = 0 }: DualChamber): number {
  return pistonArea ?? Math.PI * (pistonRadius ** 2 + 2 * pistonRadius * rollRadius + (4 * rollRadius ** 2) / 3);
}

/** k₀ with both chambers acting as one, and k₀ (N + 1) with the top chamber alone. */
export function stiffnessLimits(design: DualChamber): { low: number; high: number } {
  const perVolume = HEAT_RATIO * design.absolutePressure * pistonAreaOf(design) ** 2;
  return { low: perVolume / (design.topVolume + design.bottomVolume), high: perVolume / design.topVolume };
}

const densityOf = ({ absolutePressure, temperature }: DualChamber): number =>
  absolutePressure / (GAS_CONSTANT * temperature);
const boreOf = ({ tubeDiameter }: DualChamber): number => (Math.PI * tubeDiameter ** 2) / 4;

export interface TubeFlow {
  /** At its peak, m/s. */
  speed: number;
  mach: number;
  /** At the mean speed over a half cycle. */
  reynolds: number;
}

export function tubeFlow(design: DualChamber, amplitude: number, frequency: number): TubeFlow {
  const speed = (pistonAreaOf(design) / boreOf(design)) * 2 * Math.PI * frequency * amplitude;
  return {
    speed,
    mach: speed / Math.sqrt(HEAT_RATIO * GAS_CONSTANT * design.temperature),
    reynolds: (densityOf(design) * (2 / Math.PI) * speed * design.tubeDiameter) / VISCOSITY,
  };
}

const blasius = (reynolds: number): number => 0.3164 / Math.sqrt(Math.sqrt(reynolds));
const TRANSITION = [LAMINAR_REYNOLDS, TURBULENT_REYNOLDS];
const TRANSITION_FRICTION = [64 / LAMINAR_REYNOLDS, blasius(TURBULENT_REYNOLDS)];

/** Darcy's friction factor, straight in the Reynolds number between laminar and turbulent flow. */
function frictionFactor(reynolds: number): number {
  if (reynolds <= LAMINAR_REYNOLDS) return 64 / reynolds;
  return reynolds >= TURBULENT_REYNOLDS ? blasius(reynolds) : interpolate(TRANSITION, TRANSITION_FRICTION, reynolds);
}

/** Pressure drop over mass flow in the tube. */
function flowResistance(design: DualChamber, amplitude: number, frequency: number): number {
  const { tubeLength, tubeDiameter, minorLoss } = design;
  if (design.flow === 'laminar')
    return (128 * VISCOSITY * tubeLength) / (Math.PI * densityOf(design) * tubeDiameter ** 4);
  const { speed, reynolds } = tubeFlow(design, amplitude, frequency);
  const heads = (frictionFactor(reynolds) * tubeLength) / tubeDiameter + minorLoss;
  return (heads * (4 / (3 * Math.PI)) * speed) / boreOf(design);
}

/** The air alone: k* = k₀ (1 + jωτ) / (1 + jωτ/(N + 1)), where τ = V_bottom C / (R T κ). */
export function airStiffness(design: DualChamber): StiffnessModel {
  const { low, high } = stiffnessLimits(design);
  const capacity = design.bottomVolume / (GAS_CONSTANT * design.temperature * HEAT_RATIO);
  return (amplitude, frequency) => {
    const lead = 2 * Math.PI * frequency * capacity * flowResistance(design, amplitude, frequency);
    const lag = (lead * low) / high;
    const scale = low / (1 + lag * lag);
    return { real: scale * (1 + lead * lag), imaginary: scale * (lead - lag) };
  };
}
