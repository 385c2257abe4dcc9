import type { ByteSource } from '#main/import/format.ts';

/** How a number is stored. */
export interface NumberType {
  readonly bytes: number;
  get(view: DataView, at: number, littleEndian: boolean): number;
}

/** The x87's 80 bits: a 64-bit mantissa whose leading one is stored, a 15-bit exponent and a sign. */
function getExtended(view: DataView, at: number, littleEndian: boolean): number {
  const mantissa = Number(view.getBigUint64(at + (littleEndian ? 0 : 2), littleEndian));
  const head = view.getUint16(at + (littleEndian ? 8 : 0), littleEndian);
  return (head & 0x8000 ? -1 : 1) * (mantissa / 2 ** 63) * 2 ** ((head & 0x7fff) - 16_383);
}

function getU48(view: DataView, at: number, littleEndian: boolean): number {
  const high = view.getUint16(at + (littleEndian ? 4 : 0), littleEndian);
  return high * 2 ** 32 + view.getUint32(at + (littleEndian ? 0 : 2), littleEndian);
}

export const numberTypes = {
  i8: { bytes: 1, get: (view, at) => view.getInt8(at) },
  u8: { bytes: 1, get: (view, at) => view.getUint8(at) },
  i16: { bytes: 2, get: (view, at, little) => view.getInt16(at, little) },
  u16: { bytes: 2, get: (view, at, little) => view.getUint16(at, little) },
  i32: { bytes: 4, get: (view, at, little) => view.getInt32(at, little) },
  u32: { bytes: 4, get: (view, at, little) => view.getUint32(at, little) },
  u48: { bytes: 6, get: getU48 },
  i64: { bytes: 8, get: (view, at, little) => Number(view.getBigInt64(at, little)) },
  u64: { bytes: 8, get: (view, at, little) => Number(view.getBigUint64(at, little)) },
  f32: { bytes: 4, get: (view, at, little) => view.getFloat32(at, little) },
  f64: { bytes: 8, get: (view, at, little) => view.getFloat64(at, little) },
  f80: { bytes: 10, get: getExtended },
} satisfies Record<string, NumberType>;

/** `count` numbers, `stride` bytes apart, from byte `start` on. */
export interface NumberRun {
  type: NumberType;
  littleEndian: boolean;
  start: number;
  stride: number;
  count: number;
}

/** About how many bytes a reader holds at a time. */
export const BLOCK_BYTES = 1 << 20;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** How many numbers of a run end within the first `size` bytes. */
export function countWithin({ type, start, stride, count }: NumberRun, size: number): number {
  return Math.max(0, Math.min(count, Math.floor((size - start - type.bytes) / stride) + 1));
}

export function decodeRun(view: DataView, run: NumberRun, target = new Float64Array(run.count)): Float64Array {
  const { type, littleEndian, start, stride, count } = run;
  for (let index = 0; index < count; index++) target[index] = type.get(view, start + index * stride, littleEndian);
  return target;
}

/** The same stretch of each run, a block at a time, as far as the file holds all of them. */
export function* readRuns(source: ByteSource, runs: readonly NumberRun[]): Generator<Float64Array[]> {
  const total = Math.min(...runs.map((run) => countWithin(run, source.size)));
  const perBlock = Math.ceil(BLOCK_BYTES / Math.max(...runs.map(({ stride }) => stride)));
  for (let first = 0; first < total; first += perBlock) {
    const count = Math.min(perBlock, total - first);
    yield runs.map((run) => {
      const bytes = source.read(run.start + first * run.stride, (count - 1) * run.stride + run.type.bytes);
      return decodeRun(viewOf(bytes), { ...run, start: 0, count });
    });
  }
}

export function scaleInPlace(values: Float64Array, slope: number, intercept = 0): Float64Array {
  for (let index = 0; index < values.length; index++) values[index] = values[index]! * slope + intercept;
  return values;
}
