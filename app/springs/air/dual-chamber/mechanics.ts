import { rmsError } from '#app/springs/air/measured.ts';
import { ATMOSPHERE, GRAVITY } from '#app/units/constants.ts';
import { siUnits, type DisplayUnits } from '#app/units/display-units.ts';
import { formatNumber } from '#app/units/format-number.ts';
import {
  LAMINAR_REYNOLDS,
  pistonAreaOf,
  stiffnessLimits,
  tubeFlow,
  TURBULENT_REYNOLDS,
  type ComplexStiffness,
} from './chambers.ts';
import { SAME_AMPLITUDE, springStiffness } from './diaphragm.ts';
import {
  balancedPayload,
  floorAmplitudeOf,
  floorResponse,
  payloadOf,
  resonanceOf,
  type Resonance,
} from './isolation.ts';
import { logPeak } from './log-search.ts';
import type { DualChamber } from './schema.ts';

/** Past this Mach number, air no longer flows as if it were incompressible. */
export const MACH_LIMIT = 0.3;

export const lossFactorOf = ({ real, imaginary }: ComplexStiffness): number => imaginary / real;

export interface DualChamberResult {
  stiffness: number;
  lossFactor: number;
  /** k₀ and k₀ (N + 1): the air alone, without the diaphragm. */
  lowFrequencyStiffness: number;
  highFrequencyStiffness: number;
  peakLossFactor: number;
  peakLossFrequency: number;
  pistonArea: number;
  reynolds: number;
  mach: number;
  flowRegime: 'laminar' | 'transitional' | 'turbulent';
  balancedPayload: number;
  /** At the design's frequency and floor amplitude. */
  transmissibility: number;
  resonanceFrequency: number;
  /** Null when the resonance has no bound. */
  peakTransmissibility: number | null;
  stiffnessRmsError: number | undefined;
  lossFactorRmsError: number | undefined;
  warnings: string[];
}

function sonicWarning(design: DualChamber, where: string, mach: number, units: DisplayUnits): string[] {
  if (mach <= MACH_LIMIT) return [];
  const diameter = design.tubeDiameter * Math.sqrt(mach / MACH_LIMIT);
  return [
    `${where} the air in the tube reaches Mach ${formatNumber(mach, 2)}, and the model holds only to Mach ${MACH_LIMIT}. ` +
      `Lower the amplitude, or widen the tube (${units.format(diameter, 'length', 3)} for this motion).`,
  ];
}

function resonanceWarning(design: DualChamber, resonance: Resonance, units: DisplayUnits): string[] {
  const floor = `a floor amplitude of ${units.formatInput(floorAmplitudeOf(design), 'microLength')}`;
  if (!resonance.isBounded)
    return [`At ${floor} this tube cannot damp the resonance. Search for the best tube diameter.`];
  const { mach } = tubeFlow(design, resonance.amplitude, resonance.frequency);
  return sonicWarning(design, `At resonance, with ${floor},`, mach, units);
}

function balanceWarning(design: DualChamber, units: DisplayUnits): string[] {
  const [payload, balanced] = [payloadOf(design), balancedPayload(design)];
  if (Math.abs(payload / balanced - 1) <= 0.05) return [];
  const pressure = ATMOSPHERE + (payload * GRAVITY) / pistonAreaOf(design);
  return [
    `This pressure balances ${units.format(balanced, 'mass')}, not the payload of ${units.formatInput(payload, 'mass')}. ` +
      `Change the payload, or set the absolute pressure to ${units.format(pressure, 'pressure')}.`,
  ];
}

function diaphragmWarning({ diaphragm, ...motion }: DualChamber): string[] {
  const isBeyond = (key: 'amplitude' | 'frequency'): boolean =>
    diaphragm.every((row) => motion[key] > SAME_AMPLITUDE * row[key]) ||
    diaphragm.every((row) => motion[key] < row[key] / SAME_AMPLITUDE);
  const beyond = diaphragm.length > 1 && (['amplitude', 'frequency'] as const).find(isBeyond);
  return beyond
    ? [`The ${beyond} is outside the diaphragm table, so its nearest rows are used. Extend the table.`]
    : [];
}

export function solveDualChamber(design: DualChamber, units = siUnits): DualChamberResult {
  const { amplitude, frequency } = design;
  const stiffnessAt = springStiffness(design);
  const lossAt = (at: number): number => lossFactorOf(stiffnessAt(amplitude, at));
  const peakLossFrequency = logPeak(lossAt, 1e-5, 1e5, 200);
  const { low, high } = stiffnessLimits(design);
  const { reynolds, mach } = tubeFlow(design, amplitude, frequency);
  const resonance = resonanceOf(design);
  const modelled = design.measured.map((point) => ({ point, model: stiffnessAt(point.amplitude, point.frequency) }));
  const motion = `At ${units.formatInput(amplitude, 'microLength')} and ${units.formatInput(frequency, 'frequency')}`;
  return {
    stiffness: stiffnessAt(amplitude, frequency).real,
    lossFactor: lossAt(frequency),
    lowFrequencyStiffness: low,
    highFrequencyStiffness: high,
    peakLossFactor: lossAt(peakLossFrequency),
    peakLossFrequency,
    pistonArea: pistonAreaOf(design),
    reynolds,
    mach,
    flowRegime: reynolds <= LAMINAR_REYNOLDS ? 'laminar' : reynolds < TURBULENT_REYNOLDS ? 'transitional' : 'turbulent',
    balancedPayload: balancedPayload(design),
    transmissibility: floorResponse(design)(frequency).transmissibility,
    resonanceFrequency: resonance.frequency,
    peakTransmissibility: resonance.isBounded ? resonance.transmissibility : null,
    stiffnessRmsError: rmsError(modelled.map(({ point, model }) => [model.real, point.stiffness])),
    lossFactorRmsError: rmsError(modelled.map(({ point, model }) => [lossFactorOf(model), point.lossFactor])),
    warnings: [
      ...sonicWarning(design, motion, mach, units),
      ...resonanceWarning(design, resonance, units),
      ...balanceWarning(design, units),
      ...diaphragmWarning(design),
    ],
  };
}
