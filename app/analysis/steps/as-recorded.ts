import { max, min } from 'd3-array';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel, openSignal, shifted } from '#app/campaign/channels/open-channel.ts';
import { DamageSum } from '#app/fatigue/damage-sum.ts';
import { cycleDamage, exceedsStrength } from '#app/fatigue/damage.ts';
import type { DamageSettings } from '#app/fatigue/settings.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { emptySummary, mergeSummaries, summarise } from '#app/recordings/summary.ts';
import { withGaps } from '#app/signals/gaps.ts';
import { lineAt } from '#app/signals/process-signal.ts';
import { type Period, rangeBetween, timeAt } from '#app/signals/time-base.ts';
import type { StepContext } from './step.ts';

interface RecordedInput {
  /** With the run's processing, and without what the whole recording shows to be no readings. */
  plan: ChannelPlan;
  /** Whether the run itself analyses its window of this channel. */
  isRead: boolean;
  baseline: number;
  face: Gauge['face'];
  settings?: DamageSettings | undefined;
  /** The times of this channel that other runs analyse. */
  elsewhere: Partial<Period>[];
}

/** A channel's total stress before the time window, zero, drift removal, spike removal, filter and gate. */
export interface AsRecorded {
  minStress: number;
  maxStress: number;
  /** For as long a time as the window. Null without a curve, and Infinity after a static failure. */
  damage: number | null;
}

function figuresOf(total: Samples, analysed: number, { face, settings }: RecordedInput): AsRecorded | null {
  const sign = face === 'compression' ? -1 : 1;
  const damageOf = settings && cycleDamage(settings);
  const sum = damageOf && new DamageSum((amplitude, mean) => damageOf(amplitude, sign * mean), settings.residue);
  let summary = emptySummary;
  for (const block of blocksOf(total)) {
    summary = mergeSummaries(summary, summarise(block));
    sum?.add(block);
  }
  const [{ min, max }, count] = [summary, summary.count - summary.missing];
  if (count === 0) return null;
  if (!sum) return { minStress: min, maxStress: max, damage: null };
  const damage = exceedsStrength(sign > 0 ? max : -min, settings) ? Infinity : sum.finish();
  return { minStress: min, maxStress: max, damage: Math.min(1, analysed / count) * damage };
}

/** The worse of the whole recording with the run's zero and drift taken off, and without. */
export function measureAsRecorded(input: RecordedInput, context: StepContext): AsRecorded | null {
  const { plan, isRead, baseline, elsewhere } = input;
  const recording = context.recording(plan.recordingId);
  const { range, corrections, timeBase, times } = openChannel(recording, plan);
  const accounted = elsewhere.flatMap((period) => {
    const { start, end } = rangeBetween(timeBase, plan.length, period.start, period.end);
    if (!isRead) return { start, end };
    return [
      { start, end: Math.min(end, range.start) },
      { start: Math.max(start, range.end), end },
    ];
  });
  const measure = (known: typeof corrections | undefined, offset: number): AsRecorded | null => {
    const { samples } = openSignal(recording, { ...plan, processing: {} }, known);
    return figuresOf(shifted(withGaps(samples, accounted), offset), range.end - range.start, input);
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
