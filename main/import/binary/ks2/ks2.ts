import { labelDecoder, type LabelledFormat } from '#main/import/binary/labels.ts';
import { LeftOut, warnOfCut } from '#main/import/binary/left-out.ts';
import { BLOCK_BYTES, decodeRun, scaleInPlace, viewOf } from '#main/import/binary/number-types.ts';
import { readHeader } from './header.ts';

/** The stored factor and offset already hold the user's calibration. */
export const ks2: LabelledFormat = {
  name: 'ks2',
  label: 'Kyowa KS2',
  recognises: (head) => /^"[^"]{16}"\r\n"01\.\d\d *"\r\n/.test(head.toString('latin1', 0, 40)),
  visitLabels: readHeader,

  read(source, sink, { encoding }) {
    const { sampleRate, channels, blocks, digitalWords, canIdentifiers, isCut } = readHeader(
      source,
      labelDecoder(encoding),
    );
    const timeBase = sampleRate > 0 && sampleRate < Infinity ? sampleRate : null;
    let isShort = false;
    blocks.forEach(({ start, type, rowBytes, rows, startedAt }, index) => {
      const group = blocks.length > 1 ? `Block ${index + 1}` : undefined;
      const writers = channels.map(({ name, unit }) =>
        sink.addChannel({ name, unit, group, timeBase, start: startedAt }),
      );
      const held = Math.min(rows, Math.floor((source.size - start) / rowBytes));
      const perBlock = Math.ceil(BLOCK_BYTES / rowBytes);
      isShort ||= held < rows;
      for (let first = 0; first < held; first += perBlock) {
        const count = Math.min(perBlock, held - first);
        const view = viewOf(source.read(start + first * rowBytes, count * rowBytes));
        channels.forEach(({ factor, offset }, at) => {
          const run = { type, littleEndian: true, start: at * type.bytes, stride: rowBytes, count };
          writers[at]!(scaleInPlace(decodeRun(view, run), factor, offset));
        });
      }
    });

    const leftOut = new LeftOut();
    if (digitalWords > 0) leftOut.add('Digital input', 'not being an analog channel');
    if (canIdentifiers > 0) leftOut.add('CAN data', 'not being an analog channel');
    leftOut.report(sink);
    if (isCut) warnOfCut(sink, isShort ? channels.map(({ name }) => name) : []);
    return undefined;
  },
};
