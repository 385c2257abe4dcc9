import { closeSync, fdatasync, openSync } from 'node:fs';
import { promisify } from 'node:util';
import { FINE_SPAN } from '#app/recordings/pyramid.ts';
import { emptySummary, mergeSummaries, summarise } from '#app/recordings/summary.ts';
import { writeAt } from './disk.ts';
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

const syncData = promisify(fdatasync);
const NOTHING: Seal = { count: 0, checksum: 0 };

/** Appends to one series. Samples go out before the record that vouches for them, so a reader never sees half a write. */
export class SeriesWriter {
  private readonly descriptors: Record<keyof SeriesFiles, number>;
  private readonly chunk = new Float64Array(CHUNK_LENGTH);
  private chunkIndex = 0;
  private filled = 0;
  private written = NOTHING;
  private durable = NOTHING;
  private readonly unsynced = new Set<number>();

  constructor(files: SeriesFiles) {
    const create = (path: string): number => openSync(path, 'wx');
    this.descriptors = { samples: create(files.samples), peaks: create(files.peaks), chunks: create(files.chunks) };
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

  /** Hands what is held to the operating system, where it outlives this process. */
  write(): void {
    if (this.filled === this.written.count) return;
    const values = this.chunk.subarray(0, this.filled);
    const full = this.filled === CHUNK_LENGTH;
    const peaks = new Float64Array(PEAKS_PER_CHUNK);
    let summary = emptySummary;
    for (let start = 0, at = 0; start < this.filled; start += FINE_SPAN, at += 2) {
      const run = summarise(values, start, Math.min(this.filled, start + FINE_SPAN));
      peaks[at] = run.min;
      peaks[at + 1] = run.max;
      summary = mergeSummaries(summary, run);
    }
    const checksum = checksumOf(values);
    const record = encodeRecord({ summary, checksum, peaksChecksum: checksumOf(peaks), durable: this.durable });

    const firstNew = this.chunkIndex * CHUNK_LENGTH + this.written.count;
    this.put('samples', bytesOf(values.subarray(this.written.count)), firstNew * SAMPLE_BYTES);
    if (full) this.put('peaks', bytesOf(peaks), this.chunkIndex * peaks.byteLength);
    this.put('chunks', record, this.chunkIndex * RECORD_BYTES);

    this.written = { count: this.filled, checksum };
    if (!full) return;
    this.chunkIndex++;
    this.filled = 0;
    this.written = this.durable = NOTHING;
  }

  /** Waits until what was written is on the disk itself. */
  async sync(): Promise<void> {
    const { chunkIndex, written } = this;
    const descriptors = [...this.unsynced];
    this.unsynced.clear();
    for (const descriptor of descriptors) await syncData(descriptor);
    if (chunkIndex === this.chunkIndex) this.durable = written;
  }

  close(): void {
    Object.values(this.descriptors).forEach((descriptor) => closeSync(descriptor));
  }

  private put(file: keyof SeriesFiles, bytes: Uint8Array, position: number): void {
    writeAt(this.descriptors[file], bytes, position);
    this.unsynced.add(this.descriptors[file]);
  }
}
