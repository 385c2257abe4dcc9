import { compareRide, naturalFrequency } from '#app/springs/air/measured.ts';
import { ATMOSPHERE } from '#app/units/constants.ts';
import { siUnits, type DisplayUnits } from '#app/units/display-units.ts';
import { areaProfile } from './area-profile.ts';
import type { AirBag, AirSpring } from './schema.ts';

/** An air spring at its design height. */
export interface AirState {
  gaugePressure: number;
  load: number;
  staticRate: number;
  dynamicRate: number;
  /** Null when the spring is unstable. */
  naturalFrequency: number | null;
}

/** Rate = P dA/dδ + n (P + atmosphere) A² / V, with n = 1 for the static rate. */
export function airState(bag: AirBag, gaugePressure: number): AirState {
  const { area, areaRate } = areaProfile(bag);
  const rateAt = (index: number): number =>
    gaugePressure * areaRate + (index * (gaugePressure + ATMOSPHERE) * area ** 2) / bag.volume;
  const [load, dynamicRate] = [gaugePressure * area, rateAt(bag.polytropicIndex)];
  return {
    gaugePressure,
    load,
    staticRate: rateAt(1),
    dynamicRate,
    naturalFrequency: naturalFrequency(dynamicRate, load),
  };
}

export function airStateUnder(bag: AirBag, load: number): AirState {
  return airState(bag, load / areaProfile(bag).area);
}

/** The load that the working pressure carries, if one is given. */
export function workingLoad(bag: AirBag): number | undefined {
  return bag.workingPressure && bag.workingPressure * areaProfile(bag).area;
}

/**
 * Load against stroke for a spring that is filled at its design height and then sealed, so that (P + atmosphere) Vⁿ
 * holds. Null past the area table, and where no area, volume or pressure is left.
 */
export function strokeLoad(bag: AirBag, gaugePressure: number, index: number): (stroke: number) => number | null {
  const { reach, areaAt, sweptVolume } = areaProfile(bag);
  return (stroke) => {
    const [area, volume] = [areaAt(stroke), bag.volume - sweptVolume(stroke)];
    if (stroke < reach[0] || stroke > reach[1] || area <= 0 || volume <= 0) return null;
    const pressure = (gaugePressure + ATMOSPHERE) * (bag.volume / volume) ** index - ATMOSPHERE;
    return pressure < 0 ? null : pressure * area;
  };
}

export function overPressureWarning(bag: AirBag, gaugePressure: number, units: DisplayUnits): string[] {
  if (bag.workingPressure === undefined || gaugePressure <= bag.workingPressure * (1 + 1e-9)) return [];
  const neededArea = (areaProfile(bag).area * gaugePressure) / bag.workingPressure;
  return [
    `The air is at ${units.format(gaugePressure, 'pressure')}, over the working pressure of ` +
      `${units.format(bag.workingPressure, 'pressure')}. Lower the load, or use an air spring with an effective ` +
      `area of ${units.format(neededArea, 'area')} or more.`,
  ];
}

/** For the rates of the whole suspension, of which the air spring may be one part. */
export function instabilityWarning(rates: { staticRate: number; dynamicRate: number }, units: DisplayUnits): string[] {
  if (rates.staticRate > 0) return [];
  const fault =
    rates.dynamicRate > 0
      ? `The static rate is ${units.format(rates.staticRate, 'rate')}: the spring is unstable under a steady load`
      : `The dynamic rate is ${units.format(rates.dynamicRate, 'rate')}: the spring is unstable and has no natural frequency`;
  return [`${fault}. Use a smaller volume, or a piston whose area falls less steeply in compression.`];
}

export interface AirSpringResult extends AirState {
  effectiveArea: number;
  areaRate: number;
  workingLoad: number | undefined;
  frequencyRmsError: number | undefined;
  warnings: string[];
}

export function solveAirSpring(design: AirSpring, units = siUnits): AirSpringResult {
  const state = airState(design, design.gaugePressure);
  const { area, areaRate } = areaProfile(design);
  const ride = compareRide(design.measured, (load) => airStateUnder(design, load).naturalFrequency);
  return {
    ...state,
    effectiveArea: area,
    areaRate,
    workingLoad: workingLoad(design),
    frequencyRmsError: ride.frequencyRmsError,
    warnings: [
      ...instabilityWarning(state, units),
      ...overPressureWarning(design, design.gaugePressure, units),
      ...ride.warnings,
    ],
  };
}
