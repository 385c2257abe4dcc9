import { decodeKeyword, labelDecoder, type LabelledFormat } from '#main/import/binary/labels.ts';
import { readRuns, scaleInPlace } from '#main/import/binary/number-types.ts';
import { KEY_BYTES, readHeader, RECORD_BYTES } from './header.ts';

/** So many zeros at the end of every channel are filler, and not chance. */
const SHORTEST_FILLER = 8;

function trailingZeros(values: Float64Array, before: number): number {
  const last = values.findLastIndex((value) => value !== 0);
  return last < 0 ? before + values.length : values.length - 1 - last;
}

/** Samples are stored in groups: a fixed number of each channel in turn. The last group is padded to that size. */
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
    const { type, littleEndian, length, groupLength, sampleRate } = header;
    const channels = header.channels.map(({ name, unit, scale }) => {
      return { write: sink.addChannel({ name, unit, timeBase: sampleRate }), scale, read: 0, zeros: 0 };
    });

    let start = header.samplesStart;
    for (let first = 0; first < length && start < source.size; first += groupLength) {
      const count = Math.min(groupLength, length - first);
      for (const channel of channels) {
        for (const [values] of readRuns(source, [{ type, littleEndian, start, stride: type.bytes, count }])) {
          channel.read += values!.length;
          channel.zeros = trailingZeros(values!, channel.zeros);
          channel.write(scaleInPlace(values!, channel.scale));
        }
        start += groupLength * type.bytes;
      }
    }

    const shortest = Math.min(...channels.map(({ read }) => read));
    const zeros = Math.min(...channels.map((channel) => channel.zeros));
    if (shortest < length) {
      sink.warn(`The file is cut short: it states ${length} samples a channel, and the shortest has ${shortest}.`);
    } else if (header.hasHalfFrames) {
      sink.warn('The file has half a frame of filler at each end. Leave it out with a time window.');
    } else if (header.mayHaveFiller && zeros >= SHORTEST_FILLER && zeros < length) {
      sink.warn(`Every channel ends in ${zeros} zeros, which look like filler. Leave them out with a time window.`);
    }
    return undefined;
  },
};
