import type { Figure } from '#app/presentation/table.ts';
import { stiffnessLimits } from '#app/springs/air/dual-chamber/chambers.ts';
import { findBestTube, floorAmplitudeOf } from '#app/springs/air/dual-chamber/isolation.ts';
import type { DualChamber } from '#app/springs/air/dual-chamber/schema.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { figuresOf } from './study.ts';

export interface FoundTube {
  /** Undefined when no tube damps the floor's motion. */
  tubeDiameter?: number;
  figures: Figure[];
}

export function tubeSearchTitle(design: DualChamber, units: DisplayUnits): string {
  return `Lowest peak for a floor moving ${units.formatInput(floorAmplitudeOf(design), 'microLength')}`;
}

export function searchTubes(design: DualChamber): FoundTube {
  const { tubeDiameter, resonance } = findBestTube(design);
  if (!resonance.isBounded) return { figures: [] };
  return {
    tubeDiameter: Number(tubeDiameter.toPrecision(4)),
    figures: figuresOf([
      ['Best tube diameter', 'length', tubeDiameter],
      ['Its peak transmissibility', 'number', resonance.transmissibility],
    ]),
  };
}

/** What a blocked tube leaves of the air's stiffness. */
export function topChamberRate(design: DualChamber, units: DisplayUnits): string {
  return units.format(stiffnessLimits(design).high, 'rate');
}
