import { numberTypes, type NumberType } from '#main/import/binary/number-types.ts';

export const VOID = 0;
export const STRING = 0x20;
export const TIMESTAMP = 0x44;
export const DAQMX_RAW = 0xffffffff;

/** Seconds from 1904 to 2020. Counting from there keeps a double's step below a microsecond. */
const RECENT_EPOCH = 3_660_681_600;
/** Seconds from 1970 to there. */
export const TIMESTAMP_ORIGIN = Date.UTC(2020, 0) / 1000;
/** What an unset timestamp reads as. */
export const NO_DATE = -RECENT_EPOCH;

const timestamp: NumberType = {
  bytes: 16,
  get(view, at, littleEndian) {
    const seconds = view.getBigInt64(at + (littleEndian ? 8 : 0), littleEndian);
    const fraction = view.getBigUint64(at + (littleEndian ? 0 : 8), littleEndian);
    return Number(seconds) - RECENT_EPOCH + Number(fraction) / 2 ** 64;
  },
};

const { i8, i16, i32, i64, u8, u16, u32, u64, f32, f64, f80 } = numberTypes;

/** The types of properties and ordinary channels that are one number each. Those from 0x19 on carry a unit. */
export const tdmsTypes: Readonly<Record<number, NumberType>> = {
  ...{ 1: i8, 2: i16, 3: i32, 4: i64, 5: u8, 6: u16, 7: u32, 8: u64, 9: f32, 10: f64, 11: f80 },
  ...{ 0x19: f32, 0x1a: f64, 0x1b: f80, 0x21: u8, [TIMESTAMP]: timestamp },
};

/** DAQmx numbers the same types in another way. */
export const daqmxTypes: Readonly<Record<number, NumberType>> = {
  ...{ 0: u8, 1: i8, 2: u16, 3: i16, 4: u32, 5: i32, 6: u64, 7: i64, 8: f32, 9: f64 },
  0xffffffff: timestamp,
};

/** Void, and single and double complex: only their size matters, to find what follows them. */
const skippedBytes: Readonly<Record<number, number>> = { [VOID]: 0, 0x08000c: 8, 0x10000d: 16 };

export function bytesOfType(code: number): number | undefined {
  return tdmsTypes[code]?.bytes ?? skippedBytes[code];
}

export function bitOfByte(bit: number): NumberType {
  return { bytes: 1, get: (view, at) => (view.getUint8(at) >> bit) & 1 };
}
