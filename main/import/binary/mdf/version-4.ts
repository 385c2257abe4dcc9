import { damaged } from '#main/import/binary/byte-cursor.ts';
import { decodeKeyword } from '#main/import/binary/labels.ts';
import { unescapeXml } from '#app/text/xml.ts';
import type { ByteSource } from '#main/import/format.ts';
import { Blocks, type Block } from './blocks.ts';
import { linear, rational, table, unconverted, UNKNOWN_CONVERSION, type Conversion } from './conversions.ts';
import { HEADER_BLOCK, soundGroups } from './links.ts';
import { NOT_NUMBERS, type ChannelGroup, type DataGroup, type Field, type MdfFile } from './structure.ts';

const ROLES = { plain: 0, master: 2, indexMaster: 3, index: 6 };
const KINDS: Field['kind'][] = ['unsigned', 'signed', 'float'];
const SYNC_TIME = 1;
const GROUP_FLAGS = { varying: 1, busFrames: 2 };
const CHANNEL_FLAGS = { allInvalid: 1, hasInvalidBit: 2 };
/** What a logger that did not close the file left to be put right. */
const STALE = { counts: 1, lastLength: 4 };

const CONVERSIONS: Record<number, (parameters: number[]) => Conversion | undefined> = {
  0: () => unconverted,
  1: linear,
  2: rational,
  4: (pairs) => table(pairs, 'interpolated'),
  5: (pairs) => table(pairs, 'nearest'),
};

/** A TX block is plain text, and an MD block is XML with the text in its TX element. */
function textAt(blocks: Blocks, link: number | undefined): string {
  if (!link) return '';
  const block = blocks.at(link, 'TX', 'MD');
  const text = decodeKeyword(blocks.dataOf(block, 0));
  return block.kind === 'TX' ? text : unescapeXml(/<TX(?: [^<>]*)?>([^<]*)<\/TX>/.exec(text)?.[1] ?? '').trim();
}

function conversionOf(blocks: Blocks, rule: Block): Conversion | undefined {
  const lead = blocks.dataOf(rule, 24);
  const count = lead.readUInt16LE(6);
  const data = blocks.dataOf(rule, 24 + 8 * count);
  return CONVERSIONS[lead[0]!]?.(Array.from({ length: count }, (_, at) => data.readDoubleLE(24 + 8 * at)));
}

function channelOf(blocks: Blocks, block: Block, dataBytes: number): ChannelGroup['channels'][number] {
  const [, parts, nameLink, , ruleLink, , unitLink] = block.links;
  const name = textAt(blocks, nameLink);
  const data = blocks.dataOf(block, 20);
  const [role, sync, type, bitOffset] = [data[0]!, data[1]!, data[2]!, data[3]!];
  const [kind, flags] = [KINDS[type >> 1], data.readUInt32LE(12)];
  if (!kind || parts || !Object.values(ROLES).includes(role)) return { name, reason: NOT_NUMBERS };
  if (flags & CHANNEL_FLAGS.allInvalid) return { name, reason: 'being marked as invalid' };
  const rule = ruleLink ? blocks.at(ruleLink, 'CC') : undefined;
  const convert = rule ? conversionOf(blocks, rule) : unconverted;
  if (!convert) return { name, reason: UNKNOWN_CONVERSION };
  const place = { byteOffset: data.readUInt32LE(4), bitOffset, bits: data.readUInt32LE(8) };
  return {
    name,
    unit: textAt(blocks, unitLink) || textAt(blocks, rule?.links[1]),
    isTime: (role === ROLES.master || role === ROLES.indexMaster) && sync === SYNC_TIME,
    field:
      role === ROLES.indexMaster || role === ROLES.index ? 'index' : { kind, littleEndian: type % 2 === 0, ...place },
    convert,
    invalidBit: flags & CHANNEL_FLAGS.hasInvalidBit ? 8 * dataBytes + data.readUInt32LE(16) : undefined,
  };
}

function channelGroupOf(blocks: Blocks, block: Block, stale: number): ChannelGroup {
  const data = blocks.dataOf(block, 32);
  const [flags, dataBytes] = [data.readUInt16LE(16), data.readUInt32LE(24)];
  const channels = [...blocks.list(block.links[1], 'CN')].map((channel) => channelOf(blocks, channel, dataBytes));
  const holdsFrames = (flags & GROUP_FLAGS.busFrames) !== 0;
  return {
    id: Number(data.readBigUInt64LE(0)),
    name: textAt(blocks, block.links[2]),
    recordBytes: flags & GROUP_FLAGS.varying ? 'varying' : dataBytes + data.readUInt32LE(28),
    records: stale & STALE.counts ? Infinity : Number(data.readBigUInt64LE(8)),
    channels: channels.map((channel) =>
      holdsFrames && 'isTime' in channel && !channel.isTime ? { name: channel.name, reason: NOT_NUMBERS } : channel,
    ),
  };
}

function* dataGroupsOf(blocks: Blocks, stale: number): Generator<DataGroup> {
  for (const block of blocks.list(blocks.at(HEADER_BLOCK, 'HD').next, 'DG')) {
    const idBytes = blocks.dataOf(block, 1)[0]!;
    if (![0, 1, 2, 4, 8].includes(idBytes)) throw damaged(`A data group states record ids of ${idBytes} bytes`);
    const groups = [...blocks.list(block.links[1], 'CG')].map((group) => channelGroupOf(blocks, group, stale));
    const bytes = (): Iterable<Buffer> => blocks.records(block.links[2] ?? 0, (stale & STALE.lastLength) !== 0);
    yield { idBytes, trailingBytes: 0, groups, bytes };
  }
}

/** `stale`: the flags of a file that was not closed, or 0. */
export function readVersion4(source: ByteSource, stale: number): MdfFile {
  return soundGroups(dataGroupsOf(new Blocks(source), stale));
}
