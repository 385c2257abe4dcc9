import { pipeline, Readable } from 'node:stream';
import { constants, createInflate } from 'node:zlib';
import { damaged } from '#main/import/binary/byte-cursor.ts';
import { piecesOf } from '#main/import/binary/pieces.ts';
import type { ByteSource } from '#main/import/format.ts';

const UNPACKED_PIECE = 2 ** 18;

export const unpackingFault = (start: number): Error =>
  damaged(`The compressed variable at byte ${start} can't be unpacked`);

/** A cut stream gives what it holds. A whole one is checked against its checksum when its end is reached. */
async function* unpacked(source: ByteSource, start: number, end: number): AsyncGenerator<Buffer> {
  const finishFlush = constants.Z_SYNC_FLUSH;
  const inflate = createInflate({ chunkSize: Math.min(UNPACKED_PIECE, 8 * (end - start) + 1024), finishFlush });
  try {
    // A failure reaches the reader of the pieces, so the pipeline's own report is not needed.
    yield* pipeline(Readable.from(piecesOf(source, start, end), { highWaterMark: 1 }), inflate, () => {});
  } catch (error) {
    const isOfZlib = String((error as NodeJS.ErrnoException).code).startsWith('Z_');
    throw isOfZlib ? unpackingFault(start) : error;
  }
}

/** The bytes of one variable, from first to last. A compressed one may be far larger than memory. */
export class ElementStream {
  position = 0;
  private readonly pieces: Generator<Buffer> | AsyncGenerator<Buffer>;
  private held: Buffer = Buffer.alloc(0);

  constructor(source: ByteSource, start: number, end: number, isPacked: boolean) {
    this.pieces = isPacked ? unpacked(source, start, end) : piecesOf(source, start, end);
  }

  /** Fewer than `count` only at the end. */
  async take(count: number): Promise<Buffer> {
    const parts: Buffer[] = [];
    await this.advance(count, (part) => parts.push(part));
    return parts.length === 1 ? parts[0]! : Buffer.concat(parts);
  }

  /** Goes on to a position, or to the end if that comes first. */
  async skipTo(position: number): Promise<void> {
    await this.advance(position - this.position);
  }

  async close(): Promise<void> {
    await this.pieces.return(undefined);
  }

  private async advance(count: number, keep?: (part: Buffer) => void): Promise<void> {
    for (let wanted = count; wanted > 0;) {
      if (this.held.length === 0) {
        const piece = await this.pieces.next();
        if (piece.done) return;
        this.held = piece.value;
      }
      const length = Math.min(wanted, this.held.length);
      keep?.(this.held.subarray(0, length));
      this.held = this.held.subarray(length);
      this.position += length;
      wanted -= length;
    }
  }
}
