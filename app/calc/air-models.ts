import { UserError } from '#app/errors/user-error.ts';
import { solveAirSpring } from '#app/springs/air/air-spring/mechanics.ts';
import { airSpringSchema } from '#app/springs/air/air-spring/schema.ts';
import { extractDiaphragm } from '#app/springs/air/dual-chamber/diaphragm.ts';
import { findBestTube } from '#app/springs/air/dual-chamber/isolation.ts';
import { solveDualChamber } from '#app/springs/air/dual-chamber/mechanics.ts';
import { dualChamberSchema, stiffnessPoints } from '#app/springs/air/dual-chamber/schema.ts';
import { solveLeafAir } from '#app/springs/air/leaf-air/mechanics.ts';
import { leafAirSchema } from '#app/springs/air/leaf-air/schema.ts';
import { solveTrailingArm } from '#app/springs/air/trailing-arm/mechanics.ts';
import { trailingArmSchema } from '#app/springs/air/trailing-arm/schema.ts';
import { defineCalcModel } from './calc-model.ts';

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
