import { catman } from '#main/import/binary/catman/catman.ts';
import { rpc3 } from '#main/import/binary/rpc3/rpc3.ts';
import { tdms } from '#main/import/binary/tdms/tdms.ts';
import { universalFile } from '#main/import/binary/uff/universal-file.ts';
import { memorySource } from '#main/import/byte-source.ts';

/** Every sample and time that the reader of these bytes delivers. Undefined when no binary format claims them. */
export function readBytes(bytes, options = {}) {
  const format = [tdms, catman, rpc3, universalFile].find((candidate) => candidate.recognises(bytes.subarray(0, 4096)));
  if (!format) return undefined;
  const [channels, warnings] = [[], []];
  const appendTo = (list) => (values) => values.forEach((value) => list.push(value));
  const sink = {
    addChannel({ timeBase, start, ...header }) {
      channels.push({
        ...header,
        ...(start && { start }),
        values: [],
        ...(timeBase?.times ? { times: timeBase.times } : { rate: timeBase }),
      });
      return appendTo(channels.at(-1).values);
    },
    addClock() {
      const times = [];
      return { times, write: appendTo(times) };
    },
    warn: (warning) => warnings.push(warning),
  };
  format.read(memorySource('file', bytes), sink, options);
  return { format: format.name, channels, warnings };
}

export const valuesIn = (bytes) => readBytes(bytes).channels.map(({ values }) => values);

const writers = { i8: 'Int8', u8: 'UInt8', i16: 'Int16', i32: 'Int32', u32: 'UInt32', f32: 'Float', f64: 'Double' };

/** `pack('i16', [1, 2])`: numbers as bytes. */
export function pack(type, values, order = 'LE') {
  const size = Number(type.slice(1)) / 8;
  const list = [values].flat();
  const bytes = Buffer.alloc(size * list.length);
  list.forEach((value, index) => {
    if (type === 'u64') bytes[`writeBigUInt64${order}`](BigInt(value), index * size);
    else bytes[`write${writers[type]}${size > 1 ? order : ''}`](value, index * size);
  });
  return bytes;
}

export const join = (...parts) => Buffer.concat(parts.flat(Infinity));
