import { meanStressCorrections } from './mean-stress.ts';
import type { DamageSettings, MinerRule } from './settings.ts';

type MeanStressSettings = Pick<DamageSettings, 'meanStress' | 'tensileStrength'>;
type CurveSettings = Pick<DamageSettings, 'curve' | 'miner'> & MeanStressSettings;

/** An infinite slope is a fatigue limit: no smaller cycle does damage. */
const slopesBelowKnee: Record<MinerRule, (slope: number) => number> = {
  elementary: (slope) => slope,
  original: () => Infinity,
  haibach: (slope) => 2 * slope - 1,
};

/** The amplitude at zero mean that does the same damage as `mean` ± `amplitude`. */
export function equivalentAmplitude(
  amplitude: number,
  mean: number,
  { meanStress, tensileStrength = Infinity }: MeanStressSettings,
): number {
  return meanStressCorrections[meanStress].equivalent(amplitude, mean, tensileStrength);
}

/** The inverse of `equivalentAmplitude`: a line of constant life on the Haigh diagram. */
export function amplitudeAtMean(
  equivalent: number,
  mean: number,
  { meanStress, tensileStrength = Infinity }: MeanStressSettings,
): number {
  return meanStressCorrections[meanStress].atMean(equivalent, mean, tensileStrength);
}

/** The curve's reference point, brought to zero mean in the same way as the cycles. */
export function kneeAmplitude(settings: CurveSettings): number {
  return equivalentAmplitude(settings.curve.amplitude, settings.curve.mean, settings);
}

/** 1/N for one cycle of `mean` ± `amplitude` on the tension face. */
export function cycleDamage(settings: CurveSettings): (amplitude: number, mean: number) => number {
  const { slope, cycles } = settings.curve;
  const knee = kneeAmplitude(settings);
  const slopeBelowKnee = slopesBelowKnee[settings.miner](slope);
  const { equivalent } = meanStressCorrections[settings.meanStress];
  const { tensileStrength = Infinity } = settings;
  return (amplitude, mean) => {
    const ratio = equivalent(amplitude, mean, tensileStrength) / knee;
    return ratio ** (ratio >= 1 ? slope : slopeBelowKnee) / cycles;
  };
}

export function exceedsStrength(peakStress: number, { tensileStrength = Infinity }: MeanStressSettings): boolean {
  return peakStress > tensileStrength;
}
