import { UserError } from '#app/errors/user-error.ts';
import { ByteCursor, damaged } from '#main/import/binary/byte-cursor.ts';
import { checkChannelCount, rateOf } from '#main/import/binary/header-fields.ts';
import { decodeKeyword, type DecodeLabel } from '#main/import/binary/labels.ts';
import { numberTypes, type NumberType } from '#main/import/binary/number-types.ts';
import type { ByteSource } from '#main/import/format.ts';

export const KEY_BYTES = 32;
export const RECORD_BYTES = 128;
export const HEADER_BLOCK_BYTES = 512;
/** Our own record, which says where the filler in the last frame begins. Other programs pass over it. */
export const TRUE_LENGTH_KEY = 'SPRINGLAB_POINTS';
const MOST_RECORDS = 200_000;

const littleEndianFormats = ['BINARY', 'BINARY_IEEE_LITTLE_END'];
const dataTypes: Readonly<Record<string, NumberType>> = {
  SHORT_INTEGER: numberTypes.i16,
  FLOATING_POINT: numberTypes.f32,
};

export interface Rpc3Header {
  samplesStart: number;
  littleEndian: boolean;
  type: NumberType;
  sampleRate: number | null;
  /** Samples of each channel. */
  length: number;
  /** Whether the last frame may end in filler. */
  mayHaveFiller: boolean;
  frameLength: number;
  groupLength: number;
  hasHalfFrames: boolean;
  channels: { name: string; unit: string; scale: number }[];
}

class Records {
  private readonly values = new Map<string, string>();

  constructor(source: ByteSource, decode: DecodeLabel) {
    const cursor = new ByteCursor(source);
    const readRecord = (): void => {
      const key = decodeKeyword(cursor.bytes(KEY_BYTES));
      this.values.set(key, decode(cursor.bytes(RECORD_BYTES - KEY_BYTES)));
    };
    while (cursor.position < 3 * RECORD_BYTES) readRecord();
    const count = this.count('NUM_PARAMS');
    if (count > MOST_RECORDS || count * RECORD_BYTES > this.count('NUM_HEADER_BLOCKS') * HEADER_BLOCK_BYTES) {
      throw damaged(`NUM_PARAMS is ${count}, more records than the header can hold`);
    }
    while (cursor.position < count * RECORD_BYTES) readRecord();
  }

  text(key: string): string | undefined {
    return this.values.get(key) || undefined;
  }

  number(key: string, isValid: (value: number) => boolean = Number.isFinite): number {
    const text = this.text(key);
    const value = Number(text?.replace(',', '.'));
    if (!isValid(value)) throw damaged(text ? `The header gives ${key} as "${text}"` : `The header lacks ${key}`);
    return value;
  }

  count(key: string): number {
    return this.number(key, (value) => Number.isSafeInteger(value) && value >= 1);
  }

  /** The first of those allowed stands for an absent record. */
  oneOf(key: string, allowed: readonly string[]): string {
    const value = this.text(key)?.toUpperCase() ?? allowed[0]!;
    if (allowed.includes(value)) return value;
    throw new UserError(
      `This RPC III file has ${key} ${value}, which is not read. Save it as a binary drive or response time history.`,
    );
  }
}

export function readHeader(source: ByteSource, decode: DecodeLabel): Rpc3Header {
  const records = new Records(source, decode);
  const format = records.oneOf('FORMAT', [...littleEndianFormats, 'BINARY_IEEE_BIG_END']);
  records.oneOf('FILE_TYPE', ['TIME_HISTORY']);
  records.oneOf('TIME_TYPE', ['RESPONSE', 'DRIVE', '1', '2']);
  const type = dataTypes[records.oneOf('DATA_TYPE', Object.keys(dataTypes))]!;
  const count = records.count('CHANNELS');
  checkChannelCount(count);
  const frameLength = records.count('PTS_PER_FRAME');
  const stored = records.count('FRAMES') * frameLength;
  // Another program may have changed the length and kept our record.
  const stated = Number(records.text(TRUE_LENGTH_KEY));
  const isStated = Number.isInteger(stated) && stated <= stored && stated > stored - frameLength;
  return {
    samplesStart: records.count('NUM_HEADER_BLOCKS') * HEADER_BLOCK_BYTES,
    littleEndian: littleEndianFormats.includes(format),
    type,
    sampleRate: rateOf(records.number('DELTA_T'), 7),
    length: isStated ? stated : stored,
    mayHaveFiller: !isStated,
    frameLength,
    groupLength: records.count('PTS_PER_GROUP'),
    hasHalfFrames: Number(records.text('HALF_FRAMES')) === 1,
    channels: Array.from({ length: count }, (_, index) => ({
      name: records.text(`DESC.CHAN_${index + 1}`) ?? `Channel ${index + 1}`,
      unit: records.text(`UNITS.CHAN_${index + 1}`) ?? '',
      // Floating-point samples are already in their unit.
      scale: type === numberTypes.i16 ? records.number(`SCALE.CHAN_${index + 1}`) : 1,
    })),
  };
}
