import { UserError } from '#app/errors/user-error.ts';
import { ByteCursor, damaged } from '#main/import/binary/byte-cursor.ts';
import { checkChannelCount } from '#main/import/binary/header-fields.ts';
import type { DecodeLabel } from '#main/import/binary/labels.ts';
import { decodeRun, numberTypes, viewOf, type NumberType } from '#main/import/binary/number-types.ts';
import type { ByteSource } from '#main/import/format.ts';

// 256 bytes of text lines are followed by items: section, kind, size, width, type and payload.

const TEXT_BYTES = 256;
const { i16, i32, f32, f64, u8, u16, u32, i64, u64 } = numberTypes;
const TYPES = [undefined, i16, i32, f32, f64, u8, u16, u32, i64, u64];
const ITEMS = {
  minorVersion: '1/44',
  factors: '2/3',
  offsets: '2/4',
  units: '2/5',
  numbers: '2/48',
  names: '2/49',
  exactFactors: '2/67',
  exactOffsets: '2/68',
  date: '16/3',
  rows: '16/30',
  samples: '17/2',
};

interface Item {
  start: number;
  length: number;
  type: NumberType | undefined;
}

/** One recording. A row holds a sample of each analog channel, and then any CAN and digital data. */
export interface Block {
  start: number;
  type: NumberType;
  rowBytes: number;
  rows: number;
  /** Seconds since 1970. */
  startedAt: number;
}

export interface Ks2Header {
  sampleRate: number;
  channels: { name: string; unit: string; factor: number; offset: number }[];
  digitalWords: number;
  canIdentifiers: number;
  blocks: Block[];
  isCut: boolean;
}

function sizeBytes(id: string, minorVersion: number): 2 | 4 | 8 {
  if (['17/2', '18/25'].includes(id)) return 8;
  if (['1/62', '1/70', '16/35', '17/1'].includes(id) || /^18\/(?!3[12]$)/.test(id)) return 4;
  return minorVersion >= 5 && ['1/61', '1/63', '16/34', '16/36'].includes(id) ? 4 : 2;
}

function numbersOf(source: ByteSource, item: Item | undefined): number[] {
  if (!item?.type) return [];
  const { type, start, length } = item;
  const run = { type, littleEndian: true, start: 0, stride: type.bytes, count: Math.floor(length / type.bytes) };
  return [...decodeRun(viewOf(source.read(start, length)), run)];
}

/** `yyyymmddhhmmss` */
function dateOf(source: ByteSource, item: Item | undefined): number {
  const text = item ? source.read(item.start, 14).toString('latin1') : '';
  return Date.parse(text.replace(/^(....)(..)(..)(..)(..)/, '$1-$2-$3T$4:$5:') + 'Z') / 1000;
}

type StatedBlock = [samples: Item, rows: number | undefined, startedAt: number];

/** The settings, and each block's samples with what is stated of them. */
function readItems(source: ByteSource): { items: Map<string, Item>; blocks: StatedBlock[]; isCut: boolean } {
  const cursor = new ByteCursor(source);
  const items = new Map<string, Item>();
  const blocks: StatedBlock[] = [];
  let minorVersion = 0;
  cursor.position = TEXT_BYTES;
  while (cursor.remaining >= 2) {
    const id = `${cursor.u8()}/${cursor.u8()}`;
    const bytes = sizeBytes(id, minorVersion);
    if (cursor.remaining < bytes + 2) return { items, blocks, isCut: true };
    const length = (bytes === 2 ? cursor.u16() : bytes === 4 ? cursor.u32() : cursor.u64()) - 2;
    // Zeros after the last block are padding.
    if (id === '0/0' && blocks.length > 0) return { items, blocks, isCut: false };
    if (length < 0) throw damaged(`The item ${id} at byte ${cursor.position} has no size`);
    cursor.skip(1);
    const item = { type: TYPES[cursor.u8()], start: cursor.position, length };
    if (id === ITEMS.samples) {
      checkChannelCount(
        blocks.push([item, numbersOf(source, items.get(ITEMS.rows))[0], dateOf(source, items.get(ITEMS.date))]),
      );
      items.delete(ITEMS.rows);
    }
    if (length > cursor.remaining) return { items, blocks, isCut: true };
    cursor.skip(length);
    items.set(id, item);
    if (id === ITEMS.minorVersion) minorVersion = numbersOf(source, item)[0] ?? 0;
  }
  return { items, blocks, isCut: cursor.remaining > 0 };
}

function channelsOf(
  source: ByteSource,
  items: Map<string, Item>,
  count: number,
  decode: DecodeLabel,
): Ks2Header['channels'] {
  const labels = (id: string): string[] => {
    const { start = 0, length = 0 } = items.get(id) ?? {};
    const [bytes, width] = [source.read(start, length), Math.floor(length / count)];
    return Array.from({ length: count }, (_, at) => decode(bytes.subarray(at * width, (at + 1) * width)));
  };
  const factors = numbersOf(source, items.get(ITEMS.exactFactors) ?? items.get(ITEMS.factors));
  const offsets = numbersOf(source, items.get(ITEMS.exactOffsets) ?? items.get(ITEMS.offsets));
  if (factors.length !== count || offsets.length !== count) throw damaged('The scale of each channel is lacking');
  const [numbers, units] = [numbersOf(source, items.get(ITEMS.numbers)), labels(ITEMS.units)];
  return labels(ITEMS.names).map((name, at) => ({
    name: name || `CH${numbers[at] ?? at + 1}`,
    unit: units[at]!,
    factor: factors[at]!,
    offset: offsets[at]!,
  }));
}

export function readHeader(source: ByteSource, decode: DecodeLabel): Ks2Header {
  const lines = source.read(0, TEXT_BYTES).toString('latin1').split('\r\n');
  const line = (number: number): string => (lines[number - 1] ?? '').replaceAll('"', '').trim();
  const count = (number: number): number => {
    if (!/^\d*$/.test(line(number))) throw damaged(`Line ${number} of the header is no count`);
    return Number(line(number));
  };
  const [analog, canIdentifiers, sampleRate] = [count(5), count(11), Number(line(6))];
  const digitalWords = count(4) - analog;
  if (source.size < TEXT_BYTES || digitalWords < 0) throw damaged('The header is incomplete');
  checkChannelCount(analog);
  if (line(7) !== 'Hz') {
    throw new UserError(`its sampling is in "${line(7)}", and not in Hz. Export it from Kyowa's software as CSV.`);
  }

  const { items, blocks, isCut } = readItems(source);
  const blockOf = ([{ start, length, type }, rows, startedAt]: StatedBlock): Block => {
    const rowBytes = analog * (type?.bytes ?? NaN) + 8 * canIdentifiers + 2 * digitalWords;
    if (!type || length !== rowBytes * (rows ?? Math.floor(length / rowBytes))) {
      throw damaged(`The samples at byte ${start} do not fill the rows that the header states`);
    }
    return { start, type, rowBytes, rows: length / rowBytes, startedAt };
  };
  return {
    sampleRate,
    channels: channelsOf(source, items, analog, decode),
    digitalWords,
    canIdentifiers,
    blocks: blocks.map(blockOf),
    isCut: isCut || blocks.length < count(10),
  };
}
