import { aligned } from '#app/campaign/channels/align.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel, type OpenChannel, shifted, timeSpanOf, openSignal } from '#app/campaign/channels/open-channel.ts';
import { FatigueAccumulator } from '#app/fatigue/gauge-fatigue.ts';
import type { DamageSettings } from '#app/fatigue/settings.ts';
import type { Relation } from '#app/gauges/cross-check/relation.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { pagedSamples } from '#app/signals/paged-samples.ts';
import { meanStep } from '#app/signals/spikes.ts';
import { statisticsOf } from './measure-channel.ts';
import type { StepContext } from './step.ts';

interface RecordedInput {
  plan: ChannelPlan;
  baseline: number;
  face: Gauge['face'];
  settings?: DamageSettings;
  witness?: { plan: ChannelPlan; relation: Relation };
}

/** A gauge's total stress before the time window, spike removal, filter and gate. */
export interface AsRecorded {
  minStress: number;
  maxStress: number;
  /** For as long a time as the window. Null without a curve, and Infinity after a static failure. */
  damage: number | null;
}

/** The whole recording, with the zero and the drift of its run taken off. */
function openWhole(plan: ChannelPlan, context: StepContext): { whole: OpenChannel; share: number } {
  const recording = context.recording(plan.recordingId);
  const bare = { ...plan, processing: {} };
  const [analysed, whole] = [openChannel(recording, plan), openChannel(recording, bare)];
  const share = (timeSpanOf(analysed).duration ?? 1) / (timeSpanOf(whole).duration ?? 1);
  return { whole: { ...whole, samples: openSignal(recording, bare, analysed.corrections).samples }, share };
}

/** A real shock shows in every gauge. A reading that the witness does not bear out gives way to what the witness says. */
function confirmed(gauge: Samples, witness: Samples, { intercept, slope, scatter, centre }: Relation): Samples {
  return {
    length: gauge.length,
    read(start, count) {
      const [values, seen] = [gauge.read(start, count), witness.read(start, count)];
      const isBorneOut = (value: number, at: number): boolean => {
        const predicted = intercept + slope * seen[at]!;
        return Math.abs(value - predicted) <= 6 * scatter + 0.5 * Math.abs(predicted - centre);
      };
      return values.map((value, at) => {
        if (
          Number.isNaN(value + seen[at]!) ||
          isBorneOut(value, at) ||
          isBorneOut(value, at - 1) ||
          isBorneOut(value, at + 1)
        )
          return value;
        // The fault may as well be the witness's, so the calmer of the two stands.
        const predicted = intercept + slope * seen[at]!;
        return Math.abs(predicted - centre) < Math.abs(value - centre) ? predicted : value;
      });
    },
  };
}

/** Without a witness, a spike of one sample is taken as electrical, and any wider one as real. */
function withoutLoneSpikes(samples: Samples, step: number): Samples {
  return pagedSamples(samples, 1, (values, start, end) => {
    const original = values.slice();
    for (let index = start; index < end; index++) {
      const [before, value, after] = [original[index - 1] ?? NaN, original[index]!, original[index + 1] ?? NaN];
      const height = Math.min(Math.abs(value - before), Math.abs(value - after));
      if (height > 3 * step + 2 * Math.abs(after - before)) values[index] = (before + after) / 2;
    }
  });
}

export function measureAsRecorded(
  { plan, baseline, face, settings, witness }: RecordedInput,
  context: StepContext,
): AsRecorded | null {
  const { whole, share } = openWhole(plan, context);
  let samples = whole.samples;
  if (witness) {
    const [own, other] = aligned([whole, openWhole(witness.plan, context).whole]).samples;
    samples = confirmed(own!, other!, witness.relation);
  } else if (plan.processing.spikes) samples = withoutLoneSpikes(samples, meanStep(samples));
  const total = shifted(samples, baseline);
  const statistics = statisticsOf(total);
  if (!statistics) return null;
  const { min, max } = statistics;
  if (!settings) return { minStress: min, maxStress: max, damage: null };
  const accumulator = new FatigueAccumulator({ length: total.length, min, max, face }, { ...settings, gate: 0 });
  for (const block of blocksOf(total)) accumulator.add(block);
  return { minStress: min, maxStress: max, damage: share * (accumulator.finish().damage ?? Infinity) };
}
