import { estimatedStrength, survivalFactor } from './estimate.ts';
import { meanStressCorrections, type MeanStressRule, sensitivityOfSteel } from './mean-stress.ts';
import type { CurveEstimate, MinerRule, SnCurve } from '#app/fatigue/settings.ts';

interface MeanStressSettings {
  meanStress: MeanStressRule;
  tensileStrength?: number;
  meanStressSensitivity?: number;
  estimate?: CurveEstimate;
}

export interface CurveSettings extends MeanStressSettings {
  curve: SnCurve;
  miner: MinerRule;
  survival?: number;
  logLifeDeviation?: number;
}

/** An infinite slope is a fatigue limit: no smaller cycle does damage. */
const slopesBelowKnee: Record<MinerRule, (slope: number) => number> = {
  elementary: (slope) => slope,
  original: () => Infinity,
  haibach: (slope) => 2 * slope - 1,
};

/** As given, or else the one that the curve was estimated from. */
export function tensileStrengthOf({ tensileStrength, estimate }: MeanStressSettings): number | undefined {
  return tensileStrength ?? (estimate && estimatedStrength(estimate));
}

/** The figure of the steel that the mean-stress rule works with. Undefined when it needs one and none is given. */
export function meanStressConstant(settings: MeanStressSettings): number | undefined {
  const { meanStress, meanStressSensitivity, tensileStrength, estimate } = settings;
  const { needs } = meanStressCorrections[meanStress];
  if (needs !== 'sensitivity') return needs ? tensileStrengthOf(settings) : Infinity;
  const strength = estimate ? estimatedStrength(estimate) : tensileStrength;
  return meanStressSensitivity ?? (strength && sensitivityOfSteel(strength));
}

/** The amplitude at zero mean that does the same damage as `mean` ± `amplitude`. */
export function equivalentAmplitude(amplitude: number, mean: number, settings: MeanStressSettings): number {
  return meanStressCorrections[settings.meanStress].equivalent(
    amplitude,
    mean,
    meanStressConstant(settings) ?? Infinity,
  );
}

/** The inverse of `equivalentAmplitude`: a line of constant life on the Haigh diagram. */
export function amplitudeAtMean(equivalent: number, mean: number, settings: MeanStressSettings): number {
  return meanStressCorrections[settings.meanStress].atMean(equivalent, mean, meanStressConstant(settings) ?? Infinity);
}

/** The curve that lives are read from: the given one, lowered to the survival probability where one is asked for. */
export function curveInUse(settings: CurveSettings): SnCurve {
  const { curve, survival } = settings;
  if (!survival) return curve;
  return {
    ...curve,
    amplitude: curve.amplitude * survivalFactor(settings, curve.slope),
    survival,
    confidence: undefined,
  };
}

/** The curve's reference point, brought to zero mean in the same way as the cycles. */
export function kneeAmplitude(settings: CurveSettings): number {
  const { amplitude, mean } = curveInUse(settings);
  return equivalentAmplitude(amplitude, mean, settings);
}

/** 1/N for one cycle of `mean` ± `amplitude` on the tension face. */
export function cycleDamage(settings: CurveSettings): (amplitude: number, mean: number) => number {
  const { slope, cycles } = settings.curve;
  const knee = kneeAmplitude(settings);
  const slopeBelowKnee = slopesBelowKnee[settings.miner](slope);
  const { equivalent } = meanStressCorrections[settings.meanStress];
  const constant = meanStressConstant(settings) ?? Infinity;
  return (amplitude, mean) => {
    const ratio = equivalent(amplitude, mean, constant) / knee;
    return ratio ** (ratio >= 1 ? slope : slopeBelowKnee) / cycles;
  };
}

export function exceedsStrength(peakStress: number, settings: MeanStressSettings): boolean {
  return peakStress > (tensileStrengthOf(settings) ?? Infinity);
}
