import type { ByteSource } from '#main/import/format.ts';
import { BLOCK_BYTES } from './number-types.ts';

/** A stretch of the file in pieces, as far as the file holds it. */
export function* piecesOf(source: ByteSource, start: number, end: number): Generator<Buffer> {
  const last = Math.min(end, source.size);
  for (let at = start; at < last; at += BLOCK_BYTES) yield source.read(at, Math.min(BLOCK_BYTES, last - at));
}
