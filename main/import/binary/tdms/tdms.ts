import { UserError } from '#app/errors/user-error.ts';
import { listedInQuotes } from '#app/text/words.ts';
import { ByteCursor } from '#main/import/binary/byte-cursor.ts';
import { labelDecoder } from '#main/import/binary/labels.ts';
import { BLOCK_BYTES, decodeRun, readRuns, viewOf, type NumberRun } from '#main/import/binary/number-types.ts';
import type { ByteSource, Format } from '#main/import/format.ts';
import { addChannels, type WriteInputs } from './channels.ts';
import { SegmentWalk, type Stretch } from './segments.ts';

type Writers = ReadonlyMap<string, WriteInputs>;

/** One run's numbers from each of several chunks, joined. */
function gather(view: DataView, run: NumberRun, chunks: number, chunkBytes: number): Float64Array {
  if (run.count === 1) return decodeRun(view, { ...run, stride: chunkBytes, count: chunks });
  const values = new Float64Array(chunks * run.count);
  for (let chunk = 0; chunk < chunks; chunk++) {
    decodeRun(view, { ...run, start: run.start + chunk * chunkBytes }, values.subarray(chunk * run.count));
  }
  return values;
}

function readSmallChunks(cursor: ByteCursor, { start, chunks, layout }: Stretch, writers: Writers): void {
  const perBlock = Math.floor(BLOCK_BYTES / layout.bytes);
  cursor.position = start;
  for (let first = 0; first < chunks; first += perBlock) {
    const count = Math.min(perBlock, chunks - first);
    const view = viewOf(cursor.bytes(count * layout.bytes));
    for (const { path, runs } of layout.pieces) {
      writers.get(path)?.(runs.map((run) => gather(view, run, count, layout.bytes)));
    }
  }
}

function readLargeChunks(source: ByteSource, { start, chunks, layout }: Stretch, writers: Writers): void {
  for (let chunk = 0; chunk < chunks; chunk++) {
    for (const { path, runs } of layout.pieces) {
      const write = writers.get(path);
      const placed = runs.map((run) => ({ ...run, start: start + chunk * layout.bytes + run.start }));
      if (write) for (const inputs of readRuns(source, placed)) write(inputs);
    }
  }
}

/** Walks the metadata alone, and gives the number of samples of each channel. */
function countSamples(walk: SegmentWalk): Map<string, number> {
  const lengths = new Map<string, number>();
  for (const { chunks, layout } of walk.stretches()) {
    for (const { path, runs } of layout.pieces) lengths.set(path, (lengths.get(path) ?? 0) + chunks * runs[0]!.count);
  }
  return lengths;
}

/** Read in two passes, because a later segment may change a channel's scale, unit or rate. */
export const tdms: Format = {
  name: 'tdms',
  label: 'NI TDMS',
  recognises: (head) => ['TDSm', 'TDSh'].includes(head.toString('latin1', 0, 4)),

  read(source, sink, options) {
    if (source.read(0, 4).toString('latin1') === 'TDSh') {
      throw new UserError('This is a TDMS index, which holds no samples. Choose the .tdms file beside it.');
    }
    const decode = labelDecoder(options.encoding);
    const survey = new SegmentWalk(source, decode);
    const writers = addChannels(survey.objects, countSamples(survey), sink, options);
    survey.warnings.forEach((warning) => sink.warn(warning));
    const leftOut = [...survey.objects].filter(([path, { hasSamples }]) => hasSamples && !writers.has(path));
    if (leftOut.length > 0) {
      const names = listedInQuotes(leftOut.map(([, object]) => object.names.at(-1) ?? ''));
      sink.warn(`${names}: left out, for holding text, dates or complex numbers, or no sample.`);
    }

    const cursor = new ByteCursor(source);
    for (const stretch of new SegmentWalk(source, decode).stretches()) {
      if (stretch.layout.bytes <= BLOCK_BYTES) readSmallChunks(cursor, stretch, writers);
      else readLargeChunks(source, stretch, writers);
    }
    const empty = [...survey.objects.values()].filter(({ names, hasSamples }) => names.length > 1 && !hasSamples);
    return { ignoredColumns: empty.map(({ names }) => names.join('/')) };
  },
};
