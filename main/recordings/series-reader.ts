import { FINE_SPAN, type PeakLevel, peaksOf, type Pyramid } from '#app/recordings/pyramid.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { blankOverRange } from '#app/recordings/summary.ts';
import { readRecords } from './chunk-records.ts';
import { readAt } from '#main/base/disk.ts';
import {
  bytesOf,
  checksumOf,
  CHUNK_LENGTH,
  type ChunkRecord,
  PEAKS_PER_CHUNK,
  SAMPLE_BYTES,
  type SeriesFiles,
} from './layout.ts';

/** Told of the samples, from `start` up to `end`, that failed their checksum. */
type DamageListener = (start: number, end: number) => void;

/** So many chunks are kept from one read to the next. A series of no more is read whole. */
const MOST_KEPT = 4;

function soundCount(chunk: Float64Array, record: ChunkRecord | undefined): number {
  if (!record) return 0;
  const seals = [{ count: record.summary.count, checksum: record.checksum }, record.durable];
  return seals.find(({ count, checksum }) => checksumOf(chunk.subarray(0, count)) === checksum)?.count ?? 0;
}

/** Reads one series, checking every chunk that it touches. Damaged samples read as missing. It holds no file open. */
export class SeriesReader implements Samples {
  readonly length: number;
  private readonly files: SeriesFiles;
  private readonly onDamage: DamageListener;
  private readonly keepsOverRange: boolean;
  /** Kept for those who read a few samples at a time. */
  private readonly latest: { offset: number; values: Float64Array } = { offset: 0, values: new Float64Array(0) };

  constructor(files: SeriesFiles, length: number, onDamage: DamageListener, keepsOverRange = false) {
    this.keepsOverRange = keepsOverRange;
    this.files = files;
    this.length = length;
    this.onDamage = onDamage;
  }

  readonly read = (start: number, count: number, room?: Float64Array): Float64Array => {
    const end = Math.min(this.length, start + count);
    if (end <= start) return new Float64Array(0);
    const first = Math.floor(start / CHUNK_LENGTH);
    const chunks = Math.ceil(end / CHUNK_LENGTH) - first;
    const offset = first * CHUNK_LENGTH;
    if (room && room.length >= chunks * CHUNK_LENGTH) {
      return this.readChunks(first, chunks, room.subarray(0, chunks * CHUNK_LENGTH)).subarray(
        start - offset,
        end - offset,
      );
    }
    if (chunks > MOST_KEPT) {
      const values = this.readChunks(first, chunks);
      return values.length === end - start ? values : values.slice(start - offset, end - offset);
    }
    const { latest } = this;
    if (start < latest.offset || end > latest.offset + latest.values.length) {
      const all = Math.ceil(this.length / CHUNK_LENGTH);
      [latest.offset, latest.values] =
        all > MOST_KEPT ? [offset, this.readChunks(first, chunks)] : [0, this.readChunks(0, all)];
    }
    return latest.values.slice(start - latest.offset, end - latest.offset);
  };

  pyramid(): Pyramid {
    const levels: PeakLevel[] = [
      { span: FINE_SPAN, read: (first, count) => this.readFinePeaks(first, count) },
      { span: CHUNK_LENGTH, read: (first, count) => this.readChunkPeaks(first, count) },
    ];
    return { samples: this, levels };
  }

  private readChunks(
    first: number,
    count: number,
    values: Float64Array = new Float64Array(count * CHUNK_LENGTH),
  ): Float64Array {
    const records = readRecords(this.files, first, count);
    const bytes = bytesOf(values);
    bytes.fill(0, readAt(this.files.samples, bytes, first * CHUNK_LENGTH * SAMPLE_BYTES));
    records.forEach((record, index) => {
      const chunk = values.subarray(index * CHUNK_LENGTH, (index + 1) * CHUNK_LENGTH);
      const start = (first + index) * CHUNK_LENGTH;
      const expected = Math.min(CHUNK_LENGTH, this.length - start);
      const sound = soundCount(chunk, record);
      chunk.fill(NaN, sound);
      if (record?.summary.overRange && !this.keepsOverRange) blankOverRange(chunk);
      if (sound < expected) this.onDamage(start + sound, start + expected);
    });
    return values;
  }

  private readFinePeaks(firstRun: number, runs: number): Float64Array {
    const from = 2 * firstRun;
    const to = 2 * Math.min(firstRun + runs, Math.ceil(this.length / FINE_SPAN));
    if (to <= from) return new Float64Array(0);
    const first = Math.floor(from / PEAKS_PER_CHUNK);
    const count = Math.ceil(to / PEAKS_PER_CHUNK) - first;
    const peaks = new Float64Array(count * PEAKS_PER_CHUNK);
    const offset = first * PEAKS_PER_CHUNK;
    readAt(this.files.peaks, bytesOf(peaks), offset * SAMPLE_BYTES);
    readRecords(this.files, first, count).forEach((record, index) => {
      const stored = peaks.subarray(index * PEAKS_PER_CHUNK, (index + 1) * PEAKS_PER_CHUNK);
      if (this.isFull(first + index) && checksumOf(stored) === record?.peaksChecksum) return;
      stored.set(this.peaksFromSamples(first + index, FINE_SPAN));
    });
    return peaks.subarray(from - offset, to - offset);
  }

  private readChunkPeaks(first: number, runs: number): Float64Array {
    const count = Math.max(0, Math.min(runs, Math.ceil(this.length / CHUNK_LENGTH) - first));
    const peaks = new Float64Array(2 * count);
    readRecords(this.files, first, count).forEach((record, index) => {
      if (record && this.isFull(first + index)) {
        peaks[2 * index] = record.summary.min;
        peaks[2 * index + 1] = record.summary.max;
      } else {
        peaks.set(this.peaksFromSamples(first + index, CHUNK_LENGTH), 2 * index);
      }
    });
    return peaks;
  }

  private isFull(chunk: number): boolean {
    return (chunk + 1) * CHUNK_LENGTH <= this.length;
  }

  private peaksFromSamples(chunk: number, span: number): Float64Array {
    return peaksOf(this.read(chunk * CHUNK_LENGTH, CHUNK_LENGTH), span);
  }
}
