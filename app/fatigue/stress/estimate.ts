import { normalQuantile } from '#app/numeric/normal.ts';
import { sensitivityOfSteel } from './mean-stress.ts';
import type { CurveEstimate, SnCurve } from '#app/fatigue/settings.ts';

const MPA = 1e6;

export interface EstimatedLimit {
  tensileStrength: number;
  roughnessFactor: number;
  supportFactor: number;
  /** At zero mean. */
  amplitude: number;
  meanStressSensitivity: number;
  warnings: string[];
}

/** What lowers a median curve's amplitude to the one that the share `survival` outlives. */
export function survivalFactor(
  { survival, logLifeDeviation }: Pick<CurveEstimate, 'survival' | 'logLifeDeviation'>,
  slope: number,
): number {
  return survival && logLifeDeviation ? 10 ** ((-logLifeDeviation * normalQuantile(survival)) / slope) : 1;
}

export function estimatedStrength({
  tensileStrength,
  vickers,
}: Pick<CurveEstimate, 'tensileStrength' | 'vickers'>): number {
  return tensileStrength ?? 3.3 * MPA * vickers!;
}

/** The FKM guideline's fatigue limit for a plain steel leaf in bending. Its formulas are in MPa, µm and mm. */
export function estimateLimit(estimate: CurveEstimate): EstimatedLimit {
  const { roughness, thickness, surfaceFactor, slope } = estimate;
  const tensileStrength = estimatedStrength(estimate);
  const strength = tensileStrength / MPA;
  const roughnessFactor = 1 - 0.22 * Math.log10(Math.max(roughness * 1e6, 1)) * Math.log10(strength / 200);
  const gradient = 2 / (thickness * 1e3);
  const support = gradient <= 0.1 ? gradient * Math.sqrt(10) : Math.sqrt(gradient);
  const supportFactor = 1 + support * 10 ** -(0.5 + strength / 2700);
  return {
    tensileStrength,
    roughnessFactor,
    supportFactor,
    amplitude:
      0.45 * tensileStrength * surfaceFactor * roughnessFactor * supportFactor * survivalFactor(estimate, slope),
    meanStressSensitivity: sensitivityOfSteel(tensileStrength),
    warnings: [
      strength > 1600 &&
        'Above 1600 MPa the fatigue limit no longer rises with the tensile strength, so the estimate may be too high.',
      surfaceFactor > 1.3 && 'A surface factor above 1.3 is more than peening usually gives. Support it with tests.',
    ].filter((warning) => warning !== false),
  };
}

export function estimatedCurve(estimate: CurveEstimate): SnCurve {
  const { cycles, slope, survival = 0.5 } = estimate;
  return { amplitude: estimateLimit(estimate).amplitude, cycles, slope, mean: 0, survival, estimated: true };
}
