import { z } from 'zod';
import { frictionResultAt, resultAt } from '#app/springs/installed/analyse-installed.ts';
import { FRICTION_CAVEAT, stickWarnings } from '#app/springs/installed/friction.ts';
import { InstalledSpring } from '#app/springs/installed/installed-spring.ts';
import { installedShape } from '#app/springs/installed/schema.ts';
import { shapeWarnings, worstLeafWarnings } from '#app/springs/leaf/design-warnings.ts';
import { signedForce, springLoad } from '#app/springs/leaf/fields.ts';
import { leafPackSchema, withPackChecks } from '#app/springs/leaf/schema.ts';
import { siUnits } from '#app/units/display-units.ts';
import { positive } from '#app/units/quantity.ts';
import { defineCalcModel, type CalcModel } from './calc-model.ts';

const { name, modulus, clampLength, leaves } = leafPackSchema.shape;

const installedInput = withPackChecks(
  z.strictObject({
    ...{ name, modulus, clampLength, leaves, ...installedShape },
    load: springLoad,
    brakingForce: signedForce.optional(),
    yieldStrength: positive('stress').optional(),
    tensileStrength: positive('stress').optional(),
  }),
).refine(({ amplitude, interleafFriction }) => amplitude === undefined || interleafFriction !== undefined, {
  path: ['amplitude'],
  error: 'needs interleafFriction',
});

const installedSpring = defineCalcModel('installed-spring', installedInput, (input) => {
  const { name, modulus, clampLength, leaves, load, brakingForce, yieldStrength, tensileStrength, ...installation } =
    input;
  const spring = new InstalledSpring({ method: 'tip-contact', modulus, clampLength, leaves, installation });
  const state = spring.under({ load, brakingForce });
  const result = resultAt(spring, state);
  const friction = frictionResultAt(spring, state, siUnits);
  const { loadingLoad, unloadingLoad, frictionForce, energyPerCycle } = friction ?? {};
  return {
    ...result,
    leafPeakStress: result.leafPeaks.map(({ stress }) => Math.abs(stress)),
    ...(friction && { loadingLoad, unloadingLoad, frictionForce, energyPerCycle, frictionNote: FRICTION_CAVEAT }),
    warnings: [
      ...worstLeafWarnings(result.leafPeaks, input, siUnits),
      ...shapeWarnings(spring.pack, siUnits),
      ...stickWarnings(friction ? [friction, ...friction.cycle] : []),
    ],
  };
});

export const installedCalcModels: CalcModel[] = [installedSpring];
