import type { StrainLifeSettings } from '#app/fatigue/settings.ts';
import { powerSumSolver, type StrainMaterial, type StressStrain } from './strain-material.ts';

/** A closed hysteresis loop, by its two tips. */
export interface Loop {
  low: StressStrain;
  high: StressStrain;
}

/** The reversals that a material bears of a loop: 0 when its mean stress alone is too much. */
export function reversalsToCrack(
  material: StrainMaterial,
  rule: StrainLifeSettings['meanStress'],
): (loop: Loop) => number {
  const {
    modulus,
    strengthCoefficient: strength,
    strengthExponent,
    ductilityCoefficient: ductility,
    ductilityExponent,
  } = material;
  const bySmithWatsonTopper = powerSumSolver(
    [Math.log(strength ** 2 / modulus), 2 * strengthExponent],
    [Math.log(strength * ductility), strengthExponent + ductilityExponent],
  );
  return ({ low, high }) => {
    const amplitude = (high.strain - low.strain) / 2;
    const mean = rule === 'none' ? 0 : (high.stress + low.stress) / 2;
    if (mean >= strength) return 0;
    if (amplitude <= 0) return Infinity;
    if (rule === 'swt') return high.stress > 0 ? bySmithWatsonTopper(high.stress * amplitude) : Infinity;
    return powerSumSolver(
      [Math.log((strength - mean) / modulus), strengthExponent],
      [Math.log(ductility), ductilityExponent],
    )(amplitude);
  };
}
