import { damaged, type ByteCursor } from '#main/import/binary/byte-cursor.ts';
import type { DecodeLabel } from '#main/import/binary/labels.ts';
import { viewOf, type NumberType } from '#main/import/binary/number-types.ts';
import { bitOfByte, bytesOfType, daqmxTypes, STRING, tdmsTypes } from './data-types.ts';

const NO_SAMPLES = 0xffffffff;
const AS_BEFORE = 0;
const FORMAT_SCALER = 0x1269;
const DIGITAL_SCALER = 0x126a;
const LONGEST_NAME_BYTES = 65_536;
const MOST_SCALERS = 64;
/** The properties that bear on values, units and time. The others are passed over. */
const WANTED_PROPERTY = /^(wf_|NI_Scal|NI_Number_Of_Scales|NI_UnitDescription|unit_string)/;

export type Properties = Map<string, string | number>;

/** Where a DAQmx input lies in the rows of a shared buffer. */
export interface Scaler {
  id: number;
  type: NumberType;
  buffer: number;
  offset: number;
}

/** How an object's samples are stored in each chunk. */
export interface RawIndex {
  typeCode: number;
  count: number;
  /** Zero for DAQmx, whose buffers are shared. */
  bytes: number;
  daqmx?: { digital: boolean; scalers: Scaler[]; rowWidths: number[] };
}

export interface ObjectEntry {
  path: string;
  index: RawIndex | 'none' | 'as-before';
  properties: Properties;
}

function readString(cursor: ByteCursor, decode: DecodeLabel): string {
  const length = cursor.u32();
  if (length > LONGEST_NAME_BYTES) throw damaged(`At byte ${cursor.position}, a name is ${length} bytes long`);
  return decode(cursor.bytes(length));
}

function unknownType(cursor: ByteCursor, code: number): never {
  throw damaged(`Before byte ${cursor.position}, the data type 0x${code.toString(16)} is unknown`);
}

function readList<Item>(cursor: ByteCursor, readItem: () => Item): Item[] {
  const length = cursor.u32();
  if (length > MOST_SCALERS) throw damaged(`At byte ${cursor.position}, a DAQmx list has ${length} entries`);
  return Array.from({ length }, readItem);
}

function readScaler(cursor: ByteCursor, digital: boolean): Scaler {
  const [code, buffer, offset] = [cursor.u32(), cursor.u32(), cursor.u32()];
  cursor.skip(digital ? 1 : 4);
  const id = cursor.u32();
  if (digital) return { id, type: bitOfByte(offset % 8), buffer, offset: Math.floor(offset / 8) };
  return { id, type: daqmxTypes[code] ?? unknownType(cursor, code), buffer, offset };
}

function readIndex(cursor: ByteCursor): ObjectEntry['index'] {
  const kind = cursor.u32();
  if (kind === NO_SAMPLES) return 'none';
  if (kind === AS_BEFORE) return 'as-before';
  const [typeCode, dimension, count] = [cursor.u32(), cursor.u32(), cursor.u64()];
  if (dimension !== 1) throw damaged(`Before byte ${cursor.position}, a channel has ${dimension} dimensions`);
  if (typeCode === STRING) return { typeCode, count, bytes: cursor.u64() };
  if (kind !== FORMAT_SCALER && kind !== DIGITAL_SCALER) {
    return { typeCode, count, bytes: count * (bytesOfType(typeCode) ?? unknownType(cursor, typeCode)) };
  }
  const digital = kind === DIGITAL_SCALER;
  const scalers = readList(cursor, () => readScaler(cursor, digital));
  const rowWidths = readList(cursor, () => cursor.u32());
  if (
    scalers.length === 0 ||
    scalers.some(({ buffer, offset, type }) => offset + type.bytes > (rowWidths[buffer] ?? 0))
  ) {
    throw damaged(`Before byte ${cursor.position}, a DAQmx channel lies outside its buffer`);
  }
  return { typeCode, count, bytes: 0, daqmx: { digital, scalers, rowWidths } };
}

function readProperties(cursor: ByteCursor, decode: DecodeLabel): Properties {
  const properties: Properties = new Map();
  for (let left = cursor.u32(); left > 0; left--) {
    const name = readString(cursor, decode);
    const code = cursor.u32();
    const type = tdmsTypes[code];
    const wanted = WANTED_PROPERTY.test(name);
    if (wanted && code === STRING) properties.set(name, readString(cursor, decode));
    else if (wanted && type) properties.set(name, type.get(viewOf(cursor.bytes(type.bytes)), 0, cursor.littleEndian));
    else cursor.skip(code === STRING ? cursor.u32() : (bytesOfType(code) ?? unknownType(cursor, code)));
  }
  return properties;
}

/** What one segment says about its objects. */
export function readMetadata(cursor: ByteCursor, decode: DecodeLabel): ObjectEntry[] {
  const entries: ObjectEntry[] = [];
  for (let left = cursor.u32(); left > 0; left--) {
    const path = readString(cursor, decode);
    if (!path.startsWith('/')) throw damaged(`Before byte ${cursor.position}, an object has no valid path`);
    entries.push({ path, index: readIndex(cursor), properties: readProperties(cursor, decode) });
  }
  return entries;
}

/** `/'group'/'channel'` gives both names. They may hold slashes, and a quote is doubled. */
export function namesOf(path: string): string[] {
  return [...path.matchAll(/\/'((?:[^']|'')*)'/g)].map((match) => match[1]!.replaceAll("''", "'"));
}
