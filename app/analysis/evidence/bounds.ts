import { max, sum } from 'd3-array';
import { cycleDamage, exceedsStrength } from '#app/fatigue/damage.ts';
import type { GaugeFatigue } from '#app/fatigue/gauge-fatigue.ts';
import type { DamageSettings } from '#app/fatigue/settings.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { Bound } from './concern.ts';
import { faceSign, type Evidence, type Reading } from './evidence.ts';

/** A history that was not measured, as `gain` × one that was + `offset`, both in total stress. */
export interface Likeness {
  gain: number;
  offset: number;
}

/** The history with its swings about `centre` made `gain` times as large. */
export const scaledAbout = (centre: number, gain: number): Likeness => ({ gain, offset: centre * (1 - gain) });

/** From the rainflow matrix, so no sample is read again. Each cell's exact damage is scaled, which cancels the binning. */
export function damageIf(
  { matrix }: GaugeFatigue,
  { gain, offset }: Likeness,
  counted: DamageSettings,
  settings = counted,
): number {
  const [before, after] = [cycleDamage(counted), cycleDamage(settings)];
  return sum(matrix.cells, ({ range, mean, cycles, damage }) => {
    const [binned, changed] = [before(range / 2, mean), after((Math.abs(gain) * range) / 2, gain * mean + offset)];
    return damage > 0 && binned > 0 && binned < Infinity ? (damage * changed) / binned : cycles * changed;
  });
}

/** The figures of `gauge` if its history were like that of `source`. */
export function boundLike(
  { fatigue }: Evidence,
  source: Reading,
  { gain, offset }: Likeness,
  gauge: Gauge = source.gauge,
): Bound {
  const { measured } = source;
  const ends = [measured.minStress, measured.maxStress].map((stress) => gain * stress + offset);
  const bound = { run: source.run.name, gauge: gauge.name, stress: max(ends, Math.abs)! };
  if (!fatigue || !('fatigue' in measured)) return bound;
  const sign = faceSign(gauge);
  if (
    exceedsStrength(
      max(ends, (stress) => sign * stress)!,
      fatigue.settings,
    )
  )
    return { ...bound, damage: Infinity };
  const onTensionFace = { gain: sign * gain * faceSign(source.gauge), offset: sign * offset };
  return { ...bound, damage: damageIf(measured.fatigue, onTensionFace, fatigue.settings) };
}

export function unbounded(run: { name: string; kind: string }, { name }: { name: string }): Bound {
  return { run: run.name, gauge: name, stress: Infinity, damage: run.kind === 'dynamic' ? Infinity : undefined };
}

/** Of bounds on one gauge in one run. */
export function worstBound(bounds: readonly Bound[]): Bound {
  return { ...bounds[0]!, stress: max(bounds, ({ stress }) => stress)!, damage: max(bounds, ({ damage }) => damage) };
}
