import { areaProfile } from '#app/springs/air/air-spring/area-profile.ts';
import type { AirBag } from '#app/springs/air/air-spring/schema.ts';
import { pistonAreaOf } from '#app/springs/air/dual-chamber/chambers.ts';
import { extractDiaphragm } from '#app/springs/air/dual-chamber/diaphragm.ts';
import type { DualChamber, StiffnessPoint } from '#app/springs/air/dual-chamber/schema.ts';
import { solveTrailingArm } from '#app/springs/air/trailing-arm/mechanics.ts';
import type { TrailingArm } from '#app/springs/air/trailing-arm/schema.ts';
import { DisplayUnits } from '#app/units/display-units.ts';

/** The same spring with its straight line written as a table, for the user to fill in. */
export function withAreaTable<Bag extends AirBag>(bag: Bag): Bag {
  const { areaAt } = areaProfile(bag);
  const areaTable = [-0.02, 0, 0.02].map((stroke) => ({ stroke, area: areaAt(stroke) }));
  return { ...bag, effectiveArea: undefined, areaRate: 0, areaTable };
}

/** The same spring at its design height, without its table. A table that has no slope there gives a rate of zero. */
export function withAreaRate<Bag extends AirBag>(bag: Bag): Bag {
  const { area, areaRate } = areaProfile(bag);
  return { ...bag, effectiveArea: area, areaRate: areaRate || 0, areaTable: [] };
}

/** The piston by its area, in place of its two radii. */
export function withPistonArea({ pistonRadius, rollRadius, ...draft }: DualChamber, valid: DualChamber): DualChamber {
  return { ...draft, pistonArea: pistonAreaOf(valid) };
}

/** The diaphragm's table from a measurement of the whole spring with its tube blocked. */
export function withDiaphragmFrom(
  draft: DualChamber,
  valid: DualChamber,
  blocked: StiffnessPoint[],
  units: DisplayUnits,
): DualChamber {
  return { ...draft, diaphragm: extractDiaphragm(valid, blocked, units) };
}

/** A part that is let go leaves its rate behind as a typed one. */
export function withoutLeaf({ leaf, leafOrigin, ...draft }: TrailingArm, valid: TrailingArm): TrailingArm {
  return { ...draft, leafRate: solveTrailingArm(valid).leafRate };
}

export function withoutAir({ air, airOrigin, ...draft }: TrailingArm, valid: TrailingArm): TrailingArm {
  return { ...draft, airRate: solveTrailingArm(valid).airRate };
}
