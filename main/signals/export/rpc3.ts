import { UserError } from '#app/errors/user-error.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { listedInQuotes } from '#app/text/words.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { ExportChannel, Exporter, ExportObservers } from './export-channel.ts';
import { asciiLabel, FRAME_LENGTH, FULL_SCALE, GROUP_LENGTH, rpc3Header, scientific } from './rpc3-header.ts';

const MOST_CHANNELS = 128;
/** Rates that differ by less than this share are one rate, rounded in different ways. */
const RATE_TOLERANCE = 1e-6;

function commonRate(channels: readonly ExportChannel[]): number {
  const first = channels[0]!;
  for (const { name, sampleRate } of channels) {
    if (!sampleRate) throw new UserError(`RPC III needs a sample rate, and channel "${name}" has none. Give one.`);
    if (Math.abs(sampleRate / first.sampleRate! - 1) <= RATE_TOLERANCE) continue;
    throw new UserError(
      `RPC III holds one sample rate, but "${first.name}" has ${formatPlain(first.sampleRate)} Hz and "${name}" has ` +
        `${formatPlain(sampleRate)} Hz. Choose channels of one rate, or export as CSV.`,
    );
  }
  const late = channels.find(({ start = 0 }) => Math.abs(start - (first.start ?? 0)) > 0.5 / first.sampleRate!);
  if (late) {
    throw new UserError(
      `RPC III holds one start, but "${first.name}" and "${late.name}" start at different times. Choose channels that start together, or export as CSV.`,
    );
  }
  return first.sampleRate!;
}

/** The scale as the header prints it, so that a reader gets back what was meant. */
function scaleOf({ min, max }: ExportChannel): number {
  return Number(scientific(Math.max(Math.abs(min ?? 0), Math.abs(max ?? 0)) / FULL_SCALE)) || 1;
}

function firstValid(samples: Samples): number {
  for (const block of blocksOf(samples)) {
    const value = block.find(Number.isFinite);
    if (value !== undefined) return value;
  }
  return 0;
}

/** The furthest, in seconds, that even spacing moves a sample from its own time. */
function largestShift(times: Samples, sampleRate: number): number {
  const [start = 0] = times.read(0, 1);
  let [largest, index] = [0, 0];
  for (const block of blocksOf(times)) {
    for (const time of block) {
      const shift = Math.abs(time - start - index++ / sampleRate);
      if (shift > largest) largest = shift;
    }
  }
  return largest;
}

function warnOfChanges(
  channels: readonly ExportChannel[],
  length: number,
  sampleRate: number,
  warn: ExportObservers['warn'],
): void {
  const warnOf = (test: (channel: ExportChannel) => boolean, change: string): void => {
    const names = channels.filter(test).map(({ name }) => name);
    if (names.length > 0) warn(`${listedInQuotes(names)}: ${change}.`);
  };
  warnOf(
    (channel) => channel.missing > 0 || channel.length < length,
    'RPC III has no mark for a missing sample, so the last reading is held in its place',
  );
  warnOf(({ name }) => asciiLabel(name) !== name, 'the name was respelled, because RPC III holds ASCII only');
  const clocks = new Set(channels.flatMap(({ times }) => times ?? []));
  const shift = Math.max(0, ...[...clocks].map((times) => largestShift(times, sampleRate)));
  if (shift > 0.5 / sampleRate) {
    warn(
      `The samples were spaced evenly at ${formatPlain(sampleRate)} Hz, which moves them by up to ${formatPlain(shift, 3)} s.`,
    );
  }
}

/** The last frame holds the last reading: zeros there would add a false cycle to a signal with a mean load. */
function* pieces(
  channels: readonly ExportChannel[],
  length: number,
  sampleRate: number,
  observers: ExportObservers,
): Generator<Uint8Array> {
  const columns = channels.map((channel) => ({
    ...channel,
    scale: scaleOf(channel),
    held: firstValid(channel.samples),
  }));
  yield rpc3Header(columns, length, sampleRate);
  const framed = Math.ceil(length / FRAME_LENGTH) * FRAME_LENGTH;
  for (let start = 0; start < framed; start += GROUP_LENGTH) {
    const group = new Int16Array(GROUP_LENGTH * columns.length);
    const count = Math.min(GROUP_LENGTH, framed - start);
    columns.forEach((column, place) => {
      const values = column.samples.read(start, count);
      for (let index = 0; index < count; index++) {
        if (Number.isFinite(values[index])) column.held = values[index]!;
        group[place * GROUP_LENGTH + index] = Math.round(column.held / column.scale);
      }
    });
    yield new Uint8Array(group.buffer);
    observers.progress((start + count) / framed);
  }
}

/** A response time history of 16-bit samples, each channel scaled to its own largest value. */
export const exportRpc3: Exporter = (all, observers) => {
  const channels = all.filter(({ mean }) => mean !== null);
  if (channels.length === 0) throw new UserError('There is no valid sample to export.');
  if (channels.length > MOST_CHANNELS) {
    throw new UserError(
      `RPC III holds at most ${MOST_CHANNELS} channels, not ${channels.length}. Choose fewer.`,
      'limit',
    );
  }
  const sampleRate = commonRate(channels);
  const length = Math.max(...channels.map((channel) => channel.length));
  const empty = all.filter(({ mean }) => mean === null).map(({ name }) => name);
  if (empty.length > 0) observers.warn(`${listedInQuotes(empty)}: left out, for having no valid sample.`);
  warnOfChanges(channels, length, sampleRate, observers.warn);
  return pieces(channels, length, sampleRate, observers);
};
