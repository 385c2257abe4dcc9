import { posix } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { sum } from 'd3-array';
import { UserError } from '#app/errors/user-error.ts';
import { importLimits } from '#app/import/limits.ts';
import { listedInQuotes, withoutExtension } from '#app/text/words.ts';
import { zipEntries, ZipFault, type ZipEntry } from '#main/files/zip.ts';
import { memorySource } from './byte-source.ts';
import type { ByteSource } from './format.ts';
import { refusalByName } from './unread-formats.ts';

export const WORKBOOK_PART = 'xl/workbook.xml';

export const isZip = (head: Buffer): boolean => head.toString('latin1', 0, 4) === 'PK\x03\x04';
const isGzip = (head: Buffer): boolean => head.toString('hex', 0, 3) === '1f8b08';

function refuseOversized(): never {
  const limit = `${importLimits.unpackedBytes / 2 ** 20} MB`;
  throw new UserError(`it unpacks to more than ${limit}. Import the table as plain CSV, which has no limit.`, 'limit');
}

function refuseFault(error: unknown): never {
  throw error instanceof ZipFault ? new UserError(`${error.message}. Get a new copy of it.`, 'damaged') : error;
}

const bytesOf = (source: ByteSource): Buffer =>
  source.size > importLimits.unpackedBytes ? refuseOversized() : source.read(0, source.size);

/** The files of a zip archive, such as the parts of a workbook. */
export async function openArchive(source: ByteSource): Promise<ZipEntry[]> {
  const entries = await zipEntries(source).catch(refuseFault);
  return sum(entries, ({ size }) => size) > importLimits.unpackedBytes ? refuseOversized() : entries;
}

function gunzipped(packed: Buffer): Buffer {
  try {
    return gunzipSync(packed, { maxOutputLength: importLimits.unpackedBytes, chunkSize: 2 ** 20 });
  } catch (error) {
    return error instanceof RangeError ? refuseOversized() : refuseFault(new ZipFault('it is cut short or damaged'));
  }
}

/** The one file in a zip or gzip archive. Any other file, a workbook too, stands for itself. */
export async function unpacked(source: ByteSource): Promise<ByteSource> {
  const head = source.read(0, 4);
  if (isGzip(head)) return memorySource(withoutExtension(source.name), gunzipped(bytesOf(source)));
  if (!isZip(head)) return source;
  const entries = await openArchive(source);
  const names = entries.map(({ name }) => name);
  if (names.some((name) => name.toLowerCase() === WORKBOOK_PART)) return source;
  if (entries.length === 1)
    return memorySource(posix.basename(names[0]!), await entries[0]!.bytes().catch(refuseFault));
  const several = `it is a zip archive of ${names.length} files: ${listedInQuotes(names)}. Unpack it, and choose among them.`;
  throw new UserError(refusalByName(source.name) ?? several);
}
