import type { DamageSettings } from './settings.ts';

type MeanStressSettings = Pick<DamageSettings, 'meanStress' | 'tensileStrength'>;
type CurveSettings = Pick<DamageSettings, 'curve' | 'miner'> & MeanStressSettings;

/** The share of the zero-mean amplitude that Goodman's line or Gerber's parabola leaves at a mean stress. */
function shareLeft(mean: number, { meanStress, tensileStrength = Infinity }: MeanStressSettings): number {
  if (meanStress === 'none' || mean <= 0) return 1;
  const ratio = mean / tensileStrength;
  return Math.max(0, 1 - (meanStress === 'gerber' ? ratio * ratio : ratio));
}

/** The amplitude at zero mean that does the same damage as `mean` ± `amplitude`. */
export function equivalentAmplitude(amplitude: number, mean: number, settings: MeanStressSettings): number {
  if (settings.meanStress === 'swt') return Math.sqrt(amplitude * Math.max(0, amplitude + mean));
  return amplitude / shareLeft(mean, settings);
}

/** The inverse of `equivalentAmplitude`: a line of constant life on the Haigh diagram. */
export function amplitudeAtMean(equivalent: number, mean: number, settings: MeanStressSettings): number {
  if (settings.meanStress === 'swt') return Math.hypot(mean / 2, equivalent) - mean / 2;
  return equivalent * shareLeft(mean, settings);
}

/** The curve's reference point, brought to zero mean in the same way as the cycles. */
export function kneeAmplitude(settings: CurveSettings): number {
  return equivalentAmplitude(settings.curve.amplitude, settings.curve.mean, settings);
}

/** 1/N for one cycle of `mean` ± `amplitude` on the tension face. */
export function cycleDamage(settings: CurveSettings): (amplitude: number, mean: number) => number {
  const { slope, cycles } = settings.curve;
  const knee = kneeAmplitude(settings);
  const slopeBelowKnee = settings.miner === 'haibach' ? 2 * slope - 1 : slope;
  const harmlessBelowKnee = settings.miner === 'original';
  return (amplitude, mean) => {
    const ratio = equivalentAmplitude(amplitude, mean, settings) / knee;
    if (ratio >= 1) return ratio ** slope / cycles;
    return harmlessBelowKnee ? 0 : ratio ** slopeBelowKnee / cycles;
  };
}

export function exceedsStrength(peakStress: number, { tensileStrength = Infinity }: MeanStressSettings): boolean {
  return peakStress > tensileStrength;
}
