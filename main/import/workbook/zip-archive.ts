import { crc32, inflateRawSync } from 'node:zlib';
import { UserError } from '#app/errors/user-error.ts';
import { importLimits } from '#app/import/limits.ts';
import type { ByteSource } from '#main/import/format.ts';

const END_SIGNATURE = Buffer.from('PK\x05\x06', 'latin1');
const END_64_SIGNATURE = Buffer.from('PK\x06\x06', 'latin1');
const ENTRY_SIGNATURE = 0x02014b50;
const END_BYTES = 22;
const ENTRY_BYTES = 46;
const LOCAL_HEADER_BYTES = 30;
const LONGEST_TAIL = 0x10000 + 128;
const SEE_ZIP_64 = 0xffffffff;
const STORED = 0;

interface Entry {
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

export function refuseDamaged(): never {
  throw new UserError(
    'the workbook is cut short or damaged. Copy it again, or open it in Excel and save it.',
    'damaged',
  );
}

export function refuseOversized(): never {
  const limit = `${importLimits.unpackedWorkbookBytes / 2 ** 20} MB`;
  throw new UserError(
    `the workbook unpacks to more than ${limit}. Save the sheet as CSV, which has no limit.`,
    'limit',
  );
}

function directoryOf(source: ByteSource): Buffer {
  const tail = source.read(Math.max(0, source.size - LONGEST_TAIL), LONGEST_TAIL);
  const end = tail.lastIndexOf(END_SIGNATURE);
  if (end < 0 || end + END_BYTES > tail.length) refuseDamaged();
  let offset = tail.readUInt32LE(end + 16);
  const end64 = tail.lastIndexOf(END_64_SIGNATURE, end);
  if (offset === SEE_ZIP_64 && end64 >= 0 && end64 + 56 <= end) offset = Number(tail.readBigUInt64LE(end64 + 48));
  if (source.size - offset > importLimits.unpackedWorkbookBytes) refuseOversized();
  return source.read(offset, source.size);
}

/** Some writers put every size in the ZIP64 extra field, however small it is. */
function withLargeFields(entry: Entry, extra: Buffer): Entry {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  at += 4;
  const resolved = { ...entry };
  for (const field of ['size', 'packedSize', 'offset'] as const) {
    if (entry[field] !== SEE_ZIP_64 || at + 8 > extra.length) continue;
    resolved[field] = Number(extra.readBigUInt64LE(at));
    at += 8;
  }
  return resolved;
}

function entriesOf(directory: Buffer): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (let at = 0; at + ENTRY_BYTES <= directory.length && directory.readUInt32LE(at) === ENTRY_SIGNATURE;) {
    const nameEnd = at + ENTRY_BYTES + directory.readUInt16LE(at + 28);
    const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
    const entry = {
      method: directory.readUInt16LE(at + 10),
      checksum: directory.readUInt32LE(at + 16),
      packedSize: directory.readUInt32LE(at + 20),
      size: directory.readUInt32LE(at + 24),
      offset: directory.readUInt32LE(at + 42),
    };
    const name = directory.toString('utf8', at + ENTRY_BYTES, nameEnd).replaceAll('\\', '/');
    entries.set(name.toLowerCase(), withLargeFields(entry, directory.subarray(nameEnd, extraEnd)));
    at = extraEnd + directory.readUInt16LE(at + 32);
  }
  return entries;
}

function unpack(source: ByteSource, { method, checksum, size, packedSize, offset }: Entry): Buffer {
  const header = source.read(offset, LOCAL_HEADER_BYTES);
  if (header.length < LOCAL_HEADER_BYTES) refuseDamaged();
  const start = offset + LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
  const packed = source.read(start, packedSize);
  let bytes: Buffer;
  try {
    // The stated size is enforced, so a part that understates it is stopped there.
    bytes = method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: size + 1, chunkSize: size + 64 });
  } catch {
    refuseDamaged();
  }
  return crc32(bytes) === checksum ? bytes : refuseDamaged();
}

/** Gives the parts of a zip archive by name, each checked against its checksum. */
export function openZip(source: ByteSource): (name: string) => Buffer | undefined {
  const entries = entriesOf(directoryOf(source));
  if (entries.size === 0) refuseDamaged();
  const unpackedSize = [...entries.values()].reduce((sum, { size }) => sum + size, 0);
  if (unpackedSize > importLimits.unpackedWorkbookBytes) refuseOversized();
  return (name) => {
    const entry = entries.get(name.toLowerCase());
    return entry && unpack(source, entry);
  };
}
