import type { Problem } from '#app/fatigue/problem.ts';
import type { StrainLifeSettings } from '#app/fatigue/settings.ts';

export type StrainMaterial = NonNullable<StrainLifeSettings['constants']> & { modulus: number };

export interface StressStrain {
  stress: number;
  strain: number;
}

/** The given constants, or else those of the Uniform Material Law for steel, which are an estimate. */
export function strainMaterial(
  { constants, tensileStrength }: StrainLifeSettings,
  modulus: number,
): StrainMaterial | Problem {
  if (constants) return { ...constants, modulus };
  const strength = tensileStrength!;
  const ductilityCoefficient = 0.59 * Math.min(1, 1.375 - (125 * strength) / modulus);
  if (ductilityCoefficient <= 0) {
    return {
      problem:
        'The tensile strength is too high against the modulus to estimate strain-life constants. Give measured ones.',
    };
  }
  return {
    modulus,
    strengthCoefficient: 1.5 * strength,
    strengthExponent: -0.087,
    ductilityCoefficient,
    ductilityExponent: -0.58,
    cyclicCoefficient: 1.65 * strength,
    cyclicExponent: 0.15,
  };
}

/** A × y^power, with A as its logarithm. */
type PowerTerm = readonly [log: number, power: number];

/**
 * Solves for y a sum of an elastic and a plastic power of y. The logarithm of the sum is convex in that of y, so
 * Newton's steps close in from one side when they start where the larger term alone gives the total.
 */
export function powerSumSolver(
  [elasticLog, elasticPower]: PowerTerm,
  [plasticLog, plasticPower]: PowerTerm,
): (total: number) => number {
  const nearer = elasticPower > 0 ? Math.min : Math.max;
  return (total) => {
    const target = Math.log(total);
    let log = nearer((target - elasticLog) / elasticPower, (target - plasticLog) / plasticPower);
    if (!Number.isFinite(log)) return Math.exp(log);
    for (let [steps, step] = [0, 1]; Math.abs(step) > 1e-8 && steps < 50; steps++) {
      const elastic = Math.exp(elasticLog + elasticPower * log - target);
      const plastic = Math.exp(plasticLog + plasticPower * log - target);
      step = (Math.log(elastic + plastic) * (elastic + plastic)) / (elasticPower * elastic + plasticPower * plastic);
      log -= step;
    }
    return Math.exp(log);
  };
}

/** The cyclic curve of Ramberg and Osgood, for a stress that is not negative. */
export function strainAt({ modulus, cyclicCoefficient, cyclicExponent }: StrainMaterial, stress: number): number {
  return stress / modulus + (stress / cyclicCoefficient) ** (1 / cyclicExponent);
}

/** By Neuber's rule, the point of the cyclic curve at the notch, for a measured strain or an elastic nominal stress. */
export function notchResponse(
  material: StrainMaterial,
  notchFactor: number,
  measure: 'strain' | 'stress',
): (nominal: number) => StressStrain {
  const { modulus, cyclicCoefficient, cyclicExponent } = material;
  const [elasticLog, plasticLog] = [-Math.log(modulus), -Math.log(cyclicCoefficient) / cyclicExponent];
  const stressAtStrain = powerSumSolver([elasticLog, 1], [plasticLog, 1 / cyclicExponent]);
  const stressAtProduct = powerSumSolver([elasticLog, 2], [plasticLog, 1 + 1 / cyclicExponent]);
  return (nominal) => {
    if (nominal === 0) return { stress: 0, strain: 0 };
    const size = Math.abs(nominal);
    const product = notchFactor ** 2 * size * (measure === 'strain' ? stressAtStrain(size) : size / modulus);
    const stress = Math.sign(nominal) * stressAtProduct(product);
    return { stress, strain: stress && product / stress };
  };
}
