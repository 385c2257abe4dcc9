import { join, pack } from './read-bytes.ts';

export const [METADATA, NEW_LIST, SAMPLES, INTERLEAVED, BIG_ENDIAN, DAQMX] = [0x02, 0x04, 0x08, 0x20, 0x40, 0x80];
export const FRESH = METADATA | NEW_LIST | SAMPLES;
export const [I16, I32, F32, F64, STRING, TIMESTAMP, COMPLEX] = [2, 3, 9, 10, 0x20, 0x44, 0x08000c];

/** An object's `index` is `[type, count, bytes of text]`, `'as-before'`, `{ count, scalers, widths }` or absent. */
export const channel = (name, index, properties = {}, group = 'g') => ({
  path: `/'${group}'/'${name}'`,
  index,
  properties,
});

/** `scale(1, 'Linear', { Slope: 2 })`: the properties of one scale. */
export function scale(index, type, keys) {
  const own = Object.entries(keys).map(([key, value]) => [`NI_Scale[${index}]_${type}_${key}`, value]);
  return { [`NI_Scale[${index}]_Scale_Type`]: type, ...Object.fromEntries(own) };
}

export const scaleList = (key, values) => ({
  [`${key}_Size`]: values.length,
  ...Object.fromEntries(values.map((value, index) => [`${key}[${index}]`, value])),
});

export function segment(flags, objects, ...samples) {
  const order = flags & BIG_ENDIAN ? 'BE' : 'LE';
  const u32 = (...values) => pack('u32', values, order);
  const u64 = (...values) => pack('u64', values, order);
  const text = (string) => [u32(Buffer.byteLength(string)), Buffer.from(string)];
  const property = ([name, value]) => [
    text(name),
    typeof value === 'string' ? [u32(STRING), text(value)] : [u32(F64), pack('f64', value, order)],
  ];
  const daqmxIndex = ({ count, scalers, widths, digital }) => [
    [u32(digital ? 0x126a : 0x1269, 0xffffffff, 1), u64(count), u32(scalers.length)],
    scalers.map(([type, buffer, offset, id]) => [u32(type, buffer, offset), Buffer.alloc(digital ? 1 : 4), u32(id)]),
    u32(widths.length, ...widths),
  ];
  const rawIndex = (index) => {
    if (Array.isArray(index)) return [u32(20, index[0], 1), u64(...index.slice(1))];
    return typeof index === 'object' ? daqmxIndex(index) : u32(index ? 0 : 0xffffffff);
  };
  const object = ({ path, index, properties = {} }) => {
    const entries = Object.entries(properties);
    return [text(path), rawIndex(index), u32(entries.length), entries.map(property)];
  };
  const metadata = flags & METADATA ? join(u32(objects.length), objects.map(object)) : Buffer.alloc(0);
  const body = join(metadata, samples);
  return join(Buffer.from('TDSm'), pack('u32', flags), u32(4713), u64(body.length, metadata.length), body);
}
