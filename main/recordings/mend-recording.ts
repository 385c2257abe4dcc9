import { closeSync, constants, fsyncSync, openSync } from 'node:fs';
import { readRecords, summariseSeries } from './chunk-records.ts';
import { readAt, writeAt } from '#main/base/disk.ts';
import { forgetDamage } from './found-damage.ts';
import {
  bytesOf,
  checksumOf,
  CHUNK_LENGTH,
  type ChunkRecord,
  encodeRecord,
  RECORD_BYTES,
  SAMPLE_BYTES,
  type SeriesFiles,
  seriesFiles,
} from './layout.ts';
import { readManifest } from './manifest.ts';

const CHUNK_BYTES = CHUNK_LENGTH * SAMPLE_BYTES;

function readChunk(files: SeriesFiles, index: number): { record?: ChunkRecord; values: Float64Array; sum: number } {
  const values = new Float64Array(CHUNK_LENGTH);
  readAt(files.samples, bytesOf(values), index * CHUNK_BYTES);
  return { record: readRecords(files, index, 1)[0], values, sum: checksumOf(values) };
}

function overwrite(path: string, bytes: Uint8Array, position: number): void {
  const descriptor = openSync(path, constants.O_RDWR | constants.O_CREAT);
  try {
    writeAt(descriptor, bytes, position);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** What is left of the chunk, its record or its samples, must prove that the copy holds the same. */
function mendChunk(files: SeriesFiles, copy: SeriesFiles, index: number): boolean {
  const own = readChunk(files, index);
  if (own.record?.checksum === own.sum) return false;
  const { record, values, sum } = readChunk(copy, index);
  if (record?.checksum !== sum || (own.record ? own.record.checksum : own.sum) !== sum) return false;
  if (own.record) overwrite(files.samples, bytesOf(values), index * CHUNK_BYTES);
  else overwrite(files.chunks, encodeRecord(record), index * RECORD_BYTES);
  return true;
}

/** Mends the full chunks of a recording from a copy, which may be shorter or damaged elsewhere. Says whether any was. */
export function mendRecording(folder: string, copy: string): boolean {
  let isMended = false;
  for (const series of new Set(
    readManifest(folder).channels.flatMap(({ series, clock }) => [series, clock ?? series]),
  )) {
    const [files, copied] = [seriesFiles(folder, series), seriesFiles(copy, series)];
    const chunks = Math.floor(summariseSeries(copied).count / CHUNK_LENGTH);
    for (let index = 0; index < chunks; index++) isMended = mendChunk(files, copied, index) || isMended;
  }
  if (isMended) forgetDamage(folder);
  return isMended;
}
