import { StringDecoder } from 'node:string_decoder';
import { UserError } from '#app/errors/user-error.ts';
import { importLimits } from '#app/import/limits.ts';
import type { Encoding } from '#app/import/read-options.ts';
import type { Line } from '#app/import/table/rows.ts';
import type { ByteSource } from '#main/import/format.ts';
import { findEncoding, type TextEncoding } from './encoding.ts';

export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
export const QUOTE = 0x22;

const HEAD_BYTES = 256 * 1024;
/** Small enough to be still in the processor's cache when it is parsed. */
const CHUNK_BYTES = 256 * 1024;
const LINES_ABOVE_LAST = 200;
const MOST_LINES_IN_QUOTES = 6;
const CELL_BORDERS = new Set(Buffer.from(',;\t|\r\n'));

export interface TextFile {
  source: ByteSource;
  encoding: TextEncoding;
  /** Rewrites whole lines in place, before anything reads them. */
  mend?(bytes: Buffer): void;
}

/** Whole lines, each with its line end. The bytes are overwritten by the next chunk. */
export interface Chunk {
  bytes: Buffer;
  /** The file's last line, which had no line end of its own. */
  isUnfinished: boolean;
}

/** The end of the last whole line. A final CR may yet be followed by its LF. */
function wholeLinesIn(bytes: Buffer): number {
  const lastFeed = bytes.lastIndexOf(LINE_FEED);
  return lastFeed + 2 + bytes.subarray(lastFeed + 1, -1).lastIndexOf(RETURN);
}

export async function openText(source: ByteSource, given?: Encoding): Promise<TextFile> {
  const head = source.read(0, HEAD_BYTES);
  const whole = head.length < source.size ? head.subarray(0, wholeLinesIn(head) || undefined) : head;
  return { source, encoding: await findEncoding(whole, given) };
}

/** Each call fills the start of a buffer with the next bytes in an encoding that extends ASCII. At the end it gives 0. */
function byteReader({ source, encoding }: TextFile): (target: Buffer) => number {
  let offset = encoding.skip;
  const decoder = new StringDecoder('utf16le');
  const read = (target: Buffer): number => {
    const count = offset < source.size ? source.readInto(target.subarray(0, CHUNK_BYTES), offset) : 0;
    offset += count;
    return count;
  };
  if (!encoding.name.startsWith('utf-16')) return read;
  return (target) => {
    const units = target.subarray(0, read(target) & ~1);
    return target.write(decoder.write(encoding.name === 'utf-16be' ? units.swap16() : units));
  };
}

function refuseLongLine(): never {
  const limit = `${importLimits.lineBytes / 2 ** 20} MB`;
  throw new UserError(`it has a line longer than ${limit}. Save it as a table with one row for each sample.`, 'limit');
}

export function* chunksOf(file: TextFile): Generator<Chunk> {
  const chunkOf = (bytes: Buffer, isUnfinished: boolean): Chunk => {
    file.mend?.(bytes);
    return { bytes, isUnfinished };
  };
  const read = byteReader(file);
  const buffer = Buffer.allocUnsafeSlow(Math.min(importLimits.lineBytes + 2 * CHUNK_BYTES, 4 * file.source.size + 8));
  let held = 0;
  for (let count; (count = read(buffer.subarray(held))) > 0;) {
    held += count;
    const end = wholeLinesIn(buffer.subarray(0, held));
    if (end > importLimits.lineBytes && lineEnd(buffer.subarray(0, end), 0) > importLimits.lineBytes) refuseLongLine();
    if (end > 0) yield chunkOf(buffer.subarray(0, end), false);
    held = buffer.copy(buffer, 0, end, held);
    if (held > importLimits.lineBytes) refuseLongLine();
  }
  buffer[held] = LINE_FEED;
  if (held > 0) yield chunkOf(buffer.subarray(0, held + 1), buffer[held - 1] !== RETURN);
}

/** The closing quote of a cell that opens at `start`, or `start` if that quote is a stray one. */
function closingQuote(bytes: Buffer, start: number): number {
  let lineEnds = 0;
  for (let at = start + 1; at < bytes.length && lineEnds <= MOST_LINES_IN_QUOTES; at++) {
    const byte = bytes[at];
    if (byte === LINE_FEED || (byte === RETURN && bytes[at + 1] !== LINE_FEED)) lineEnds++;
    if (byte !== QUOTE) continue;
    if (bytes[at + 1] === QUOTE) at++;
    else return lineEnds === 0 || CELL_BORDERS.has(bytes[at + 1]!) ? at : start;
  }
  return start;
}

/** The CR or LF that ends the line at `start`. One inside a quoted cell does not. */
export function lineEnd(bytes: Buffer, start: number): number {
  for (let at = start; ; at++) {
    const byte = bytes[at]!;
    if (byte > QUOTE) continue;
    if (byte === LINE_FEED || byte === RETURN) return at;
    if (byte === QUOTE && (at === start || CELL_BORDERS.has(bytes[at - 1]!))) at = closingQuote(bytes, at);
  }
}

export function afterLineEnd(bytes: Buffer, end: number): number {
  return bytes[end] === RETURN && end + 1 < bytes.length && bytes[end + 1] === LINE_FEED ? end + 2 : end + 1;
}

export function* linesOf(file: TextFile, firstLine = 1): Generator<Line> {
  let number = 0;
  for (const { bytes } of chunksOf(file)) {
    for (let start = 0, end; start < bytes.length; start = afterLineEnd(bytes, end)) {
      end = lineEnd(bytes, start);
      if (++number >= firstLine) yield { number, text: file.encoding.decode(bytes, start, end) };
    }
  }
}

/** Up to `count` lines, and fewer if they are very long. */
export function firstLines(file: TextFile, count: number, firstLine = 1): Line[] {
  const lines: Line[] = [];
  let length = 0;
  for (const line of linesOf(file, firstLine)) {
    length += line.text.length;
    if (lines.push(line) === count || length > 4 * importLimits.lineBytes) break;
  }
  return lines;
}

/** Some lines above the file's last. */
export function linesAboveLast(file: TextFile): string[] {
  const { source, encoding } = file;
  // Even, for UTF-16. The first line may then be only the end of one.
  const skip = Math.max(encoding.skip, 2 * Math.floor((source.size - HEAD_BYTES) / 2));
  const lines = Array.from(linesOf({ ...file, encoding: { ...encoding, skip } }), ({ text }) => text);
  return lines.slice(Number(skip > encoding.skip), -1).slice(-LINES_ABOVE_LAST);
}

/** Whether any of these characters occurs from a line on. Far quicker than going through the lines. */
export function occursFrom(file: TextFile, firstLine: number, characters: string): boolean {
  let number = 1;
  for (const { bytes } of chunksOf(file)) {
    let start = 0;
    for (; number < firstLine && start < bytes.length; number++) start = afterLineEnd(bytes, lineEnd(bytes, start));
    if ([...characters].some((character) => bytes.includes(character, start))) return true;
  }
  return false;
}
