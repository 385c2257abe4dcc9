import { pipeline, Readable as Stream } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { crc32, createInflateRaw } from 'node:zlib';
import type { Entry, RandomAccessReader, ZipFile } from 'yauzl';
import { messageOf } from '#app/errors/user-error.ts';

const MOST_ENTRIES = 20_000;
const PIECE_BYTES = 2 ** 18;
/** Folders, and what a desktop adds to them. */
const NO_CONTENT = /\/$|^__MACOSX\/|(?:^|\/)(?:\.DS_Store|Thumbs\.db)$/;

/** An archive that can't be unpacked. The message says why. */
export class ZipFault extends Error {}

export interface ZipEntry {
  /** With its folders. */
  name: string;
  /** Unpacked. An entry that understates it is stopped there. */
  size: number;
  /** The checksum is checked after the last piece. */
  pieces(): AsyncIterable<Buffer>;
  bytes(): Promise<Buffer>;
}

function refuse(error: unknown): never {
  const isOfDisk = (error as NodeJS.ErrnoException).syscall !== undefined;
  throw isOfDisk || error instanceof ZipFault
    ? error
    : new ZipFault(`it is cut short or damaged (${messageOf(error)})`);
}

async function* piecesOf(zip: ZipFile, entry: Entry): AsyncGenerator<Buffer> {
  if (entry.isEncrypted()) throw new ZipFault('it has a password');
  let [checksum, size] = [0, 0];
  try {
    const stored = await zip.openReadStreamPromise(entry, { decodeFileData: false } as never);
    // The library's own pieces are so small that waiting for each takes longer than unpacking it.
    const pieces = entry.isCompressed()
      ? pipeline(stored, createInflateRaw({ chunkSize: PIECE_BYTES }), () => undefined)
      : stored;
    for await (const piece of pieces as AsyncIterable<Buffer>) {
      if ((size += piece.length) > entry.uncompressedSize) throw new Error('a file is larger than it says');
      checksum = crc32(piece, checksum);
      yield piece;
    }
    if (checksum !== entry.crc32) throw new Error('a checksum is wrong');
  } catch (error) {
    refuse(error);
  }
}

interface Readable {
  size: number;
  read(offset: number, length: number): Buffer;
}

function* rangeOf(source: Readable, start: number, end: number): Generator<Buffer> {
  for (let at = start; at < end; at += PIECE_BYTES) yield source.read(at, Math.min(PIECE_BYTES, end - at));
}

async function openZip(archive: Buffer | number | Readable): Promise<ZipFile> {
  const yauzl = (await import('yauzl')).default;
  // No name is ever used as a path, so none need be refused.
  const options = { decodeStrings: false, autoClose: false };
  if (typeof archive === 'number') return yauzl.fromFdPromise(archive, options);
  if (Buffer.isBuffer(archive)) return yauzl.fromBufferPromise(archive, options);
  const _readStreamForRange = (start: number, end: number): Stream => Stream.from(rangeOf(archive, start, end));
  const reader = Object.assign(Reflect.construct(yauzl.RandomAccessReader, []) as RandomAccessReader, {
    _readStreamForRange,
  });
  return yauzl.fromRandomAccessReaderPromise(reader, archive.size, options);
}

/** The files in a zip archive, which is given as bytes, as a file's descriptor, or as something to read parts of. */
export async function zipEntries(archive: Buffer | number | Readable): Promise<ZipEntry[]> {
  const { getFileNameLowLevel } = (await import('yauzl')).default;
  const entries: ZipEntry[] = [];
  try {
    const zip = await openZip(archive);
    if (zip.entryCount > MOST_ENTRIES) throw new ZipFault(`it holds more than ${MOST_ENTRIES} files`);
    for await (const entry of zip.eachEntry()) {
      const name = getFileNameLowLevel(entry.generalPurposeBitFlag, entry.fileNameRaw, entry.extraFields, false);
      const pieces = (): AsyncIterable<Buffer> => piecesOf(zip, entry);
      entries.push({ name, size: entry.uncompressedSize, pieces, bytes: () => buffer(pieces()) });
    }
  } catch (error) {
    refuse(error);
  }
  return entries.filter(({ name }) => !NO_CONTENT.test(name));
}
