import { FINE_SPAN } from '#app/recordings/pyramid.ts';
import { emptySummary, mergeSummaries, summarise } from '#app/recordings/summary.ts';
import {
  bytesOf,
  checksumOf,
  CHUNK_LENGTH,
  encodeRecord,
  PEAKS_PER_CHUNK,
  RECORD_BYTES,
  SAMPLE_BYTES,
  type Seal,
  type SeriesFiles,
} from './layout.ts';
import { summariseSeries, type Settled } from './chunk-records.ts';
import { SeriesReader } from './series-reader.ts';
import { SeriesFile } from './series-file.ts';

const NOTHING: Seal = { count: 0, checksum: 0 };

/** Appends to one series. Samples go out before the record that vouches for them, so a reader never sees half a write. */
export class SeriesWriter {
  /** Of the full chunks. */
  settled: Settled = emptySummary;
  private readonly paths: SeriesFiles;
  private readonly files: Record<keyof SeriesFiles, SeriesFile>;
  private readonly chunk = new Float64Array(CHUNK_LENGTH);
  private chunkIndex = 0;
  private filled = 0;
  private written = NOTHING;
  private durable = NOTHING;

  constructor(files: SeriesFiles, keepOpen: boolean, exists = false) {
    this.paths = files;
    const create = (path: string): SeriesFile => new SeriesFile(path, keepOpen, exists);
    this.files = { samples: create(files.samples), peaks: create(files.peaks), chunks: create(files.chunks) };
  }

  get length(): number {
    return this.chunkIndex * CHUNK_LENGTH + this.filled;
  }

  append(values: Float64Array): void {
    for (let taken = 0; taken < values.length;) {
      const part = values.subarray(taken, taken + CHUNK_LENGTH - this.filled);
      this.chunk.set(part, this.filled);
      this.filled += part.length;
      taken += part.length;
      if (this.filled === CHUNK_LENGTH) this.write();
    }
  }

  /** Goes on after the first `length` samples that are on the disk, and drops the rest. `known` saves reading records. */
  continueFrom(length: number, known: Settled | undefined): void {
    this.chunkIndex = Math.floor(length / CHUNK_LENGTH);
    const start = this.chunkIndex * CHUNK_LENGTH;
    const kept = new SeriesReader(this.paths, length, () => undefined, true).read(start, length - start);
    this.settled = summariseSeries(this.paths, known, this.chunkIndex);
    this.chunk.set(kept);
    this.filled = kept.length;
    this.written = this.durable = NOTHING;
    this.write();
    this.files.chunks.truncate(Math.ceil(length / CHUNK_LENGTH) * RECORD_BYTES);
    this.files.samples.truncate(length * SAMPLE_BYTES);
  }

  /** Hands what is held to the operating system, where it outlives this process. */
  write(): void {
    if (this.filled === this.written.count) return;
    const values = this.chunk.subarray(0, this.filled);
    const full = this.filled === CHUNK_LENGTH;
    const peaks = new Float64Array(PEAKS_PER_CHUNK);
    let summary = emptySummary;
    for (let start = 0, at = 0; start < this.filled; start += FINE_SPAN, at += 2) {
      const run = summarise(values.subarray(start, start + FINE_SPAN));
      peaks[at] = run.min;
      peaks[at + 1] = run.max;
      summary = mergeSummaries(summary, run);
    }
    const checksum = checksumOf(values);
    const record = encodeRecord({ summary, checksum, peaksChecksum: checksumOf(peaks), durable: this.durable });

    const firstNew = this.chunkIndex * CHUNK_LENGTH + this.written.count;
    this.files.samples.write(bytesOf(values.subarray(this.written.count)), firstNew * SAMPLE_BYTES);
    if (full) this.files.peaks.write(bytesOf(peaks), this.chunkIndex * peaks.byteLength);
    this.files.chunks.write(record, this.chunkIndex * RECORD_BYTES);

    this.written = { count: this.filled, checksum };
    if (!full) return;
    this.settled = mergeSummaries(this.settled, summary);
    this.chunkIndex++;
    this.filled = 0;
    this.written = this.durable = NOTHING;
  }

  /** Waits until what was written is on the disk itself. */
  async sync(): Promise<void> {
    const { chunkIndex, written } = this;
    for (const file of Object.values(this.files)) await file.sync();
    if (chunkIndex === this.chunkIndex) this.durable = written;
  }

  close(): void {
    for (const file of Object.values(this.files)) file.close();
  }
}
