import type { DrivePlan } from '#app/fatigue/settings.ts';

/** What cutting a run down to its peaks and valleys leaves. */
export interface CutRun {
  gate: number;
  samples: number;
  /** Those at which any channel turns, and those of them that the gate keeps. */
  turningSamples: number;
  keptSamples: number;
  /** Of each channel of the drive: Σ amplitude^slope after, over before. */
  damageRetained: number[];
  /** Miner's sum after, over before. Null for a gauge that has no damage, or another time base. */
  gauges: { name: string; damageRetained: number | null }[];
  warnings: string[];
}

/** A peak-valley drive as a rig runs it: each step from one kept sample to the next takes half a cycle. */
export interface RigDrive extends CutRun, Pick<DrivePlan, 'run' | 'channels' | 'frequency'> {
  /** s, for one pass. The first is null when the run has no time base. */
  roadTime: number | null;
  rigTime: number;
  /** Of the same rig through every peak and valley. */
  ungatedTime: number;
}

export const drivePointRate = ({ frequency }: Pick<DrivePlan, 'frequency'>): number => 2 * frequency;

export function rigDrive(cut: CutRun, plan: DrivePlan, roadTime: number | null): RigDrive {
  const { run, channels, frequency } = plan;
  const rate = drivePointRate(plan);
  return {
    run,
    channels,
    frequency,
    ...cut,
    roadTime,
    rigTime: cut.keptSamples / rate,
    ungatedTime: cut.turningSamples / rate,
  };
}
