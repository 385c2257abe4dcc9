import { cumsum, extent, range, sum } from 'd3-array';
import { evenlySampled, isEvenlySampled, resampled } from '#app/campaign/channels/align.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import {
  type ChannelUse,
  openChannel,
  type OpenChannel,
  type TimeSpan,
  timeSpanOf,
} from '#app/campaign/channels/open-channel.ts';
import { channelOfPlan, indicesOf } from '#app/campaign/channels/plan-sources.ts';
import { FatigueAccumulator, type GaugeFatigue, type StressHistory } from '#app/fatigue/stress/gauge-fatigue.ts';
import type { DamageSettings } from '#app/fatigue/settings.ts';
import type { Line } from '#app/numeric/line-fit.ts';
import type { Recording, Samples } from '#app/recordings/recording.ts';
import { blocksOf, samplesOf, shifted } from '#app/recordings/samples.ts';
import type { Summary } from '#app/recordings/summary.ts';
import { type Sampling, SamplingStudy } from '#app/signals/between-samples.ts';
import { distanceDriven, type Driven } from '#app/signals/distance.ts';
import { type Gaps, GapStudy } from '#app/signals/gap-study.ts';
import { measurePeaks } from '#app/signals/measure-peaks.ts';
import { measureSignal, type SignalMeasures } from '#app/signals/measure-signal.ts';
import { selectedRanges } from '#app/signals/parts.ts';
import type { Cut } from '#app/signals/processing.ts';
import { type SignalStatistics, StatisticsAccumulator } from '#app/signals/statistics.ts';
import { type Period, type SampleRange, sliceOf, timeAt } from '#app/signals/time-base.ts';
import { counted } from '#app/text/words.ts';
import { dimensionsOf, findUnit } from '#app/units/find-unit.ts';
import type { StepContext } from './step.ts';

/** What every reading of a channel finds. Its figures do not include a baseline. */
export interface ChannelReading {
  use: ChannelUse;
  span: TimeSpan;
  /** Null when no sample is valid. */
  statistics: SignalStatistics | null;
  /** Samples that were over the instrument's range, anywhere in the recording. */
  overRange: number;
  /** The calibration as a line, from a raw reading less the run's zero reading to SI. */
  scale: Line;
  /** Those that hold none of the window's samples. */
  idleCuts: Cut[];
  warnings: string[];
}

export interface TimedGaps extends Pick<Gaps, 'inLongGaps'> {
  longest: Period;
  atPeak: Period | null;
}

export interface DynamicReading extends ChannelReading, Omit<SignalMeasures, 'spectrum'> {
  dominantFrequency: number | null;
  /** When the least and the greatest stress came, s. */
  extremeTimes: { min: number; max: number } | null;
  sampling: Sampling;
  /** Null when no sample is missing. */
  gaps: TimedGaps | null;
}

/** In any unit. A bridge is linear over it. */
const SMALL_READING = 2 ** -10;

const PEAKS_ONLY =
  'The recording keeps the peak and valley of each cycle. It has no RMS or spectrum, and its means lie midway between the two.';
const UNEVEN_TIME = 'The time steps are uneven. Means take the samples as evenly spaced.';

/** Whether the recording's own unit is a known one, and not just another spelling of the one in use. */
function overrules(unit: string, ownUnit: string): boolean {
  const dimensions = ownUnit ? dimensionsOf(ownUnit) : [];
  return (
    dimensions.length > 0 && dimensions.every((of) => findUnit(unit, of)?.factor !== findUnit(ownUnit, of)!.factor)
  );
}

/** A formula converts nothing, so µε beside mm/m is a slip unless it has the factor. */
function mixedUnits({ info }: Recording, plan: ChannelPlan): string[] {
  const [first, ...others] = indicesOf(plan).map((index) => info.channels[index]!.unit);
  const isAlike = (unit: string): boolean => dimensionsOf(unit).some((of) => findUnit(first!, of));
  const other = others.find((unit) => isAlike(unit) && overrules(unit, first!));
  return other
    ? [`${plan.label} is calculated from readings in ${first} and in ${other}. Its formula must convert them.`]
    : [];
}

/** Call it once the samples have been read: spikes and damage on the disk are found on the way. */
export function readingOf(
  recording: Recording,
  plan: ChannelPlan,
  channel: OpenChannel,
  measured: SignalStatistics | null,
): ChannelReading {
  const statistics = measured && { ...measured, missing: Math.max(0, measured.missing - channel.skipped) };
  const { label, unit, unsound, zero = 0 } = plan;
  const ownUnit = channelOfPlan(recording.info, plan).unit;
  const overRange = sum(indicesOf(plan), (index) => recording.info.channels[index]!.overRange);
  const intercept = channel.convert(zero);
  const scale = { intercept, slope: (channel.convert(zero + SMALL_READING) - intercept) / SMALL_READING };
  const spikes = channel.spikesRemoved();
  const warnings = [
    ...recording.info.warnings,
    ...(overrules(unit, ownUnit) ? [`${label} is read in ${unit}, although its recording says ${ownUnit}.`] : []),
    ...mixedUnits(recording, plan),
    ...(statistics?.missing
      ? [
          `${label}: ${counted(statistics.missing, unsound?.dead.length ? 'missing or faulty sample' : 'missing sample')} skipped.`,
        ]
      : []),
    ...(spikes > 0 ? [`${label}: ${counted(spikes, 'sample')} replaced as spikes.`] : []),
  ];
  const { window, cuts = [] } = plan.processing;
  const lengthWith = (some: Cut[]): number =>
    sum(selectedRanges(channel.timeBase, plan.length, { window, cuts: some }), ({ start, end }) => end - start);
  const idleCuts = cuts.filter((cut) => lengthWith([cut]) === lengthWith([]));
  return { use: channel.use, span: timeSpanOf(channel), statistics, overRange, scale, idleCuts, warnings };
}

export function statisticsOf(samples: Samples): SignalStatistics | null {
  const accumulator = new StatisticsAccumulator();
  for (const block of blocksOf(samples)) accumulator.push(block);
  return accumulator.finish();
}

export function measureTransducer(plan: ChannelPlan, context: StepContext): ChannelReading {
  const recording = context.recording(plan.recordingId);
  const channel = openChannel(recording, plan);
  const { samples, times } = channel;
  return readingOf(
    recording,
    plan,
    channel,
    recording.info.keeps ? measurePeaks(samples, times).statistics : statisticsOf(samples),
  );
}

/** Over the very samples of `clock` that are analysed, whatever the rate of the speed. Null without a time base. */
export function measureDistance(
  { speed, clock }: Record<'speed' | 'clock', ChannelPlan>,
  context: StepContext,
): Driven | null {
  const recording = context.recording(speed.recordingId);
  const [lead, whole] = [openChannel(recording, clock), openChannel(recording, { ...speed, processing: {} })];
  const { sampleRate } = lead.timeBase;
  if (!sampleRate || !whole.timeBase.sampleRate || recording.info.keeps) return null;
  return distanceDriven(resampled(whole, lead.times), lead.times, sampleRate);
}

export interface RestingReading extends ChannelReading {
  /** The lowest and highest mean of the parts of the run. They are close together if the spring was at rest. */
  levels: [number, number];
}

const RESTING_PARTS = 8;

export function measureRestingGauge(plan: ChannelPlan, context: StepContext): RestingReading {
  const recording = context.recording(plan.recordingId);
  const channel = openChannel(recording, plan);
  const { samples } = channel;
  const reading = readingOf(recording, plan, channel, statisticsOf(samples));
  const length = Math.ceil(samples.length / RESTING_PARTS);
  const parts = range(RESTING_PARTS).map((part) =>
    sliceOf(samples, { start: part * length, end: (part + 1) * length }),
  );
  const [low = 0, high = 0] = extent(parts, (part) => statisticsOf(part)?.mean);
  return { ...reading, levels: [low, high] };
}

function periodOf(times: Samples, { start, end }: SampleRange, offset = 0): Period {
  return { start: timeAt(times, start + offset), end: timeAt(times, end + offset - 1) };
}

export function measureWithSpectrum(plan: ChannelPlan, context: StepContext): DynamicReading & SignalMeasures {
  const recording = context.recording(plan.recordingId);
  const channel = openChannel(recording, plan);
  const keepsPeaks = recording.info.keeps === 'peaks';
  let [start, min, max, minAt, maxAt] = [0, Infinity, -Infinity, 0, 0];
  const [sampling, gaps] = [new SamplingStudy(), new GapStudy()];
  const joints = [...cumsum(channel.ranges, (each) => each.end - each.start)];
  const study = (block: Float64Array, summary: Summary): void => {
    // The step across a cut says nothing of how fast the spring moves.
    const edges = joints.map((at) => at - start).filter((at) => at > 0 && at < block.length);
    [0, ...edges].forEach((from, index) => sampling.push(block.subarray(from, edges[index])));
    const { min: low, max: high, missing } = summary;
    gaps.push(block.subarray(Math.max(0, channel.skipped - start)), missing > 0);
    if (low < min) [min, minAt] = [low, start + block.indexOf(low)];
    if (high > max) [max, maxAt] = [high, start + block.indexOf(high)];
    start += block.length;
  };
  const { sampleRate } = channel.timeBase;
  const observers = { onBlock: study, onProgress: context.progress };
  const measures = keepsPeaks
    ? measurePeaks(channel.samples, channel.times, observers)
    : measureSignal(channel.samples, sampleRate, observers, evenlySampled(channel));
  const isTimed = sampleRate !== null && measures.statistics !== null;
  const extremeTimes = isTimed ? { min: timeAt(channel.times, minAt), max: timeAt(channel.times, maxAt) } : null;
  const reading = readingOf(recording, plan, channel, measures.statistics);
  const warnings = isEvenlySampled(channel)
    ? reading.warnings
    : [...reading.warnings, keepsPeaks ? PEAKS_ONLY : UNEVEN_TIME];
  const found = gaps.finish({ min, max });
  const timed = (range: SampleRange): Period => periodOf(channel.times, range, channel.skipped);
  return {
    ...measures,
    ...reading,
    warnings,
    dominantFrequency: measures.spectrum?.peak?.frequency ?? null,
    extremeTimes,
    sampling: sampling.finish(),
    gaps: found && {
      ...found,
      longest: timed(found.longest),
      atPeak: found.atPeak && !keepsPeaks ? timed(found.atPeak) : null,
    },
  };
}

/** A spectrum is larger than all the rest, so only its peak is kept. */
export function measureDynamicGauge(plan: ChannelPlan, context: StepContext): DynamicReading {
  const { spectrum, ...reading } = measureWithSpectrum(plan, context);
  return reading;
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

/** Each channel's value at a moment, by linear interpolation. Null where it is missing or not analysed. */
export function valuesAt(
  { plans, time }: { plans: ChannelPlan[]; time: number },
  context: StepContext,
): (number | null)[] {
  return plans.map((plan) => {
    const channel = openChannel(context.recording(plan.recordingId), plan);
    const [value] = resampled(channel, samplesOf([time])).read(0, 1);
    return Number.isNaN(value) || !channel.periods.some(({ start, end }) => start <= time && time <= end)
      ? null
      : value!;
  });
}
