import { max, sum } from 'd3-array';
import type { DynamicGauge } from '#app/analysis/result.ts';
import { cycleDamage, exceedsStrength } from '#app/fatigue/stress/damage.ts';
import { curvesOf, type FatigueFigures } from '#app/fatigue/stress/gauge-fatigue.ts';
import type { DamageSettings } from '#app/fatigue/settings.ts';
import { faceSign, type Gauge } from '#app/gauges/gauge.ts';
import { margins } from '#app/margins/margins.ts';
import type { Evidence, Reading, RunEvidence } from './evidence.ts';
import type { Bound } from './finding.ts';

/** A history that was not measured, as `gain` × one that was + `offset`, both in total stress. */
export interface Likeness {
  gain: number;
  offset: number;
}

/** The history with its swings about `centre` made `gain` times as large. */
export const scaledAbout = (centre: number, gain: number): Likeness => ({ gain, offset: centre * (1 - gain) });

/** From the rainflow matrix, so no sample is read again. Each cell's exact damage is scaled, which cancels the binning. */
export function damageIf(
  fatigue: FatigueFigures,
  { gain, offset }: Likeness,
  counted: DamageSettings,
  settings = counted,
): number {
  const [before, after] = [cycleDamage(counted), cycleDamage(settings)];
  return sum(curvesOf(fatigue).matrix.cells, ({ range, mean, cycles, damage }) => {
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
): Bound & { stress: number } {
  const { measured } = source;
  const ends = [measured.minStress, measured.maxStress].map((stress) => gain * stress + offset);
  const bound = { run: source.run.name, gauge: gauge.name, stress: max(ends, Math.abs)! };
  if (!fatigue || !('fatigue' in measured)) return bound;
  const sign = faceSign(gauge);
  if (exceedsStrength(Math.max(...ends.map((stress) => sign * stress)), fatigue)) return { ...bound, damage: Infinity };
  const onTensionFace = { gain: sign * gain * faceSign(source.gauge), offset: sign * offset };
  return { ...bound, damage: damageIf(measured.fatigue, onTensionFace, fatigue) };
}

/** The figures of a gauge that reads only `share` of the strain. */
export function boundIfLow(evidence: Evidence, reading: Reading, share: number): Bound {
  return boundLike(evidence, reading, scaledAbout(reading.measured.baseline, 1 / share));
}

export function unbounded({ name, result }: RunEvidence, gauge: string): Bound {
  return { run: name, gauge, stress: Infinity, damage: result.kind === 'dynamic' ? Infinity : undefined };
}

export function allUnbounded(run: RunEvidence): Bound[] {
  return run.readings.map(({ gauge }) => unbounded(run, gauge.name));
}

/** An unknown level changes the damage only through a mean-stress rule. */
export function atAnyLevel({ fatigue }: Evidence, { run, gauge }: Reading): Bound {
  return { ...unbounded(run, gauge.name), ...(fatigue?.meanStress === 'none' && { damage: undefined }) };
}

/** Of bounds on one gauge in one run. */
export function worstBound(bounds: readonly Bound[]): Bound {
  return { ...bounds[0]!, stress: max(bounds, ({ stress }) => stress), damage: max(bounds, ({ damage }) => damage) };
}

export function isSteady({ amplitude, dynamic }: DynamicGauge): boolean {
  return amplitude < margins.steadyCrest * dynamic.standardDeviation;
}

/** For a share of a run that no gauge saw. On a road, the longer it is the greater the swing that it may hold. */
export function boundUnseen(evidence: Evidence, reading: Reading, share: number): Bound {
  const { run, gauge, measured } = reading;
  if (share > margins.mostUnseen || !('dynamic' in measured)) return unbounded(run, gauge.name);
  const [swing, rougher] = isSteady(measured) ? [1, 1] : [1 + margins.unseenSwing, margins.unseenDamage];
  const { minStress, maxStress, meanStress } = measured;
  const widest = Math.max(meanStress - minStress, maxStress - meanStress);
  const amplitude = (swing + margins.unseenGrowth * share) * widest;
  const stress = Math.abs(meanStress) + amplitude;
  if (measured.damage === null) return { ...reading.names, stress };
  const ofLargest = cycleDamage(evidence.fatigue!)(amplitude, faceSign(gauge) * meanStress);
  // Half a cycle of that swing, in so far as it is more than the run's own largest.
  const more = (ofLargest - cycleDamage(evidence.fatigue!)(widest, faceSign(gauge) * meanStress)) / 2;
  const damage = measured.damage * (1 + (rougher * share) / (1 - share)) + (more || 0);
  return { ...reading.names, stress, damage };
}

/** Whether a bound is too close to the run's highest reading, or below it, to be worth a note. */
export function isHarmless(run: RunEvidence, { stress = 0 }: Bound): boolean {
  return stress <= (1 + margins.worthNoting) * run.highest;
}
