import { type CalibratedChannel, calibrateGauge, calibrateTransducer } from '#app/gauges/calibration.ts';
import type { Recording, Samples } from '#app/recordings/recording.ts';
import { applyLine } from '#app/recordings/samples.ts';
import { bridged, withGaps } from '#app/signals/gaps.ts';
import { processSignal, type Corrections, type ProcessedSignal } from '#app/signals/process-signal.ts';
import {
  type Period,
  rangeBetween,
  type SampleRange,
  sliceOf,
  timeAt,
  type TimeBase,
  timeBaseOf,
  timesOf,
} from '#app/signals/time-base.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { ChannelPlan } from './channel-plan.ts';

export interface ChannelUse {
  channel: string;
  unit: string;
  /** The calibration, in words. */
  calibration: string;
}

/** One channel of a run. Its `samples` are those of the time window, calibrated and processed, without a baseline. */
export interface OpenChannel extends ProcessedSignal {
  use: ChannelUse;
  /** Of the whole recording. */
  timeBase: TimeBase;
  /** One raw reading in SI, before processing. */
  convert(reading: number): number;
  /** The window's samples before processing. */
  unprocessed: Samples;
  /** The window's times in seconds, or its indices when there is no time base. */
  times: Samples;
  /** How many samples at the start of the window are a calibration wave. They read as missing. */
  skipped: number;
}

export function shifted(samples: Samples, offset: number): Samples {
  if (offset === 0) return samples;
  return {
    length: samples.length,
    read(start, count, room) {
      const block = samples.read(start, count, room);
      applyLine(block, offset, 1);
      return block;
    },
  };
}

type ConversionPlan = Pick<ChannelPlan, 'label' | 'unit' | 'conversion' | 'zero' | 'units'>;

function calibrate(samples: Samples, { label, unit, conversion, units = 'si' }: ConversionPlan): CalibratedChannel {
  const raw = { label, unit, samples, units: new DisplayUnits(units) };
  return conversion.kind === 'strain'
    ? calibrateGauge(raw, conversion.modulus, conversion.calibration)
    : calibrateTransducer(raw, conversion.kind, conversion.calibration);
}

/** A bridge is not linear, so its zero comes off the reading, in place of its zero ratio. Any other comes off the result. */
export function calibrateFromZero(samples: Samples, plan: ConversionPlan): CalibratedChannel {
  const { zero, conversion } = plan;
  if (zero === undefined) return calibrate(samples, plan);
  if (conversion.kind === 'strain' && conversion.calibration?.method === 'bridge') {
    const balanced = { ...conversion, calibration: { ...conversion.calibration, zeroRatio: 0 } };
    const bridge = calibrate(shifted(samples, -zero), { ...plan, conversion: balanced });
    return { ...bridge, convert: (reading) => bridge.convert(reading - zero) };
  }
  const linear = calibrate(samples, plan);
  const offset = linear.convert(zero);
  return { ...linear, samples: shifted(linear.samples, -offset), convert: (at) => linear.convert(at) - offset };
}

export function openChannel(recording: Recording, plan: ChannelPlan): OpenChannel {
  const { name } = recording.info.channels[plan.index]!;
  const timeBase = timeBaseOf(recording, plan.index, plan.sampleRate);
  const raw = sliceOf(recording.samples(plan.index), { start: 0, end: plan.length });
  const { samples: calibrated, convert, description, skipped } = calibrateFromZero(raw, plan);
  const rangesOf = (periods: readonly Period[] = []): SampleRange[] =>
    periods.map(({ start, end }) => rangeBetween(timeBase, plan.length, start, end));
  const samples = withGaps(bridged(calibrated, rangesOf(plan.unsound?.spikes)), rangesOf(plan.unsound?.dead));
  const processed = processSignal(samples, timeBase, plan.processing);
  const calibration =
    plan.zero === undefined ? description : `${description}, zeroed at a reading of ${formatPlain(plan.zero, 6)}`;
  return {
    ...processed,
    use: { channel: name, unit: plan.unit, calibration },
    timeBase,
    convert,
    unprocessed: sliceOf(samples, processed.range),
    times: sliceOf(timesOf(timeBase, plan.length), processed.range),
    skipped: Math.min(Math.max(0, skipped - processed.range.start), processed.samples.length),
  };
}

/** When the analysed part of a channel starts and how long it lasts, s. Each sample counts for one period. */
export interface TimeSpan {
  sampleRate: number | null;
  start: number;
  duration: number | null;
}

export function timeSpanOf({ timeBase: { sampleRate }, times, skipped }: OpenChannel): TimeSpan {
  if (!sampleRate || times.length <= skipped) return { sampleRate, start: 0, duration: null };
  const start = timeAt(times, skipped);
  return { sampleRate, start, duration: timeAt(times, times.length - 1) + 1 / sampleRate - start };
}

/** What the analysis reads for this plan. With `known` corrections, opening it reads next to nothing. */
export function openSignal(recording: Recording, plan: ChannelPlan, known?: Corrections): ProcessedSignal {
  const { samples, timeBase } = openChannel(recording, { ...plan, processing: {} });
  return processSignal(samples, timeBase, plan.processing, known);
}
