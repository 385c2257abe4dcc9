import {
  airStateUnder,
  instabilityWarning,
  overPressureWarning,
  workingLoad,
} from '#app/springs/air/air-spring/mechanics.ts';
import { compareRide, naturalFrequency } from '#app/springs/air/measured.ts';
import { leafPackType } from '#app/springs/leaf/spring-types.ts';
import { stressAtDeflection } from '#app/springs/leaf/stress-at-deflection.ts';
import { GRAVITY } from '#app/units/constants.ts';
import { siUnits, type DisplayUnits } from '#app/units/display-units.ts';
import type { LeafAir } from './schema.ts';

/** Unless the design states one, the deflection g / (2πf)² at which the leaf alone would ride at the target frequency. */
function setDeflection({ leafDeflection, targetFrequency }: LeafAir): number {
  return leafDeflection ?? GRAVITY / (2 * Math.PI * targetFrequency) ** 2;
}

/** A rate that is typed over the leaf's own is that of another leaf. */
const SAME_RATE = 1e-4;

/** The peak at the set deflection. Undefined for a leaf that is known only by its rate. */
function leafStressOf(design: LeafAir): number | undefined {
  const { leaf, leafRate } = design;
  if (!leaf || Math.abs(leafPackType.summarise(leaf).rate! / leafRate - 1) > SAME_RATE) return undefined;
  return stressAtDeflection(leaf, setDeflection(design));
}

export interface LeafAirState {
  airLoad: number;
  gaugePressure: number;
  airRate: number;
  /** Dynamic, as is `airRate`. */
  rate: number;
  staticRate: number;
  naturalFrequency: number | null;
}

/** The levelling valve holds the leaf's deflection, and the air carries the rest. Undefined if that takes a vacuum. */
export function leafAirState(design: LeafAir, load: number): LeafAirState | undefined {
  const airLoad = load - design.leafRate * setDeflection(design);
  if (airLoad < 0) return undefined;
  const { gaugePressure, dynamicRate, staticRate } = airStateUnder(design.air, airLoad);
  const rate = design.leafRate + dynamicRate;
  return {
    airLoad,
    gaugePressure,
    airRate: dynamicRate,
    rate,
    staticRate: design.leafRate + staticRate,
    naturalFrequency: naturalFrequency(rate, load),
  };
}

export interface LeafAirResult extends Partial<LeafAirState> {
  leafDeflection: number;
  /** Also the least load that the suspension can carry level. */
  leafLoad: number;
  leafStress: number | undefined;
  /** The load at the air spring's working pressure. */
  greatestLoad: number | undefined;
  frequencyRmsError: number | undefined;
  /** Why the design's load has no state. */
  refusal: string | undefined;
  warnings: string[];
}

function vacuumRefusal({ load, leafRate }: LeafAir, leafDeflection: number, units: DisplayUnits): string {
  const remedy = `a leaf of ${units.format(load / leafDeflection, 'rate')} or softer`;
  return (
    `A load of ${units.format(load, 'force')} would need a vacuum: the minimum load is the leaf's share, ` +
    `${units.format(leafRate * leafDeflection, 'force')}. Raise the load, set the leaf less far, or use ${remedy}.`
  );
}

export function solveLeafAir(design: LeafAir, units = siUnits): LeafAirResult {
  const leafDeflection = setDeflection(design);
  const leafLoad = design.leafRate * leafDeflection;
  const airCapacity = workingLoad(design.air);
  const state = leafAirState(design, design.load);
  const ride = compareRide(design.measured, (load) => leafAirState(design, load)?.naturalFrequency ?? null);
  const faults = state && [
    ...instabilityWarning({ staticRate: state.staticRate, dynamicRate: state.rate }, units),
    ...overPressureWarning(design.air, state.gaugePressure, units),
  ];
  return {
    leafDeflection,
    leafLoad,
    leafStress: leafStressOf(design),
    ...state,
    greatestLoad: airCapacity && leafLoad + airCapacity,
    frequencyRmsError: ride.frequencyRmsError,
    refusal: state ? undefined : vacuumRefusal(design, leafDeflection, units),
    warnings: [...(faults ?? []), ...ride.warnings],
  };
}
