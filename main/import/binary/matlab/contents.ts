import { UserError } from '#app/errors/user-error.ts';
import { importLimits } from '#app/import/limits.ts';
import { isDamage } from '#main/import/binary/byte-cursor.ts';
import type { LeftOut } from '#main/import/binary/left-out.ts';
import { viewOf } from '#main/import/binary/number-types.ts';
import type { ByteSource } from '#main/import/format.ts';
import { ARRAY, ArrayWalk, type ArrayVisitor } from './arrays.ts';
import { ElementStream, unpackingFault } from './element-stream.ts';

export const HEADER_BYTES = 128;
const COMPRESSED = 15;
const MOST_CHANNELS_IN_MATRIX = 1024;
const FIRST_VALUES = 256;

/** Where a variable lies in the file. */
export interface Variable {
  start: number;
  end: number;
  isPacked: boolean;
  littleEndian: boolean;
}

/** A vector, or a matrix with a channel along each of its longer lines. */
export interface Series {
  variable: Variable;
  path: string;
  channels: number;
  length: number;
  /** The channels are rows, so their samples alternate. */
  isWide: boolean;
  /** Without any NaN. */
  firstValues: number[];
  /** From its first number that is not NaN up to after its last. */
  filled: [start: number, end: number];
  /** How many of its numbers the file still holds. */
  held: number;
}

export interface Contents {
  series: Series[];
  /** Single numbers and short texts, by path. */
  settings: Map<string, number | string>;
  faults: string[];
  isCut: boolean;
}

/** Reads a variable to its end, which is where the checksum of a compressed one is. */
export async function walkVariable(source: ByteSource, variable: Variable, visitor: ArrayVisitor): Promise<void> {
  const stream = new ElementStream(source, variable.start, variable.end, variable.isPacked);
  try {
    const end = await new ArrayWalk(stream, variable.littleEndian, visitor).array();
    await stream.skipTo(Infinity);
    // Some streams of MATLAB's own lack the checksum, so the length must vouch for them.
    if (variable.isPacked && Math.abs(stream.position - end) >= 8) throw unpackingFault(variable.start);
  } finally {
    await stream.close();
  }
}

const isNumber = (value: number): boolean => !Number.isNaN(value);

function checkCount(count: number): void {
  if (count <= importLimits.matlabArrays) return;
  throw new UserError(`it holds more than ${importLimits.matlabArrays} arrays. Save only the channels.`, 'limit');
}

function surveyor(
  variable: Variable,
  { series, settings }: Contents,
  leftOut: LeftOut,
  count: () => void,
): ArrayVisitor {
  return {
    text(path, text) {
      count();
      settings.set(path, text);
    },
    other(path, reason) {
      count();
      leftOut.add(path, reason);
    },
    async numbers({ path, dimensions, blocks }) {
      count();
      const [rows = 1, columns = 1, ...further] = dimensions;
      const [channels, length] = [Math.min(rows, columns), Math.max(rows, columns)];
      if (further.some((size) => size > 1) || channels > MOST_CHANNELS_IN_MATRIX || (rows === columns && rows > 1)) {
        return leftOut.add(path, 'being a matrix that is no set of channels');
      }
      const found: Series = {
        variable,
        path,
        channels,
        length,
        isWide: rows < columns,
        firstValues: [],
        filled: [0, 0],
        held: 0,
      };
      for await (const values of blocks()) {
        const first = values.findIndex(isNumber);
        if (first >= 0 && found.firstValues.length === 0) {
          found.firstValues = [...values.subarray(first, first + FIRST_VALUES).filter(isNumber)];
          found.filled[0] = found.held + first;
        }
        if (first >= 0) found.filled[1] = found.held + values.findLastIndex(isNumber) + 1;
        found.held += values.length;
      }
      if (length > 1) series.push(found);
      else if (found.firstValues.length > 0) settings.set(path, found.firstValues[0]!);
    },
  };
}

/** The first pass: what the file holds. A variable that proves to be damaged gives nothing. */
export async function survey(source: ByteSource, leftOut: LeftOut): Promise<Contents> {
  const littleEndian = source.read(HEADER_BYTES - 2, 2).toString('latin1') === 'IM';
  const contents: Contents = { series: [], settings: new Map(), faults: [], isCut: false };
  let arrays = 0;
  const count = (): void => checkCount(++arrays);
  let at = HEADER_BYTES;
  while (at + 8 <= source.size) {
    const tag = viewOf(source.read(at, 8));
    const [type, end] = [tag.getUint32(0, littleEndian), at + 8 + tag.getUint32(4, littleEndian)];
    const variable = { start: type === COMPRESSED ? at + 8 : at, end, isPacked: type === COMPRESSED, littleEndian };
    const own: Contents = { ...contents, series: [], settings: new Map() };
    const fault = await walkVariable(source, variable, surveyor(variable, own, leftOut, count)).catch(
      (error: unknown) => (isDamage(error) ? error.message : Promise.reject(error)),
    );
    if (fault && end <= source.size) {
      contents.faults.push(own.series[0] ? `"${own.series[0].path}" was left out. ${fault}` : fault);
      // Without a known type, the length that leads to the next variable is not to be trusted either.
      if (type !== COMPRESSED && type !== ARRAY) return contents;
    } else {
      own.series.forEach((series) => contents.series.push(series));
      own.settings.forEach((value, path) => contents.settings.set(path, value));
    }
    count();
    at = variable.isPacked ? end : at + 8 * Math.ceil((end - at) / 8);
    contents.isCut = end > source.size;
  }
  return { ...contents, isCut: contents.isCut || at < source.size };
}
