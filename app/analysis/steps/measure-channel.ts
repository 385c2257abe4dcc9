import { resampled } from '#app/campaign/channels/align.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import {
  openChannel,
  shifted,
  timeSpanOf,
  type ChannelUse,
  type OpenChannel,
  type TimeSpan,
} from '#app/campaign/channels/open-channel.ts';
import { FatigueAccumulator, type GaugeFatigue, type StressHistory } from '#app/fatigue/gauge-fatigue.ts';
import type { DamageSettings } from '#app/fatigue/settings.ts';
import { checkHealth, type Health } from '#app/gauges/health.ts';
import type { Recording, Samples } from '#app/recordings/recording.ts';
import { blocksOf, samplesOf } from '#app/recordings/samples.ts';
import { measureSignal, type SignalMeasures } from '#app/signals/measure-signal.ts';
import { StatisticsAccumulator, type SignalStatistics } from '#app/signals/statistics.ts';
import { isEven, timeAt } from '#app/signals/time-base.ts';
import { counted } from '#app/text/words.ts';
import { dimensionsOf, findUnit } from '#app/units/find-unit.ts';
import type { StepContext } from './step.ts';

/** What every reading of a channel finds. Its figures do not include a baseline. */
export interface ChannelReading {
  use: ChannelUse;
  span: TimeSpan;
  /** Null when no sample is valid. */
  statistics: SignalStatistics | null;
  warnings: string[];
}

export interface DynamicReading extends ChannelReading, SignalMeasures {
  health: Health;
  /** When the least and the greatest stress came, s. */
  extremeTimes: { min: number; max: number } | null;
}

const UNEVEN_TIME = 'The time steps are uneven. Means and frequencies take the samples as evenly spaced.';

/** Whether the recording's own unit is a known one, and not just another spelling of the one in use. */
function overrules(unit: string, ownUnit: string): boolean {
  const dimensions = ownUnit ? dimensionsOf(ownUnit) : [];
  return (
    dimensions.length > 0 && dimensions.every((of) => findUnit(unit, of)?.factor !== findUnit(ownUnit, of)!.factor)
  );
}

/** Call it once the samples have been read: spikes and damage on the disk are found on the way. */
export function readingOf(
  recording: Recording,
  { label, index, unit }: ChannelPlan,
  channel: OpenChannel,
  measured: SignalStatistics | null,
): ChannelReading {
  const statistics = measured && { ...measured, missing: Math.max(0, measured.missing - channel.skipped) };
  const ownUnit = recording.info.channels[index]!.unit;
  const spikes = channel.spikesRemoved();
  const warnings = [
    ...recording.info.warnings,
    ...(overrules(unit, ownUnit) ? [`${label} is read in ${unit}, although its recording says ${ownUnit}.`] : []),
    ...(statistics?.missing ? [`${label}: ${counted(statistics.missing, 'missing sample')} skipped.`] : []),
    ...(spikes > 0 ? [`${label}: ${counted(spikes, 'sample')} replaced as spikes.`] : []),
  ];
  return { use: channel.use, span: timeSpanOf(channel), statistics, warnings };
}

export function statisticsOf(samples: Samples): SignalStatistics | null {
  const accumulator = new StatisticsAccumulator();
  for (const block of blocksOf(samples)) accumulator.push(block);
  return accumulator.finish();
}

export function measureTransducer(plan: ChannelPlan, context: StepContext): ChannelReading {
  const recording = context.recording(plan.recordingId);
  const channel = openChannel(recording, plan);
  return readingOf(recording, plan, channel, statisticsOf(channel.samples));
}

/** A live gauge may well repeat itself for this many readings of a spring at rest. */
const FEWEST_TO_JUDGE = 20;

export function measureRestingGauge(plan: ChannelPlan, context: StepContext): ChannelReading & { health: Health } {
  const recording = context.recording(plan.recordingId);
  const channel = openChannel(recording, plan);
  const reading = readingOf(recording, plan, channel, statisticsOf(channel.samples));
  const health = checkHealth(channel.unprocessed);
  const isSteady = health.state === 'dead' && channel.samples.length < FEWEST_TO_JUDGE;
  return { ...reading, health: isSteady ? { state: 'good', reason: '' } : health };
}

export function measureDynamicGauge(plan: ChannelPlan, context: StepContext): DynamicReading {
  const recording = context.recording(plan.recordingId);
  const channel = openChannel(recording, plan);
  const health = checkHealth(channel.unprocessed);
  let [start, min, max, minAt, maxAt] = [0, Infinity, -Infinity, 0, 0];
  const findExtremes = (block: Float64Array): void => {
    let [low, high] = [min, max];
    for (let index = 0; index < block.length; index++) {
      if (block[index]! < low) low = block[index]!;
      if (block[index]! > high) high = block[index]!;
    }
    if (low < min) [min, minAt] = [low, start + block.indexOf(low)];
    if (high > max) [max, maxAt] = [high, start + block.indexOf(high)];
    start += block.length;
  };
  const { sampleRate } = channel.timeBase;
  const measures = measureSignal(channel.samples, sampleRate, { onBlock: findExtremes, onProgress: context.progress });
  const isTimed = sampleRate !== null && measures.statistics !== null;
  const extremeTimes = isTimed ? { min: timeAt(channel.times, minAt), max: timeAt(channel.times, maxAt) } : null;
  const reading = readingOf(recording, plan, channel, measures.statistics);
  const warnings = isEven(channel.timeBase) ? reading.warnings : [...reading.warnings, UNEVEN_TIME];
  return { ...measures, ...reading, warnings, health, extremeTimes };
}

interface CountInput {
  plan: ChannelPlan;
  baseline: number;
  history: Omit<StressHistory, 'length'>;
  settings?: DamageSettings;
}

/** A step of its own, so that a new curve or baseline repeats the count and nothing else. */
export function countGauge({ plan, baseline, history, settings }: CountInput, context: StepContext): GaugeFatigue {
  const { samples, skipped } = openChannel(context.recording(plan.recordingId), plan);
  const accumulator = new FatigueAccumulator({ ...history, length: samples.length }, settings);
  let done = 0;
  for (const block of blocksOf(shifted(samples, baseline))) {
    accumulator.add(block);
    context.progress((done += block.length) / samples.length);
  }
  const fatigue = accumulator.finish();
  return { ...fatigue, missing: Math.max(0, fatigue.missing - skipped) };
}

/** Each channel's value at a moment, by linear interpolation. Null where it is missing or outside the window. */
export function valuesAt(
  { plans, time }: { plans: ChannelPlan[]; time: number },
  context: StepContext,
): (number | null)[] {
  return plans.map((plan) => {
    const [value] = resampled(openChannel(context.recording(plan.recordingId), plan), samplesOf([time])).read(0, 1);
    return Number.isNaN(value) ? null : value!;
  });
}
