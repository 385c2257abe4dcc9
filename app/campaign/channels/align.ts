import { greatest } from 'd3-array';
import { UserError } from '#app/errors/user-error.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { joined } from '#app/signals/parts.ts';
import { isEven, rangeBetween, sliceOf, timeAt, timesOf } from '#app/signals/time-base.ts';
import type { OpenChannel } from './open-channel.ts';

export interface Clocked extends Pick<OpenChannel, 'timeBase' | 'times' | 'samples'> {
  use: { channel: string };
}

function sharesClock(a: Clocked, b: Clocked): boolean {
  const shorter = Math.min(a.times.length, b.times.length);
  const agreesAt = (index: number): boolean => timeAt(a.times, index) === timeAt(b.times, index);
  return shorter === 0 || (a.timeBase.sampleRate === b.timeBase.sampleRate && agreesAt(0) && agreesAt(shorter - 1));
}

/** Linear interpolation. A moment outside the channel's own times is missing. */
export function resampled({ samples, times, timeBase }: Clocked, moments: Samples): Samples {
  return {
    length: moments.length,
    read(start, count) {
      const wanted = moments.read(start, count);
      const inside = rangeBetween({ sampleRate: timeBase.sampleRate, times }, times.length, wanted[0], wanted.at(-1));
      const first = Math.max(0, inside.start - 1);
      const [known, values] = [times, samples].map((series) => series.read(first, inside.end + 1 - first));
      let upper = 0;
      // The moments are in order, so one walk through the known times serves them all.
      for (let index = 0; index < wanted.length; index++) {
        const time = wanted[index]!;
        while (upper < known!.length && known![upper]! < time) upper++;
        const [from, to] = [known![upper - 1] ?? NaN, known![upper] ?? NaN];
        const [before, after] = [values![upper - 1] ?? NaN, values![upper] ?? NaN];
        wanted[index] = time === to ? after : before + ((time - from) / (to - from)) * (after - before);
      }
      return wanted;
    },
  };
}

/** A channel's samples at the moments of another's. */
export function onClockOf(lead: Clocked, channel: Clocked): Samples {
  if (sharesClock(channel, lead)) return channel.samples;
  if (channel.timeBase.sampleRate && lead.timeBase.sampleRate) return resampled(channel, lead.times);
  throw new UserError(
    `Channel "${channel.use.channel}" has no time base, so it cannot be paired with "${lead.use.channel}". ` +
      'Give the run a sample rate',
  );
}

/** A logger that pauses between two runs, or in a cut, has still sampled the run evenly. */
export function isEvenlySampled({ timeBase: { sampleRate, times }, ranges }: OpenChannel): boolean {
  return ranges.every((range) => isEven({ sampleRate, times: times && sliceOf(times, range) }));
}

/** A record that would grow by more than this is mostly pauses, and its samples are even between them. */
const MOST_GROWTH = 4;

/** For frequencies: the samples, or where the rate changes, readings at even steps of the typical rate. */
export function evenlySampled(channel: OpenChannel): Samples {
  const { samples, times, timeBase, periods } = channel;
  const { sampleRate } = timeBase;
  if (!sampleRate || times.length < 2 || isEvenlySampled(channel)) return samples;
  const moments = joined(
    periods.map(({ start, end }) => timesOf({ sampleRate, start }, Math.floor((end - start) * sampleRate) + 1)),
  );
  return moments.length <= MOST_GROWTH * samples.length ? resampled(channel, moments) : samples;
}

/** The channels' samples at the same moments: those of the fastest, for as long as all on its clock last. */
export function aligned(channels: readonly Clocked[]): {
  samples: Samples[];
  times: Samples;
  sampleRate: number | null;
} {
  const fastest = greatest(channels, ({ timeBase }) => timeBase.sampleRate ?? 0)!;
  const { sampleRate } = fastest.timeBase;
  const inStep = channels.filter((channel) => sharesClock(channel, fastest));
  const range = { start: 0, end: Math.min(...inStep.map(({ samples }) => samples.length)) };
  const samples = channels.map((channel) => sliceOf(onClockOf(fastest, channel), range));
  return { samples, times: sliceOf(fastest.times, range), sampleRate };
}
