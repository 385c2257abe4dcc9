import { min } from 'd3-array';
import type { ChannelSummary } from './file-summary.ts';

/** About three years. A time beyond it is a date, counted from 1970 or 1904. */
export const EPOCH_SECONDS = 1e8;
/** A start that is later by less than this share of a step is only rounded in another way. */
const SAME_START = 0.01;

const isDate = (time: number): boolean => time > EPOCH_SECONDS;

/** The channel, `seconds` later. A date holds a time to a microsecond. */
export function delayed(channel: ChannelSummary, seconds: number): ChannelSummary {
  const start = Number(((channel.start ?? 0) + seconds).toFixed(6));
  return start * (channel.sampleRate ?? 0) >= SAME_START ? { ...channel, start } : channel;
}

/** Counts the stated times of the channels' first samples from the earliest. Dates are compared only with dates. */
export function withStarts(
  channels: readonly ChannelSummary[],
  stated: readonly (number | undefined)[],
): { channels: ChannelSummary[]; startedAt?: number } {
  const known = stated.map((time, index) => (channels[index]!.sampleRate && Number.isFinite(time) ? time : undefined));
  const [startedAt, undated] = [true, false].map((wanted) =>
    min(known, (time) => (time !== undefined && isDate(time) === wanted ? time : undefined)),
  );
  return {
    channels: channels.map((channel, index) => {
      const time = known[index];
      return time === undefined ? channel : delayed(channel, time - (isDate(time) ? startedAt! : undated!));
    }),
    ...(startedAt && { startedAt }),
  };
}
