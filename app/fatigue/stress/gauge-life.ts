import { greatest } from 'd3-array';
import type { PartCount } from '#app/fatigue/endurance/endurance.ts';
import type { GaugeFatigue } from './gauge-fatigue.ts';

/** A dynamic run with its counted gauges. A gauge that was left out of the run is not listed. */
export interface CountedRun {
  name: string;
  /** s */
  duration: number | null;
  /** m */
  distance: number | null;
  /** Null unless the run is on a rig. */
  endurance?: Pick<PartCount, 'cycles' | 'cyclesBefore'> | null;
  gauges: readonly { name: string; fatigue: Pick<GaugeFatigue, 'peakStress' | 'staticFailure' | 'damage'> }[];
}

/** Until Miner's sum reaches 1. Infinity when no cycle does damage. */
export interface Life {
  /** Passes of the run; null for a duty cycle. */
  repeats: number | null;
  /** s; null when the run has no time base. */
  time: number | null;
  /** m; null when the run has no distance. */
  distance: number | null;
  /** Of the rig; null for a run that is not on one. */
  cycles: number | null;
}

export interface GaugeLife {
  name: string;
  peakStress: number;
  /** When true there is neither damage nor life. */
  staticFailure: boolean;
  damage: number | null;
  life: Life | null;
  /** It rests on an estimate from the strength of the steel, and not on tests. */
  estimated?: true;
}

export interface RunLife {
  name: string;
  gauges: GaugeLife[];
  worst: GaugeLife | null;
}

/** A static failure outranks any damage; among equals the higher peak is worse. */
export function worstOf<Gauge extends GaugeLife>(gauges: readonly Gauge[]): Gauge | null {
  const order = (a: Gauge, b: Gauge): number =>
    Number(a.staticFailure) - Number(b.staticFailure) ||
    (a.damage ?? 0) - (b.damage ?? 0) ||
    a.peakStress - b.peakStress;
  return greatest(gauges, order) ?? null;
}

export function runLife(
  { name, duration, distance, endurance, gauges: counted }: CountedRun,
  estimated?: true,
): RunLife {
  const rigCycles = endurance && endurance.cycles - endurance.cyclesBefore;
  const lifeAt = (damage: number): Life => ({
    repeats: 1 / damage,
    time: duration ? duration / damage : null,
    distance: distance ? distance / damage : null,
    cycles: rigCycles ? rigCycles / damage : null,
  });
  const gauges = counted.map(({ name, fatigue: { peakStress, staticFailure, damage } }) => ({
    name,
    peakStress,
    staticFailure,
    damage,
    life: damage === null ? null : lifeAt(damage),
    ...(estimated && { estimated }),
  }));
  return { name, gauges, worst: worstOf(gauges) };
}
