import { damaged } from '#main/import/binary/byte-cursor.ts';
import { decodeKeyword } from '#main/import/binary/labels.ts';
import { unescapeXml } from '#app/text/xml.ts';
import type { ByteSource } from '#main/import/format.ts';
import { Blocks, type Block } from './blocks.ts';
import {
  constant,
  linear,
  piecewise,
  rational,
  table,
  toText,
  unconverted,
  UNKNOWN_CONVERSION,
  type Conversion,
} from './conversions.ts';
import { HEADER_BLOCK, soundGroups } from './links.ts';
import { NOT_NUMBERS, STALE, type ChannelGroup, type DataGroup, type Field, type MdfFile } from './structure.ts';

const ROLES = { plain: 0, master: 2, indexMaster: 3, index: 6 };
const KINDS: Field['kind'][] = ['unsigned', 'signed', 'float'];
const SYNC_TIME = 1;
const GROUP_FLAGS = { varying: 1, onlyBusFrames: 4 };
const CHANNEL_FLAGS = { allInvalid: 1, hasInvalidBit: 2, ofBusFrame: 0x400 };
/** The parts of a frame, as the standard for bus logging names them. */
const FRAME_PART = /^(?:CAN|LIN|FLX|ETH)_\w*Frame\.(?:BusChannel|IDE?|DLC|Data(?:Length|Bytes)|Dir|EDL|BRS|ESI)$/;
/** Of structures, and of conversions, inside each other. */
const DEEPEST = { structure: 8, conversion: 2 };

/** `parts`: the conversions that a table refers to, the last for all other values. */
const CONVERSIONS: Record<number, (parameters: number[], parts: Conversion[]) => Conversion | undefined> = {
  0: () => unconverted,
  1: linear,
  2: rational,
  4: (pairs) => table(pairs, 'interpolated'),
  5: (pairs) => table(pairs, 'nearest'),
  6(triples) {
    const values = triples.filter((_, at) => at % 3 === 2 || at === triples.length - 1);
    return byRange(triples.filter((_, at) => at % 3 < 2).slice(0, -1), values.map(constant));
  },
  7: (keys, parts) =>
    byRange(
      keys.flatMap((key) => [key, key]),
      parts,
    ),
  8: byRange,
};

function byRange(bounds: readonly number[], parts: readonly Conversion[]): Conversion | undefined {
  if (2 * parts.length !== bounds.length + 2 || parts.every((part) => part === toText)) return undefined;
  return piecewise(
    parts.slice(0, -1).map((part, at) => [bounds[2 * at]!, bounds[2 * at + 1]!, part]),
    parts.at(-1)!,
  );
}

/** A TX block is plain text, and an MD block is XML with the text in its TX element. */
function textAt(blocks: Blocks, link: number | undefined): string {
  if (!link) return '';
  const block = blocks.at(link, 'TX', 'MD');
  const text = decodeKeyword(blocks.dataOf(block, 0));
  return block.kind === 'TX' ? text : unescapeXml(/<TX(?: [^<>]*)?>([^<]*)<\/TX>/.exec(text)?.[1] ?? '').trim();
}

function conversionOf(blocks: Blocks, rule: Block, depth = 0): Conversion | undefined {
  const lead = blocks.dataOf(rule, 24);
  const count = lead.readUInt16LE(6);
  const data = blocks.dataOf(rule, 24 + 8 * count);
  const parameters = Array.from({ length: count }, (_, at) => data.readDoubleLE(24 + 8 * at));
  const parts: Conversion[] = [];
  for (const link of rule.links.slice(4)) {
    const block = link ? blocks.at(link) : undefined;
    const part = block?.kind !== 'CC' ? toText : depth < DEEPEST.conversion && conversionOf(blocks, block, depth + 1);
    if (!part) return undefined;
    parts.push(part);
  }
  return CONVERSIONS[lead[0]!]?.(parameters, parts);
}

/** A table of words leaves the unit to the scale that it refers to. */
function unitOf(blocks: Blocks, rule: Block | undefined): string {
  const parts = rule?.links.slice(4).flatMap((link) => (link ? blocks.at(link) : [])) ?? [];
  return textAt(blocks, rule?.links[1]) || textAt(blocks, parts.findLast(({ kind }) => kind === 'CC')?.links[1]);
}

function channelOf(blocks: Blocks, block: Block, dataBytes: number): ChannelGroup['channels'][number] {
  const [, parts, nameLink, , ruleLink, , unitLink] = block.links;
  const name = textAt(blocks, nameLink);
  const data = blocks.dataOf(block, 20);
  const [role, sync, type, bitOffset] = [data[0]!, data[1]!, data[2]!, data[3]!];
  const [kind, flags] = [KINDS[type >> 1], data.readUInt32LE(12)];
  const isOfFrame = FRAME_PART.test(name) || (flags & CHANNEL_FLAGS.ofBusFrame && role === ROLES.plain);
  if (!kind || parts || isOfFrame || !Object.values(ROLES).includes(role)) return { name, reason: NOT_NUMBERS };
  if (flags & CHANNEL_FLAGS.allInvalid) return { name, reason: 'being marked as invalid' };
  const rule = ruleLink ? blocks.at(ruleLink, 'CC') : undefined;
  const convert = rule ? conversionOf(blocks, rule) : unconverted;
  if (!convert) return { name, reason: UNKNOWN_CONVERSION };
  const place = { byteOffset: data.readUInt32LE(4), bitOffset, bits: data.readUInt32LE(8) };
  return {
    name,
    unit: textAt(blocks, unitLink) || unitOf(blocks, rule),
    isTime: (role === ROLES.master || role === ROLES.indexMaster) && sync === SYNC_TIME,
    field:
      role === ROLES.indexMaster || role === ROLES.index ? 'index' : { kind, littleEndian: type % 2 === 0, ...place },
    convert,
    invalidBit: flags & CHANNEL_FLAGS.hasInvalidBit ? 8 * dataBytes + data.readUInt32LE(16) : undefined,
  };
}

/** A structure gives its members, which is where the signals of a bus frame may be. */
function channelsOf(blocks: Blocks, first: number | undefined, dataBytes: number, depth = 0): ChannelGroup['channels'] {
  return [...blocks.list(first, 'CN')].flatMap((block) => {
    const parts = block.links[1];
    const isStructure = parts && depth < DEEPEST.structure && blocks.at(parts).kind === 'CN';
    return isStructure ? channelsOf(blocks, parts, dataBytes, depth + 1) : channelOf(blocks, block, dataBytes);
  });
}

function channelGroupOf(blocks: Blocks, block: Block, stale: number): ChannelGroup {
  const data = blocks.dataOf(block, 32);
  const [flags, dataBytes] = [data.readUInt16LE(16), data.readUInt32LE(24)];
  const channels = channelsOf(blocks, block.links[1], dataBytes);
  const holdsFrames = (flags & GROUP_FLAGS.onlyBusFrames) !== 0;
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

export function readVersion4(source: ByteSource, stale: number): MdfFile {
  return soundGroups(dataGroupsOf(new Blocks(source), stale));
}
