import { UserError } from '#app/errors/user-error.ts';
import { SECONDS_PER_DAY } from '#app/import/table/stamps.ts';
import { ByteCursor, damaged } from '#main/import/binary/byte-cursor.ts';
import { checkChannelCount } from '#main/import/binary/header-fields.ts';
import type { DecodeLabel } from '#main/import/binary/labels.ts';
import { numberTypes, type NumberType } from '#main/import/binary/number-types.ts';
import type { ByteSource } from '#main/import/format.ts';

const RESERVED_STRINGS = 32;
const NUMERIC_FORMATS = [0, 4];
const STORAGE_TYPES = [numberTypes.f64, numberTypes.f32, numberTypes.i16];
/** Places in a channel's extended header. */
const INTERVAL_AT = 8;
const STORAGE_AT = 140;
const CONTENT_AT = 144;
/** Contents from 1 to this are matrices, lists of peaks and the like. Older files have a space there. */
const LAST_DERIVED_CONTENT = 13;
const LONGEST_EXTENSION = 65_536;

export interface CatmanChannel {
  name: string;
  unit: string;
  count: number;
  /** Seconds between samples; zero when it is not given. */
  interval: number;
  /** When it was started, in seconds since 1899; zero when it is not given. */
  startedAt: number;
  type: NumberType;
  isSignal: boolean;
}

export interface CatmanHeader {
  samplesStart: number;
  channels: CatmanChannel[];
}

function readChannel(cursor: ByteCursor, decode: DecodeLabel): CatmanChannel {
  const label = (): string => decode(cursor.bytes(cursor.i16()));
  cursor.skip(2); // Slot
  const [count, name, unit] = [cursor.i32(), label(), label()];
  cursor.skip(cursor.i16()); // Comment
  const format = cursor.i16();
  cursor.skip(2 + 8); // A width that says 8 whatever is stored, and the time of saving
  const extensionLength = cursor.i32();
  if (count < 0 || extensionLength > LONGEST_EXTENSION) throw damaged(`The header of channel "${name}" makes no sense`);
  const extension = cursor.bytes(extensionLength);
  cursor.skip(2); // Kinds of linearisation and user scale: the samples are already scaled
  cursor.skip(8 * cursor.u8() + 2); // The scale's points, and the kind of thermocouple
  cursor.skip(cursor.i16()); // Formula
  cursor.skip(cursor.i32()); // Sensor

  if (count > 0 && !NUMERIC_FORMATS.includes(format)) {
    throw new UserError(`Channel "${name}" holds text or objects. Save the file from catman again without it.`);
  }
  const type = STORAGE_TYPES[extension[STORAGE_AT] ?? 0];
  if (!type && count > 0) throw damaged(`Channel "${name}" is stored in an unknown way (${extension[STORAGE_AT]})`);
  const [days = 0, milliseconds = 0] =
    extension.length >= INTERVAL_AT + 8 ? [0, INTERVAL_AT].map((at) => extension.readDoubleLE(at)) : [];
  const content = extension[CONTENT_AT] ?? 0;
  return {
    name,
    unit,
    count,
    interval: milliseconds > 0 ? milliseconds / 1000 : 0,
    startedAt: days > 0 ? days * SECONDS_PER_DAY : 0,
    type: type ?? numberTypes.f64,
    isSignal: content === 0 || content > LAST_DERIVED_CONTENT,
  };
}

export function readHeader(source: ByteSource, decode: DecodeLabel): CatmanHeader {
  const cursor = new ByteCursor(source);
  cursor.skip(2); // Version
  const samplesStart = cursor.i32();
  cursor.end = Math.min(samplesStart, source.size);
  for (let left = 1 + RESERVED_STRINGS; left > 0; left--) cursor.skip(cursor.i16()); // A comment comes first
  const count = cursor.i16();
  checkChannelCount(count);
  cursor.skip(4 + 4 * count + 4); // Greatest length, each channel's offset, reduction factor
  return { samplesStart, channels: Array.from({ length: count }, () => readChannel(cursor, decode)) };
}
