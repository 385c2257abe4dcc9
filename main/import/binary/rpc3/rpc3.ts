import { counted } from '#app/text/words.ts';
import { decodeKeyword, labelDecoder, type LabelledFormat } from '#main/import/binary/labels.ts';
import { readRuns, scaleInPlace } from '#main/import/binary/number-types.ts';
import type { ByteSource } from '#main/import/format.ts';
import { KEY_BYTES, readHeader, RECORD_BYTES, type Rpc3Header } from './header.ts';
import { paddingIn } from './padding.ts';

/** Padding is judged by this many readings before it, and is looked for no further back than this. */
const TAIL = { readings: 1024, most: 2 ** 15 };

/**
 * The stored numbers from sample `from` up to `to`, as far as the file holds them. They lie in groups: a fixed number of
 * each channel in turn.
 */
function* blocksOf(
  source: ByteSource,
  header: Rpc3Header,
  from: number,
  to: number,
): Generator<[number, Float64Array]> {
  const { type, littleEndian, groupLength, samplesStart, channels } = header;
  for (let first = from; first < to;) {
    const [group, within] = [Math.floor(first / groupLength), first % groupLength];
    const count = Math.min(groupLength - within, to - first);
    for (const channel of channels.keys()) {
      const start = samplesStart + ((group * channels.length + channel) * groupLength + within) * type.bytes;
      if (start >= source.size) return;
      for (const [values] of readRuns(source, [{ type, littleEndian, start, stride: type.bytes, count }])) {
        yield [channel, values!];
      }
    }
    first += count;
  }
}

function paddingOf(source: ByteSource, header: Rpc3Header, from: number, to: number): number {
  const length = Math.min(to - from, Math.max(header.frameLength, header.groupLength) + TAIL.readings, TAIL.most);
  const tails = header.channels.map((): number[] => []);
  for (const [channel, values] of blocksOf(source, header, to - length, to)) tails[channel]!.push(...values);
  return tails.every((tail) => tail.length === length) ? paddingIn(tails.map((tail) => Float64Array.from(tail))) : 0;
}

export const rpc3: LabelledFormat = {
  name: 'rpc3',
  label: 'MTS RPC III',
  recognises(head) {
    const keyAt = (start: number): string => decodeKeyword(head.subarray(start, start + KEY_BYTES));
    return keyAt(0) === 'FORMAT' && keyAt(RECORD_BYTES) === 'NUM_HEADER_BLOCKS';
  },

  visitLabels: readHeader,

  read(source, sink, { encoding }) {
    const header = readHeader(source, labelDecoder(encoding));
    const filler = header.hasHalfFrames && header.length > header.frameLength ? Math.floor(header.frameLength / 2) : 0;
    const padding = header.mayHaveFiller ? paddingOf(source, header, filler, header.length - filler) : 0;
    const length = header.length - 2 * filler - padding;
    const channels = header.channels.map(({ name, unit, scale }) => {
      return { write: sink.addChannel({ name, unit, timeBase: header.sampleRate }), scale, read: 0 };
    });
    for (const [index, values] of blocksOf(source, header, filler, filler + length)) {
      const channel = channels[index]!;
      channel.read += values.length;
      channel.write(scaleInPlace(values, channel.scale));
    }

    const shortest = Math.min(...channels.map(({ read }) => read));
    if (shortest < length) {
      sink.warn(`The file is cut short: it states ${length} samples a channel, and the shortest has ${shortest}.`);
    }
    if (filler > 0) sink.warn('The file has half a frame of filler at each end, which was left out.');
    if (padding > 0) sink.warn(`Every channel ends in ${counted(padding, 'zero')} of padding, which was left out.`);
    return undefined;
  },
};
