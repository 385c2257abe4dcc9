import { min } from 'd3-array';
import { ByteCursor, damaged } from '#main/import/binary/byte-cursor.ts';
import type { DecodeLabel } from '#main/import/binary/labels.ts';
import { viewOf } from '#main/import/binary/number-types.ts';
import type { ByteSource } from '#main/import/format.ts';
import { linear, rational, table, unconverted, UNKNOWN_CONVERSION, type Conversion } from './conversions.ts';
import { piecesOf } from '#main/import/binary/pieces.ts';
import { HEADER_BLOCK, Lists, soundGroups } from './links.ts';
import { NOT_NUMBERS, STALE, type ChannelGroup, type DataGroup, type Field, type MdfFile } from './structure.ts';

const SHORTEST = { HD: 8, DG: 24, CG: 26, CN: 192, CC: 46, TX: 4 };
const KINDS: Field['kind'][] = ['unsigned', 'signed', 'float', 'float'];
const [FIRST_BIG_ENDIAN, FIRST_LITTLE_ENDIAN] = [9, 13];
const NO_CONVERSION = 65_535;
/** Where each kind of block has its links. */
const LINKS = {
  HD: [4, 8, 12],
  DG: [4, 8, 12, 16],
  CG: [4, 8, 12, 26],
  CN: [4, 8, 12, 16, 20, 218, 222],
  CC: [],
  TX: [],
};
const TIME_STEP_AT = 210;

/** Two letters, a 16-bit length, and fields at fixed places. A field beyond the block's end is 0. */
interface Block {
  bytes: Buffer;
  next: number;
  u16(at: number): number;
  u32(at: number): number;
}

class Version3 {
  private readonly source: ByteSource;
  private readonly decode: DecodeLabel;
  private readonly cursor: ByteCursor;
  private readonly lists = new Lists();
  private readonly isCountStale: boolean;
  /** Where blocks and records begin. Records that were never counted end at the next of these. */
  private readonly places = new Set<number>();

  constructor(source: ByteSource, decode: DecodeLabel, stale: number) {
    this.isCountStale = (stale & STALE.counts) !== 0;
    this.source = source;
    this.decode = decode;
    this.cursor = new ByteCursor(source);
    this.cursor.position = 24;
    this.cursor.littleEndian = this.cursor.u16() === 0;
  }

  *dataGroups(): Generator<DataGroup> {
    for (const block of this.list(this.block(HEADER_BLOCK, 'HD').u32(4), 'DG')) {
      const groups = [...this.list(block.u32(8), 'CG')].map((group) => this.channelGroup(group));
      const [start, ids] = [block.u32(16), block.u16(22)];
      if (ids > 2) throw damaged(`A data group states ${ids} ids to each record`);
      const length = groups.reduce((sum, { records, recordBytes }) => sum + records * (Number(recordBytes) + ids), 0);
      const end = (): number =>
        this.isCountStale ? (min(this.places, (place) => (place > start ? place : null)) ?? Infinity) : start + length;
      const bytes = (): Iterable<Buffer> => (start === 0 ? [] : piecesOf(this.source, start, end()));
      yield { idBytes: Math.min(ids, 1), trailingBytes: Math.max(ids - 1, 0), groups, bytes };
    }
  }

  private list(first: number, kind: keyof typeof SHORTEST): Iterable<Block> {
    return this.lists.follow(first, (at) => this.block(at, kind));
  }

  private block(at: number, kind: keyof typeof SHORTEST): Block {
    const { cursor } = this;
    cursor.position = at;
    const [found, length] = [cursor.bytes(2).toString('latin1'), cursor.u16()];
    if (found !== kind || length < SHORTEST[kind]) throw damaged(`There is no ${kind} block at byte ${at}`);
    cursor.position = at;
    const bytes = cursor.bytes(length);
    const u16 = (place: number): number =>
      place + 2 > length ? 0 : viewOf(bytes).getUint16(place, cursor.littleEndian);
    const u32 = (place: number): number =>
      place + 4 > length ? 0 : viewOf(bytes).getUint32(place, cursor.littleEndian);
    for (const link of LINKS[kind]) this.places.add(u32(link));
    return { bytes, next: u32(4), u16, u32 };
  }

  private channelGroup(block: Block): ChannelGroup {
    const channels = [...this.list(block.u32(8), 'CN')].map((channel) => this.channel(channel));
    const records = this.isCountStale ? Infinity : block.u32(22);
    return { id: block.u16(16), name: '', recordBytes: block.u16(20), records, channels };
  }

  private channel(block: Block): ChannelGroup['channels'][number] {
    const longName = block.u32(218) ? this.decode(this.block(block.u32(218), 'TX').bytes.subarray(4)) : '';
    const name = longName || this.decode(block.bytes.subarray(26, 58));
    const [firstBit, bits, type, isTime] = [block.u16(186), block.u16(188), block.u16(190), block.u16(24) === 1];
    // A time of no bits is the record's number times a step.
    if (isTime && bits === 0 && block.bytes.length >= TIME_STEP_AT + 8) {
      const step = viewOf(block.bytes).getFloat64(TIME_STEP_AT, this.cursor.littleEndian);
      if (step > 0) return { name, unit: 's', isTime, field: 'index', convert: linear([0, step])! };
    }
    const kind =
      KINDS[type < FIRST_BIG_ENDIAN ? type : type < FIRST_LITTLE_ENDIAN + 4 ? (type - FIRST_BIG_ENDIAN) % 4 : -1];
    if (!kind) return { name, reason: NOT_NUMBERS };
    const rule = block.u32(8) ? this.block(block.u32(8), 'CC') : undefined;
    const convert = rule ? this.conversion(rule) : unconverted;
    if (!convert) return { name, reason: UNKNOWN_CONVERSION };
    const littleEndian = type < FIRST_BIG_ENDIAN ? this.cursor.littleEndian : type >= FIRST_LITTLE_ENDIAN;
    const place = { byteOffset: block.u16(226) + (firstBit >> 3), bitOffset: firstBit % 8, bits };
    const unit = rule ? this.decode(rule.bytes.subarray(22, 42)) : '';
    return { name, unit, isTime, field: { kind, littleEndian, ...place }, convert };
  }

  private conversion({ bytes, u16 }: Block): Conversion | undefined {
    const kind = u16(42);
    if (kind === NO_CONVERSION) return unconverted;
    const count = u16(44) * (kind === 1 ? 2 : 1);
    if (SHORTEST.CC + 8 * count > bytes.length) return undefined;
    const parameters = Array.from({ length: count }, (_, at) =>
      viewOf(bytes).getFloat64(SHORTEST.CC + 8 * at, this.cursor.littleEndian),
    );
    if (kind === 0) return linear(parameters);
    if (kind === 1) return table(parameters, 'interpolated');
    return kind === 9 ? rational(parameters) : undefined;
  }
}

export function readVersion3(source: ByteSource, decode: DecodeLabel, stale: number): MdfFile {
  return soundGroups(new Version3(source, decode, stale).dataGroups());
}
