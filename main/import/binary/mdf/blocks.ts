import { inflateSync } from 'node:zlib';
import { UserError } from '#app/errors/user-error.ts';
import { importLimits } from '#app/import/limits.ts';
import { ByteCursor, damaged } from '#main/import/binary/byte-cursor.ts';
import type { ByteSource } from '#main/import/format.ts';
import { BLOCK_BYTES } from '#main/import/binary/number-types.ts';
import { piecesOf } from '#main/import/binary/pieces.ts';
import { Lists } from './links.ts';

// A block of version 4 is `##`, two letters, 4 spare bytes, its length, the number of its links, the links, and data.

const LEAD_BYTES = 24;
const LONGEST_DESCRIPTION = 2 ** 24;
const BLOCK_MARK = /##(?:AT|C[ACGHN]|D[GILTVZ]|EV|FH|H[DL]|LD|MD|R[DIV]|S[DIR]|TX)\0{4}/;
const MARK_BYTES = 8;

export interface Block {
  kind: string;
  links: number[];
  next: number;
  /** Where its data begin and end. */
  start: number;
  end: number;
}

/** Undoes the packer's transposition, which puts byte 0 of every row first, then byte 1, and so on. */
function untransposed(bytes: Buffer, columns: number): Buffer {
  const rows = columns > 0 ? Math.floor(bytes.length / columns) : 0;
  const plain = Buffer.from(bytes);
  for (let column = 0, from = 0; rows > 0 && column < columns; column++) {
    for (let row = 0; row < rows; row++) plain[row * columns + column] = bytes[from++]!;
  }
  return plain;
}

export class Blocks {
  private readonly source: ByteSource;
  private readonly cursor: ByteCursor;
  private readonly lists = new Lists();

  constructor(source: ByteSource) {
    this.source = source;
    this.cursor = new ByteCursor(source);
  }

  /** A block of one of these kinds, or with none given, of any kind. */
  at(place: number, ...kinds: string[]): Block {
    const { cursor } = this;
    cursor.position = place;
    const kind = /^##([A-Z]{2})/.exec(cursor.bytes(8).toString('latin1'))?.[1];
    const [length, count] = [cursor.u64(), cursor.u64()];
    const isWanted = kind !== undefined && (kinds.length === 0 || kinds.includes(kind));
    if (!isWanted || LEAD_BYTES + 8 * count > Math.min(length, LONGEST_DESCRIPTION)) {
      throw damaged(`There is no ${kinds[0] ?? 'data'} block at byte ${place}`);
    }
    const links = Array.from({ length: count }, () => cursor.u64());
    return { kind, links, next: links[0] ?? 0, start: cursor.position, end: place + length };
  }

  list(first: number | undefined, kind: string): Iterable<Block> {
    return this.lists.follow(first ?? 0, (place) => this.at(place, kind));
  }

  /** A description's data, which must have at least `shortest` bytes. */
  dataOf({ kind, start, end }: Block, shortest: number): Buffer {
    if (end - start < shortest || end - start > LONGEST_DESCRIPTION) {
      throw damaged(`The ${kind} block before byte ${start} has the wrong length`);
    }
    this.cursor.position = start;
    return this.cursor.bytes(end - start);
  }

  /** The records behind a data group's link. `isOpenEnded`: the last block's length was never written. */
  *records(link: number, isOpenEnded: boolean): Generator<Buffer> {
    const places = this.dataPlaces(link);
    for (const [index, place] of places.entries()) {
      const block = this.at(this.lists.claim(place), 'DT', 'DZ');
      const end =
        isOpenEnded && block.kind === 'DT' && index === places.length - 1 ? this.nextBlock(block.start) : block.end;
      if (block.kind === 'DZ') yield this.unpack(block);
      else yield* piecesOf(this.source, block.start, end);
      if (end > this.source.size) return;
    }
  }

  /** It is found by its mark, for nothing that is read need link to it. */
  private nextBlock(from: number): number {
    for (let at = from; at < this.source.size; at += BLOCK_BYTES) {
      const found = this.source
        .read(at, BLOCK_BYTES + MARK_BYTES)
        .toString('latin1')
        .search(BLOCK_MARK);
      if (found >= 0) return at + found;
    }
    return this.source.size;
  }

  private dataPlaces(link: number): number[] {
    if (link === 0) return [];
    const { kind, next } = this.at(link);
    if (kind === 'DT' || kind === 'DZ') return [link];
    if (kind !== 'DL' && kind !== 'HL') {
      throw new UserError(`its samples are in ${kind} blocks, which are not read. Save it as MDF 4.1.`);
    }
    return [...this.list(kind === 'HL' ? next : link, 'DL')].flatMap(({ links }) => links.slice(1).filter(Boolean));
  }

  private unpack({ start }: Block): Buffer {
    const { cursor } = this;
    cursor.position = start + 2;
    const method = cursor.bytes(2)[0]!;
    const [columns, length, packedLength] = [cursor.u32(), cursor.u64(), cursor.u64()];
    if (method > 1) throw new UserError('its samples are packed in a way that is not read. Save it as MDF 4.1.');
    if (Math.max(length, packedLength) > importLimits.packedBlockBytes) {
      const limit = `${importLimits.packedBlockBytes / 2 ** 20} MB`;
      throw new UserError(`it has a compressed block of more than ${limit}. Save it without compression.`, 'limit');
    }
    const packed = cursor.bytes(packedLength);
    let bytes: Buffer | undefined;
    try {
      bytes = inflateSync(packed, { maxOutputLength: length + 1 });
    } catch {
      bytes = undefined;
    }
    if (bytes?.length !== length) throw damaged(`The compressed block at byte ${start} can't be unpacked`);
    return method === 1 ? untransposed(bytes, columns) : bytes;
  }
}
