export const meanStressRules = ['none', 'goodman', 'gerber', 'swt', 'fkm'] as const;
export type MeanStressRule = (typeof meanStressRules)[number];

/** How a mean stress changes the amplitude that a part bears. `constant` is the figure of the steel that it needs. */
interface Correction {
  needs?: 'strength' | 'sensitivity';
  /** The amplitude at zero mean that does the same damage as `mean` ± `amplitude`. */
  equivalent(amplitude: number, mean: number, constant: number): number;
  /** The inverse: a line of constant life on the Haigh diagram. */
  atMean(equivalent: number, mean: number, constant: number): number;
}

/** Takes off a share of the amplitude that grows with mean / strength. A compressive mean gets no credit. */
function towardsStrength(shareLost: (ratio: number) => number): Correction {
  const shareLeft = (mean: number, strength: number): number =>
    mean <= 0 ? 1 : Math.max(0, 1 - shareLost(mean / strength));
  return {
    needs: 'strength',
    equivalent: (amplitude, mean, strength) => amplitude / shareLeft(mean, strength),
    atMean: (equivalent, mean, strength) => equivalent * shareLeft(mean, strength),
  };
}

export const meanStressCorrections: Record<MeanStressRule, Correction> = {
  none: { equivalent: (amplitude) => amplitude, atMean: (equivalent) => equivalent },
  goodman: towardsStrength((ratio) => ratio),
  gerber: towardsStrength((ratio) => ratio * ratio),
  swt: {
    equivalent: (amplitude, mean) => Math.sqrt(amplitude * Math.max(0, amplitude + mean)),
    atMean: (equivalent, mean) => Math.hypot(mean / 2, equivalent) - mean / 2,
  },
  // The line falls by M up to a stress ratio of 0, then by M/3 up to 0.5. It is level beyond, and in pure compression.
  fkm: {
    needs: 'sensitivity',
    equivalent: (amplitude, mean, sensitivity) =>
      mean <= amplitude
        ? amplitude + sensitivity * Math.max(mean, -amplitude)
        : ((1 + sensitivity) * (3 * amplitude + sensitivity * Math.min(mean, 3 * amplitude))) / (3 + sensitivity),
    atMean(equivalent, mean, sensitivity) {
      const shallow = (equivalent * (3 + sensitivity)) / (3 * (1 + sensitivity));
      const inTension = Math.max(shallow - (sensitivity * mean) / 3, shallow / (1 + sensitivity));
      return Math.min(equivalent / (1 - sensitivity), Math.max(equivalent - sensitivity * mean, inTension));
    },
  },
};

/** The FKM guideline's M for a steel of this tensile strength. */
export function sensitivityOfSteel(tensileStrength: number): number {
  return Math.max(0, 0.00035 * (tensileStrength / 1e6) - 0.1);
}
