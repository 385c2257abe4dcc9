import { damaged } from '#main/import/binary/byte-cursor.ts';
import type { NumberRun } from '#main/import/binary/number-types.ts';
import { STRING, tdmsTypes } from './data-types.ts';
import type { RawIndex } from './metadata.ts';

export interface StoredObject {
  path: string;
  index: RawIndex;
}

/** One channel's part of a chunk: a single run, or one for each of its DAQmx scalers. Offsets count from the chunk. */
export interface Piece extends StoredObject {
  runs: NumberRun[];
}

/** The pattern that repeats through a segment's samples. Where channels are interleaved, a chunk is one row. */
export interface ChunkLayout {
  bytes: number;
  pieces: Piece[];
  isRow: boolean;
}

function plainLayout(objects: readonly StoredObject[], littleEndian: boolean, isRow: boolean): ChunkLayout {
  const pieces: Piece[] = [];
  let start = 0;
  for (const { path, index } of objects) {
    const type = tdmsTypes[index.typeCode];
    const count = isRow ? 1 : index.count;
    if (type) pieces.push({ path, index, runs: [{ type, littleEndian, start, stride: type.bytes, count }] });
    start += isRow ? index.bytes / index.count : index.bytes;
  }
  return { bytes: start, pieces, isRow };
}

/** Each buffer in turn, with as many rows as its longest channel has samples. */
function daqmxLayout(objects: readonly StoredObject[], littleEndian: boolean): ChunkLayout {
  const widths = objects[0]!.index.daqmx?.rowWidths ?? [];
  if (objects.some(({ index }) => index.daqmx?.rowWidths.join() !== widths.join())) {
    throw damaged('The DAQmx channels of a segment disagree about their buffers');
  }
  const isRow = widths.length === 1 && objects.every(({ index }) => index.count === objects[0]!.index.count);
  const countOf = (index: RawIndex): number => (isRow ? 1 : index.count);
  const rows = widths.map(() => 0);
  for (const { index } of objects) {
    for (const { buffer } of index.daqmx!.scalers) rows[buffer] = Math.max(rows[buffer]!, countOf(index));
  }
  const starts = [0];
  widths.forEach((width, buffer) => starts.push(starts[buffer]! + width * rows[buffer]!));
  const pieces = objects.map(({ path, index }) => ({
    path,
    index,
    runs: index.daqmx!.scalers.map(({ type, buffer, offset }) => {
      return { type, littleEndian, start: starts[buffer]! + offset, stride: widths[buffer]!, count: countOf(index) };
    }),
  }));
  return { bytes: starts.at(-1)!, pieces, isRow };
}

export function chunkLayout(listed: readonly StoredObject[], littleEndian: boolean, interleaved: boolean): ChunkLayout {
  const objects = listed.filter(({ index }) => index.count > 0);
  if (objects.some(({ index }) => index.daqmx)) return daqmxLayout(objects, littleEndian);
  const hasText = objects.some(({ index }) => index.typeCode === STRING);
  if (interleaved && hasText && objects.length > 1) throw damaged('A segment interleaves text with other channels');
  return plainLayout(objects, littleEndian, interleaved && !hasText);
}

/** A finished segment whose last chunk is short holds the same share of every channel. Undefined if that can't be so. */
export function shortenedLayout(
  listed: readonly StoredObject[],
  littleEndian: boolean,
  bytes: number,
): ChunkLayout | undefined {
  if (listed.some(({ index }) => index.typeCode === STRING)) return undefined;
  const full = chunkLayout(listed, littleEndian, false).bytes;
  const shortened = listed.map(({ path, index }) => {
    const count = Math.floor((index.count * bytes) / full);
    return { path, index: { ...index, count, bytes: count && (index.bytes / index.count) * count } };
  });
  const layout = chunkLayout(shortened, littleEndian, false);
  return layout.bytes > 0 && bytes % layout.bytes === 0 ? layout : undefined;
}
