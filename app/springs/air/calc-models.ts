import { defineCalcModel } from '#app/calc/calc-model.ts';
import { UserError } from '#app/errors/user-error.ts';
import { solveAirSpring } from './air-spring/mechanics.ts';
import { airSpringSchema } from './air-spring/schema.ts';
import { extractDiaphragm } from './dual-chamber/diaphragm.ts';
import { findBestTube } from './dual-chamber/isolation.ts';
import { solveDualChamber } from './dual-chamber/mechanics.ts';
import { dualChamberSchema, stiffnessPoints } from './dual-chamber/schema.ts';
import { solveLeafAir } from './leaf-air/mechanics.ts';
import { leafAirSchema } from './leaf-air/schema.ts';
import { solveTrailingArm } from './trailing-arm/mechanics.ts';
import { trailingArmSchema } from './trailing-arm/schema.ts';

const dualChamberInput = dualChamberSchema
  .safeExtend({ blockedTube: stiffnessPoints })
  .refine(({ diaphragm, blockedTube }) => diaphragm.length === 0 || blockedTube.length === 0, {
    path: ['blockedTube'],
    error: 'give either a diaphragm table or a blocked-tube measurement, not both',
  });

export const airCalcModels = [
  defineCalcModel('air-spring', airSpringSchema, (design) => solveAirSpring(design)),
  defineCalcModel('leaf-air', leafAirSchema, (design) => {
    const { refusal, ...result } = solveLeafAir(design);
    if (refusal) throw new UserError(refusal);
    return result;
  }),
  defineCalcModel('trailing-arm', trailingArmSchema, (design) => solveTrailingArm(design)),
  defineCalcModel('dual-chamber', dualChamberInput, ({ blockedTube, ...given }) => {
    const extracted = blockedTube.length > 0 ? extractDiaphragm(given, blockedTube) : undefined;
    const design = { ...given, diaphragm: extracted ?? given.diaphragm };
    const { tubeDiameter, resonance } = findBestTube(design);
    return {
      ...solveDualChamber(design),
      bestTubeDiameter: tubeDiameter,
      bestPeakTransmissibility: resonance.isBounded ? resonance.transmissibility : null,
      diaphragm: extracted,
    };
  }),
];
