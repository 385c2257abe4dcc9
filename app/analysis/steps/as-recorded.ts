import { max, min, sum } from 'd3-array';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel, openSignal } from '#app/campaign/channels/open-channel.ts';
import { DamageSum } from '#app/fatigue/stress/damage-sum.ts';
import { cycleDamage, exceedsStrength } from '#app/fatigue/stress/damage.ts';
import type { DamageSettings } from '#app/fatigue/settings.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import { margins } from '#app/margins/margins.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf, shifted } from '#app/recordings/samples.ts';
import { emptySummary, mergeSummaries, summarise } from '#app/recordings/summary.ts';
import { selectedRanges, spliced, without } from '#app/signals/parts.ts';
import { lineAt } from '#app/signals/process-signal.ts';
import type { Selection } from '#app/signals/processing.ts';
import { stretchesOf } from '#app/signals/stops.ts';
import { type SampleRange, sliceOf, timeAt } from '#app/signals/time-base.ts';
import { statisticsOf } from './measure-channel.ts';
import type { StepContext } from './step.ts';

interface RecordedInput {
  /** With the run's processing, and without what all of its reach shows to be no readings. */
  plan: ChannelPlan;
  /** Whether the run itself analyses its window of this channel. */
  isRead: boolean;
  baseline: number;
  face: Gauge['face'];
  settings?: DamageSettings | undefined;
  /** The time that the run answers for. */
  reach: Selection;
  /** The parts of this channel that other runs analyse. */
  elsewhere: Selection[];
}

/** A channel's total stress before the time window, cuts, zero, drift removal, spike removal, filter and gate. */
export interface AsRecorded {
  minStress: number;
  maxStress: number;
  /** For as long a time in motion as the run analyses. Null without a curve, and Infinity after a static failure. */
  damage: number | null;
  /** Its peak lies outside the run and is cut flat, so the stress was higher still. */
  isClipped?: boolean;
}

/** A spring that stands still does no damage, and must not thin out that of the time in which it moved. */
function samplesInMotion(spare: Samples, sampleRate: number | null, span: number): number {
  const least = Math.max(2 * margins.leastStress, margins.faintChange * span);
  return sum(stretchesOf(spare, Math.ceil(sampleRate ?? 1) + 1), ({ min, max, count, missing }) =>
    max - min > least ? count - missing : 0,
  );
}

/** `share` is the part of the time that the run analyses, for a signal of this range. */
function figuresOf(
  total: Samples,
  share: (span: number) => number,
  { face, settings }: RecordedInput,
): AsRecorded | null {
  const sign = face === 'compression' ? -1 : 1;
  const damageOf = settings && cycleDamage(settings);
  const damages = damageOf && new DamageSum((amplitude, mean) => damageOf(amplitude, sign * mean), settings.residue);
  let summary = emptySummary;
  for (const block of blocksOf(total)) {
    summary = mergeSummaries(summary, summarise(block));
    damages?.add(block);
  }
  const [{ min, max }, count] = [summary, summary.count - summary.missing];
  if (count === 0) return null;
  if (!damages) return { minStress: min, maxStress: max, damage: null };
  const damage = exceedsStrength(sign > 0 ? max : -min, settings) ? Infinity : damages.finish();
  return { minStress: min, maxStress: max, damage: share(max - min) * damage };
}

/** The worse of the run's reach with the run's zero and drift taken off, and without. */
export function measureAsRecorded(input: RecordedInput, context: StepContext): AsRecorded | null {
  const { plan, isRead, baseline, reach, elsewhere } = input;
  const recording = context.recording(plan.recordingId);
  const { ranges, corrections, timeBase, times } = openChannel(recording, plan);
  const rangesOf = (selection: Selection): SampleRange[] => selectedRanges(timeBase, plan.length, selection);
  const counted = without(rangesOf(reach), without(elsewhere.flatMap(rangesOf), isRead ? ranges : []));
  const measure = (known: typeof corrections | undefined, offset: number): AsRecorded | null => {
    const { samples } = openSignal(recording, { ...plan, processing: {} }, known);
    const spare = spliced(samples, without(counted, ranges));
    const share = (span: number): number =>
      times.length / (times.length + samplesInMotion(spare, timeBase.sampleRate, span));
    return figuresOf(shifted(spliced(samples, counted), offset), share, input);
  };
  const corrected = measure(corrections, baseline);
  if (!corrected || !corrections.line) return corrected;
  // A baseline may only put back what the zero took off, as when gauges that read total stress are zeroed again.
  const removed = lineAt(corrections.line, timeAt(times, 0));
  const both = [corrected, measure(undefined, Math.abs(removed - baseline) < Math.abs(removed) ? 0 : baseline)!];
  return {
    minStress: min(both, ({ minStress }) => minStress)!,
    maxStress: max(both, ({ maxStress }) => maxStress)!,
    damage: max(both, ({ damage }) => damage) ?? null,
  };
}

/**
 * Whether the spring only stands in the rest of a run's reach, at a level that the run has too. That time then has
 * neither a peak nor damage to add, and the run need not be read again with it.
 */
export function standsBeyond(
  { gauges, reach }: { gauges: { plan: ChannelPlan; min: number; max: number }[]; reach: Selection },
  context: StepContext,
): boolean {
  return gauges.every(({ plan, min, max }) => {
    const recording = context.recording(plan.recordingId);
    const { ranges, corrections, timeBase } = openChannel(recording, plan);
    const { samples } = openSignal(recording, { ...plan, processing: {} }, corrections);
    return without(selectedRanges(timeBase, plan.length, reach), ranges).every((range) => {
      const spare = statisticsOf(sliceOf(samples, range));
      return (
        !spare || (spare.min >= min && spare.max <= max && spare.max - spare.min <= margins.notableChange * (max - min))
      );
    });
  });
}
