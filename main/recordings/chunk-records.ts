import { statSync } from 'node:fs';
import { emptySummary, mergeSummaries, type Summary } from '#app/recordings/summary.ts';
import { readAt } from '#main/base/disk.ts';
import {
  CHUNK_LENGTH,
  decodeRecord,
  RECORD_BYTES,
  SAMPLE_BYTES,
  type ChunkRecord,
  type SeriesFiles,
} from './layout.ts';

const LOST_CHUNK: Summary = { ...emptySummary, count: CHUNK_LENGTH, missing: CHUNK_LENGTH };

/** Undefined in the place of each record that is damaged or absent. */
export function readRecords(files: SeriesFiles, first: number, count: number): (ChunkRecord | undefined)[] {
  const read = (): (ChunkRecord | undefined)[] => {
    const bytes = new Uint8Array(count * RECORD_BYTES);
    readAt(files.chunks, bytes, first * RECORD_BYTES);
    const view = new DataView(bytes.buffer);
    return Array.from({ length: count }, (_, index) => decodeRecord(view, index * RECORD_BYTES));
  };
  const records = read();
  // A live writer renews its last record in place, and a read at that very moment sees part of each.
  return records.includes(undefined) ? read() : records;
}

/** What the first chunks of a series add up to. They are full, so their count is that of the samples. */
export type Settled = Readonly<Summary>;

/**
 * Samples after the last sound record are those of a write that was cut short, as long as no record stands for them.
 * A record is written whole or not at all, and a power cut leaves zeros in its place. Anything else there is damage.
 */
function lostTail(files: SeriesFiles, soundChunks: number, size: number | undefined): number {
  const rest = new Uint8Array(Math.max(0, (size ?? 0) - soundChunks * RECORD_BYTES));
  if (rest.length >= RECORD_BYTES) readAt(files.chunks, rest, soundChunks * RECORD_BYTES);
  if (size !== undefined && rest.every((byte) => byte === 0)) return 0;
  const samples = Math.floor((statSync(files.samples, { throwIfNoEntry: false })?.size ?? 0) / SAMPLE_BYTES);
  return Math.max(0, samples - soundChunks * CHUNK_LENGTH);
}

/** What a series holds, from its records: those after `settled`, up to chunk `end`. */
export function summariseSeries(files: SeriesFiles, settled: Settled = emptySummary, end = Infinity): Summary {
  const size = statSync(files.chunks, { throwIfNoEntry: false })?.size;
  const [first, stored] = [settled.count / CHUNK_LENGTH, Math.min(end, Math.floor((size ?? 0) / RECORD_BYTES))];
  if (first > stored) return summariseSeries(files, emptySummary, end);
  const records = readRecords(files, first, stored - first);
  const last = end === stored ? records.length : records.findLastIndex((record) => record !== undefined);
  const total = records.slice(0, last + 1).reduce((sum, record, index) => {
    const summary = record?.summary ?? LOST_CHUNK;
    const lost = index < last ? CHUNK_LENGTH - summary.count : 0;
    return mergeSummaries(sum, { ...summary, count: summary.count + lost, missing: summary.missing + lost });
  }, settled);
  const lost = end === stored ? 0 : lostTail(files, first + last + 1, size);
  return lost > 0 ? mergeSummaries(total, { ...emptySummary, count: lost, missing: lost }) : total;
}
