import { sum } from 'd3-array';
import { type CalibratedChannel, calibrateGauge, calibrateTransducer } from '#app/gauges/calibration.ts';
import type { Recording, Samples } from '#app/recordings/recording.ts';
import { shifted } from '#app/recordings/samples.ts';
import { bridged, withGaps } from '#app/signals/gaps.ts';
import { spliced } from '#app/signals/parts.ts';
import { processSignal, type Corrections, type ProcessedSignal } from '#app/signals/process-signal.ts';
import {
  type Period,
  rangeBetween,
  type SampleRange,
  timeAt,
  type TimeBase,
  timeBaseOf,
  timesOf,
} from '#app/signals/time-base.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { ChannelPlan } from './channel-plan.ts';
import { channelOfPlan } from './plan-sources.ts';
import { rawSamples } from './raw-samples.ts';

export interface ChannelUse {
  channel: string;
  unit: string;
  /** The calibration, in words. */
  calibration: string;
}

/** One channel of a run. Its `samples` are those in the window and in no cut, calibrated and processed, without a baseline. */
export interface OpenChannel extends ProcessedSignal {
  use: ChannelUse;
  /** Of the whole recording. */
  timeBase: TimeBase;
  /** One raw reading in SI, before processing. */
  convert(reading: number): number;
  /** The same samples before processing. */
  unprocessed: Samples;
  /** Their times in seconds, or their indices when there is no time base. */
  times: Samples;
  /** From the first to the last reading of each stretch between cuts. */
  periods: Period[];
  /** How many of the first samples are a calibration wave. They read as missing. */
  skipped: number;
}

type ConversionPlan = Pick<ChannelPlan, 'label' | 'unit' | 'conversion' | 'zero' | 'units'>;

function calibrate(samples: Samples, { label, unit, conversion, units = 'si' }: ConversionPlan): CalibratedChannel {
  if (conversion.kind === 'reading') return { samples, convert: (reading) => reading, description: '', skipped: 0 };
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
  const { name } = channelOfPlan(recording.info, plan);
  const timeBase = timeBaseOf(recording, plan.index, plan.sampleRate);
  const { samples: calibrated, convert, description, skipped } = calibrateFromZero(rawSamples(recording, plan), plan);
  const rangesOf = (periods: readonly Period[] = []): SampleRange[] =>
    periods.map(({ start, end }) => rangeBetween(timeBase, plan.length, start, end));
  const samples = withGaps(bridged(calibrated, rangesOf(plan.unsound?.spikes)), rangesOf(plan.unsound?.dead));
  const processed = processSignal(samples, timeBase, plan.processing);
  const calibration = [
    plan.calculation && `calculated as ${plan.calculation.formula}`,
    description,
    plan.zero !== undefined && `zeroed at a reading of ${formatPlain(plan.zero, 6)}`,
  ]
    .filter(Boolean)
    .join(', ');
  const [{ ranges }, times] = [processed, timesOf(timeBase, plan.length)];
  return {
    ...processed,
    use: { channel: name, unit: plan.unit, calibration },
    timeBase,
    convert,
    unprocessed: spliced(samples, ranges),
    times: spliced(times, ranges),
    periods: ranges.flatMap(({ start, end }) =>
      end > Math.max(start, skipped)
        ? { start: timeAt(times, Math.max(start, skipped)), end: timeAt(times, end - 1) }
        : [],
    ),
    skipped: sum(ranges, ({ start, end }) => Math.max(0, Math.min(end, skipped) - start)),
  };
}

/** When the analysed part of a channel starts and how long it lasts without its cuts, s. Each sample counts for one period. */
export interface TimeSpan {
  sampleRate: number | null;
  start: number;
  duration: number | null;
  /** The stretches between cuts, each up to the end of its last sample's period. None without a time base. */
  parts: Period[];
}

export const NO_SPAN: TimeSpan = { sampleRate: null, start: 0, duration: null, parts: [] };

export function timeSpanOf({ timeBase: { sampleRate }, periods }: OpenChannel): TimeSpan {
  if (!sampleRate || periods.length === 0) return { ...NO_SPAN, sampleRate };
  const parts = periods.map(({ start, end }) => ({ start, end: end + 1 / sampleRate }));
  return { sampleRate, start: parts[0]!.start, duration: sum(parts, ({ start, end }) => end - start), parts };
}

/** What the analysis reads for this plan. With `known` corrections, opening it reads next to nothing. */
export function openSignal(recording: Recording, plan: ChannelPlan, known?: Corrections): ProcessedSignal {
  const { samples, timeBase } = openChannel(recording, { ...plan, processing: {} });
  return processSignal(samples, timeBase, plan.processing, known);
}
