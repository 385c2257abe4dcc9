import { max, min } from 'd3-array';
import { listedInQuotes } from '#app/text/words.ts';
import { isTimeName, rateOf, secondsPer } from '#main/import/binary/header-fields.ts';
import { labelDecoder, type LabelledFormat } from '#main/import/binary/labels.ts';
import { countWithin, numberTypes, readRuns, scaleInPlace, type NumberRun } from '#main/import/binary/number-types.ts';
import type { ByteSource, ChannelHeader, Clock, Sink } from '#main/import/format.ts';
import { readHeader, type CatmanChannel, type CatmanHeader } from './header.ts';

const [FIRST_VERSION, LAST_VERSION] = [5006, 5012];
const SHORTEST_HEADER = 80;
const TRAILER_ID = 4001;
/** What an amplifier reports in overflow, or with its sensor open. */
const OVERFLOW = -1_000_000;
/** 16-bit samples follow two doubles, the values of the counts 0 and 32 767. */
const RANGE_BYTES = 16;
const FULL_SCALE = 32_767;
/** A time channel overrules the stated interval when their durations differ by more than this share. */
const INTERVAL_TOLERANCE = 0.01;

interface PlacedChannel extends CatmanChannel {
  run: NumberRun;
}

/** Channels follow one another whole. */
function place(header: CatmanHeader, emptyHaveRange: boolean): { channels: PlacedChannel[]; end: number } {
  let end = header.samplesStart;
  const channels = header.channels.map((channel) => {
    const { type, count } = channel;
    const start = end + (type === numberTypes.i16 && (count > 0 || emptyHaveRange) ? RANGE_BYTES : 0);
    end = start + count * type.bytes;
    return { ...channel, run: { type, littleEndian: true, start, stride: type.bytes, count } };
  });
  return { channels, end };
}

/** Whether an empty 16-bit channel has its range is not known; the trailer after the last channel tells. */
function locateSamples(source: ByteSource, header: CatmanHeader, sink: Sink): PlacedChannel[] {
  const endsAtTrailer = ({ end }: { end: number }): boolean =>
    end === source.size || (end + 2 <= source.size && source.read(end, 2).readInt16LE() === TRAILER_ID);
  const usual = place(header, false);
  const confirmed = [usual, place(header, true)].find(endsAtTrailer);
  if (usual.end > source.size) {
    const short = usual.channels.filter(({ run }) => countWithin(run, source.size) < run.count);
    sink.warn(`The file is cut short. Samples are lacking from ${listedInQuotes(short.map(({ name }) => name))}.`);
  } else if (!confirmed) {
    sink.warn('The samples do not end where the file says that they do. Check the channels against catman.');
  }
  return (confirmed ?? usual).channels;
}

function rangeOf(source: ByteSource, { type, start }: NumberRun): [number, number] | undefined {
  if (type !== numberTypes.i16 || start > source.size) return undefined;
  const bytes = source.read(start - RANGE_BYTES, RANGE_BYTES);
  return [bytes.readDoubleLE(0), bytes.readDoubleLE(8)];
}

function* valuesOf(source: ByteSource, run: NumberRun, first = 0, count = run.count): Generator<Float64Array> {
  const range = rangeOf(source, run);
  for (const [values] of readRuns(source, [{ ...run, start: run.start + first * run.stride, count }])) {
    yield range ? scaleInPlace(values!, (range[1] - range[0]) / FULL_SCALE, range[0]) : values!;
  }
}

function isTime({ name, unit }: CatmanChannel): boolean {
  return secondsPer(unit) !== undefined && (isTimeName(name) || /sample rate|me(ß|ss)rate/i.test(name));
}

/**
 * Time channels are rounded like any other, so the stated interval is better. But it is absent from some files, and
 * says nothing of the pauses in a triggered recording.
 */
function timeBaseFinder(
  source: ByteSource,
  stored: PlacedChannel[],
  sink: Sink,
): (of: CatmanChannel) => Pick<ChannelHeader, 'timeBase' | 'start'> {
  const clocks = new Map<PlacedChannel, Clock>();
  const times = stored.filter(isTime);
  const earliest = min(stored, ({ startedAt }) => startedAt || null) ?? 0;
  const longest = max(stored, ({ count, interval }) => count * interval) ?? 0;
  return ({ count, interval, startedAt }) => {
    // A date after the recording's end is when the channel was computed.
    const delay =
      startedAt > earliest && startedAt < earliest + longest ? Number((startedAt - earliest).toFixed(5)) : 0;
    const agrees = (actual: number, stated: number): boolean => Math.abs(actual / stated - 1) <= INTERVAL_TOLERANCE;
    const time = times.find(
      (other) => other.count === count && (!interval || !other.interval || agrees(other.interval, interval)),
    );
    if (!time || count < 2 || countWithin(time.run, source.size) < count)
      return { timeBase: rateOf(interval), start: delay };
    const factor = secondsPer(time.unit)!;
    const timeAt = (index: number): number => factor * [...valuesOf(source, time.run, index, 1)][0]![0]!;
    const start = timeAt(0) || delay;
    if (agrees(timeAt(count - 1) - timeAt(0), interval * (count - 1))) return { timeBase: rateOf(interval), start };
    if (!clocks.has(time)) {
      const clock = sink.addClock(start - timeAt(0));
      for (const values of valuesOf(source, time.run)) clock.write(scaleInPlace(values, factor));
      clocks.set(time, clock);
    }
    return { timeBase: clocks.get(time)! };
  };
}

/** Returns whether there was any overflow. */
function markOverflows(values: Float64Array): boolean {
  const first = values.indexOf(OVERFLOW);
  for (let index = first; index >= 0; index = values.indexOf(OVERFLOW, index + 1)) values[index] = -Infinity;
  return first >= 0;
}

export const catman: LabelledFormat = {
  name: 'catman',
  label: 'HBK catman binary',
  recognises(head) {
    if (head.length < 8) return false;
    const version = head.readInt16LE(0);
    const samplesStart = head.readInt32LE(2);
    return (
      version >= FIRST_VERSION && version <= LAST_VERSION && samplesStart >= SHORTEST_HEADER && samplesStart < 2 ** 28
    );
  },

  visitLabels: readHeader,

  read(source, sink, { encoding }) {
    const all = locateSamples(source, readHeader(source, labelDecoder(encoding)), sink);
    const stored = all.filter(({ count }) => count > 0);
    const timeBaseOf = timeBaseFinder(source, stored, sink);
    const overflowed = new Set<PlacedChannel>();
    for (const channel of stored.filter((candidate) => candidate.isSignal && !isTime(candidate))) {
      const write = sink.addChannel({ name: channel.name, unit: channel.unit, ...timeBaseOf(channel) });
      for (const values of valuesOf(source, channel.run)) {
        if (markOverflows(values)) overflowed.add(channel);
        write(values);
      }
    }

    const warnOf = (channels: PlacedChannel[], problem: string): void => {
      if (channels.length > 0) sink.warn(`${listedInQuotes(channels.map(({ name }) => name))}: ${problem}.`);
    };
    const coarse = [...overflowed].filter(({ run }) => (rangeOf(source, run)?.[1] ?? OVERFLOW) > OVERFLOW);
    warnOf([...overflowed], 'readings of −1 000 000, which mark an overflow or an open sensor, count as missing');
    warnOf(coarse, 'the overflow stretched the 16-bit range, so the other readings come in steps of 30 units or more');
    warnOf(
      stored.filter(({ isSignal }) => !isSignal),
      'left out, for holding a matrix or a list and not a signal',
    );
    return { ignoredColumns: all.filter((channel) => channel.count === 0 || isTime(channel)).map(({ name }) => name) };
  },
};
