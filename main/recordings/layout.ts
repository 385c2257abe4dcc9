import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { COARSE_SPAN, FINE_SPAN } from '#app/recordings/pyramid.ts';
import type { Summary } from '#app/recordings/summary.ts';

export const CHUNK_LENGTH = COARSE_SPAN;
export const SAMPLE_BYTES = Float64Array.BYTES_PER_ELEMENT;
/** Numbers that one chunk takes in a `.peaks` file. */
export const PEAKS_PER_CHUNK = (2 * CHUNK_LENGTH) / FINE_SPAN;
/** A power of two, so that no record straddles a disk sector and each is written whole or not at all. */
export const RECORD_BYTES = 64;
const RECORD_CHECKSUM_AT = RECORD_BYTES - 4;

/** A series is the samples of a channel, or the times of a clock. */
export interface SeriesFiles {
  /** Little-endian doubles, and nothing else. */
  samples: string;
  /** The pyramid's fine level, for full chunks. */
  peaks: string;
  /** One record for each chunk, which is also the pyramid's coarse level. */
  chunks: string;
}

export function seriesFiles(folder: string, series: number): SeriesFiles {
  const file = (extension: string): string => join(folder, `${series}.${extension}`);
  return { samples: file('samples'), peaks: file('peaks'), chunks: file('chunks') };
}

/** The first `count` samples of a chunk, and their CRC-32. */
export interface Seal {
  count: number;
  checksum: number;
}

export interface ChunkRecord {
  summary: Summary;
  checksum: number;
  peaksChecksum: number;
  /** The part known to be on the disk itself: after a power cut, a record can be newer than its samples. */
  durable: Seal;
}

export function bytesOf(values: Float64Array): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

export function checksumOf(values: Float64Array): number {
  return crc32(bytesOf(values));
}

export function encodeRecord({ summary, checksum, peaksChecksum, durable }: ChunkRecord): Buffer {
  const bytes = Buffer.alloc(RECORD_BYTES);
  bytes.writeDoubleLE(summary.min, 0);
  bytes.writeDoubleLE(summary.max, 8);
  bytes.writeDoubleLE(summary.sum, 16);
  bytes.writeUInt32LE(summary.count, 24);
  bytes.writeUInt32LE(summary.missing, 28);
  bytes.writeUInt32LE(checksum, 32);
  bytes.writeUInt32LE(peaksChecksum, 36);
  bytes.writeUInt32LE(durable.count, 40);
  bytes.writeUInt32LE(durable.checksum, 44);
  bytes.writeUInt32LE(summary.overRange, 48);
  bytes.writeUInt32LE(crc32(bytes.subarray(0, RECORD_CHECKSUM_AT)), RECORD_CHECKSUM_AT);
  return bytes;
}

/** Undefined for a record that fails its own checksum. */
export function decodeRecord(view: DataView, at: number): ChunkRecord | undefined {
  const integer = (offset: number): number => view.getUint32(at + offset, true);
  const double = (offset: number): number => view.getFloat64(at + offset, true);
  const covered = new Uint8Array(view.buffer, view.byteOffset + at, RECORD_CHECKSUM_AT);
  if (crc32(covered) !== integer(RECORD_CHECKSUM_AT) || integer(24) > CHUNK_LENGTH) return undefined;
  return {
    summary: {
      min: double(0),
      max: double(8),
      sum: double(16),
      count: integer(24),
      missing: integer(28),
      overRange: integer(48),
    },
    checksum: integer(32),
    peaksChecksum: integer(36),
    durable: { count: integer(40), checksum: integer(44) },
  };
}
