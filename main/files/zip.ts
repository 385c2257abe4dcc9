import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { messageOf } from '#app/errors/user-error.ts';

const MOST_ENTRIES = 20_000;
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
  let checksum = 0;
  try {
    for await (const piece of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      checksum = crc32(piece, checksum);
      yield piece;
    }
    if (checksum !== entry.crc32) throw new Error('a checksum is wrong');
  } catch (error) {
    refuse(error);
  }
}

/** The files in a zip archive, which is given as bytes or as a file's descriptor. */
export async function zipEntries(archive: Buffer | number): Promise<ZipEntry[]> {
  const { fromFdPromise, fromBufferPromise, getFileNameLowLevel } = (await import('yauzl')).default;
  // No name is ever used as a path, so none need be refused.
  const options = { decodeStrings: false, autoClose: false };
  const entries: ZipEntry[] = [];
  try {
    const zip = await (typeof archive === 'number'
      ? fromFdPromise(archive, options)
      : fromBufferPromise(archive, options));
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
