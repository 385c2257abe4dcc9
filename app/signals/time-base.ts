import { UserError } from '#app/errors/user-error.ts';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import type { Recording, Samples } from '#app/recordings/recording.ts';

/** When a channel's samples were taken: `start` plus their own `times` if it has them, else plus index / rate. */
export interface TimeBase {
  sampleRate: number | null;
  times?: Samples | undefined;
  start?: number | undefined;
}

/** From sample `start` up to, but not including, sample `end`. */
export interface SampleRange {
  start: number;
  end: number;
}

/** Seconds from the start of the recording, both included. Without a time base they are sample numbers. */
export interface Period {
  start: number;
  end: number;
}

/** A step of time this many times the usual one is a gap. */
export const GAP_STEPS = 10;

/** In samples: 0.07 s at 100 Hz must be sample 7, although the product is a little more. */
const ROUNDING = 1e-6;

/** A `sampleRate` takes the place of the channel's own time base. */
export function timeBaseOf(recording: Recording, index: number, sampleRate?: number): TimeBase {
  if (sampleRate) return { sampleRate };
  const channel = recording.info.channels[index]!;
  return { sampleRate: channel.sampleRate, start: channel.start, times: recording.times(index) };
}

export function requireRate({ sampleRate }: TimeBase, purpose: string): number {
  if (sampleRate) return sampleRate;
  throw new UserError(`${purpose} needs a sample rate, and the recording has none. Give the run a sample rate.`);
}

/** Each sample's time in seconds, or its index when there is no time base. */
export function timesOf({ sampleRate, times, start: delay = 0 }: TimeBase, length: number): Samples {
  if (times && delay === 0) return times;
  if (times)
    return { length: times.length, read: (start, count) => times.read(start, count).map((time) => delay + time) };
  return {
    length,
    read(start, count) {
      const values = new Float64Array(Math.max(0, Math.min(count, length - start)));
      for (let index = 0; index < values.length; index++) values[index] = delay + (start + index) / (sampleRate ?? 1);
      return values;
    },
  };
}

export function timeAt(times: Samples, index: number): number {
  return times.read(index, 1)[0]!;
}

const EVENNESS_PROBES = 256;
/** Seconds by which a serial adapter may hold readings back, and so blur the times of evenly taken ones. */
const ARRIVAL_JITTER = 0.02;
const RATE_TOLERANCE = 0.005;

/** Whether the samples keep to their rate throughout, to within a step or the jitter of their arrival. */
export function isEven({ sampleRate, times }: TimeBase): boolean {
  if (!times || times.length < 2) return true;
  const [first, last] = [timeAt(times, 0), times.length - 1];
  const duration = timeAt(times, last) - first;
  if (!sampleRate || Math.abs((duration * sampleRate) / last - 1) > RATE_TOLERANCE) return false;
  const tolerance = Math.max(1 / sampleRate, Math.min(ARRIVAL_JITTER, RATE_TOLERANCE * duration));
  return evenlySpaced(0, last, EVENNESS_PROBES)
    .map(Math.round)
    .every((index) => Math.abs(timeAt(times, index) - first - (duration * index) / last) <= tolerance);
}

/** The samples from time `from` to time `to`, both included. Without a time base these are indices. */
export function rangeBetween(timeBase: TimeBase, length: number, from = -Infinity, to = Infinity): SampleRange {
  const times = timesOf(timeBase, length);
  const slack = ROUNDING / (timeBase.sampleRate ?? 1);
  const firstFrom = (time: number): number => {
    let [low, high] = [0, length];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (timeAt(times, middle) >= time) high = middle;
      else low = middle + 1;
    }
    return low;
  };
  const start = firstFrom(from - slack);
  return { start, end: Math.max(start, to === Infinity ? length : firstFrom(to + slack)) };
}

export function sliceOf(samples: Samples, { start, end }: SampleRange): Samples {
  const length = Math.max(0, Math.min(end, samples.length) - start);
  return {
    length,
    read: (from, count, room) => samples.read(start + from, Math.max(0, Math.min(count, length - from)), room),
  };
}
