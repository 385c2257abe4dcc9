export const meanStressRules = ['none', 'goodman', 'gerber', 'swt'] as const;
export type MeanStressRule = (typeof meanStressRules)[number];

/** How a mean stress changes the amplitude that a part bears. `strength` is the tensile strength. */
interface Correction {
  needsStrength: boolean;
  /** The amplitude at zero mean that does the same damage as `mean` ± `amplitude`. */
  equivalent(amplitude: number, mean: number, strength: number): number;
  /** The inverse: a line of constant life on the Haigh diagram. */
  atMean(equivalent: number, mean: number, strength: number): number;
}

/** Leaves 1 − (mean / strength)^power of the amplitude. A compressive mean gets no credit. */
function towardsStrength(power: number): Correction {
  const shareLeft = (mean: number, strength: number): number =>
    mean <= 0 ? 1 : Math.max(0, 1 - (mean / strength) ** power);
  return {
    needsStrength: true,
    equivalent: (amplitude, mean, strength) => amplitude / shareLeft(mean, strength),
    atMean: (equivalent, mean, strength) => equivalent * shareLeft(mean, strength),
  };
}

export const meanStressCorrections: Record<MeanStressRule, Correction> = {
  none: { needsStrength: false, equivalent: (amplitude) => amplitude, atMean: (equivalent) => equivalent },
  goodman: towardsStrength(1),
  gerber: towardsStrength(2),
  swt: {
    needsStrength: false,
    equivalent: (amplitude, mean) => Math.sqrt(amplitude * Math.max(0, amplitude + mean)),
    atMean: (equivalent, mean) => Math.hypot(mean / 2, equivalent) - mean / 2,
  },
};
