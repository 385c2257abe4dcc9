import { decodeRun, numberTypes, viewOf, type NumberType } from '#main/import/binary/number-types.ts';
import type { Field, MdfChannel } from './structure.ts';

const { u8, u16, u32, u64, i8, i16, i32, i64, f32, f64 } = numberTypes;
const WHOLE_BYTES = { unsigned: [u8, u16, u32, u64], signed: [i8, i16, i32, i64], float: [f32, f64] };

/** A number that does not fill its bytes: read them, shift right, keep its bits, and extend its sign. */
function bitField({ kind, bitOffset, bits }: Field): NumberType {
  const bytes = Math.ceil((bitOffset + bits) / 8);
  const byteAt = (view: DataView, at: number, rank: number, littleEndian: boolean): number =>
    view.getUint8(at + (littleEndian ? bytes - 1 - rank : rank));
  const [shift, span] = [2 ** bitOffset, 2 ** bits];
  const getShort: NumberType['get'] = (view, at, littleEndian) => {
    let whole = 0;
    for (let rank = 0; rank < bytes; rank++) whole = whole * 256 + byteAt(view, at, rank, littleEndian);
    const value = Math.floor(whole / shift) % span;
    return kind === 'signed' && value >= span / 2 ? value - span : value;
  };
  const getLong: NumberType['get'] = (view, at, littleEndian) => {
    let whole = 0n;
    for (let rank = 0; rank < bytes; rank++) whole = (whole << 8n) | BigInt(byteAt(view, at, rank, littleEndian));
    return Number((kind === 'signed' ? BigInt.asIntN : BigInt.asUintN)(bits, whole >> BigInt(bitOffset)));
  };
  // A double holds six bytes exactly.
  return { bytes, get: bytes <= 6 ? getShort : getLong };
}

function typeOf(field: Field): NumberType | undefined {
  const { kind, bitOffset, bits } = field;
  const whole = bitOffset === 0 ? WHOLE_BYTES[kind].find(({ bytes }) => 8 * bytes === bits) : undefined;
  return whole ?? (kind !== 'float' && bits > 0 && bits <= 64 && bitOffset < 8 ? bitField(field) : undefined);
}

/** Gives a channel's values in some whole records, of which the first has the number `first`. */
export type ReadChannel = (records: Buffer, first: number) => Float64Array;

/** Nothing, if the channel's number is of no known size or lies outside the record. */
export function channelReader({ field, convert, invalidBit }: MdfChannel, stride: number): ReadChannel | undefined {
  if (field === 'index') {
    return (records, first) => convert(new Float64Array(records.length / stride).map((_, at) => first + at));
  }
  const type = typeOf(field);
  if (!type || field.byteOffset + type.bytes > stride || (invalidBit ?? 0) >= 8 * stride) return undefined;
  return (records) => {
    const run = {
      type,
      littleEndian: field.littleEndian,
      start: field.byteOffset,
      stride,
      count: records.length / stride,
    };
    const values = convert(decodeRun(viewOf(records), run));
    if (invalidBit === undefined) return values;
    const [byte, mask] = [Math.floor(invalidBit / 8), 1 << (invalidBit % 8)];
    return values.map((value, at) => (records[at * stride + byte]! & mask ? NaN : value));
  };
}
