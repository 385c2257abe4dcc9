import { damaged } from '#main/import/binary/byte-cursor.ts';
import { decodeKeyword } from '#main/import/binary/labels.ts';
import { BLOCK_BYTES, decodeRun, numberTypes, viewOf, type NumberType } from '#main/import/binary/number-types.ts';
import type { ElementStream } from './element-stream.ts';

// An element is a type, a length and data, padded to 8 bytes. An array's data are elements: flags, dimensions, name, content.

const { i8, u8, i16, u16, i32, u32, f32, f64, i64, u64 } = numberTypes;
const TYPES: Record<number, NumberType> = {
  1: i8,
  2: u8,
  3: i16,
  4: u16,
  5: i32,
  6: u32,
  7: f32,
  9: f64,
  12: i64,
  13: u64,
};
export const ARRAY = 14;
const WIDE_TEXT = [4, 17];
const CLASSES = { cell: 1, structure: 2, text: 4, firstNumber: 6, lastNumber: 15, opaque: 17 };
const COMPLEX = 0x800;
const LONGEST_DESCRIPTION = 2 ** 20;
const LONGEST_TEXT = 1024;
const DEEPEST = 32;

/** Real numbers, stored column by column. */
export interface NumberArray {
  path: string;
  dimensions: number[];
  /** Whole columns of a wide array, or else any stretch. They stop where the file is cut. */
  blocks(): AsyncIterable<Float64Array>;
}

export interface ArrayVisitor {
  /** It may read any part of the array, or none. */
  numbers(array: NumberArray): Promise<void>;
  text?(path: string, text: string): void;
  /** `reason` follows "left out, for". */
  other?(path: string, reason: string): void;
}

interface Tag {
  type: number;
  length: number;
  /** Where the next element begins. */
  end: number;
}

/** Goes through one variable, into its structures and cells. */
export class ArrayWalk {
  private readonly stream: ElementStream;
  private readonly littleEndian: boolean;
  private readonly visitor: ArrayVisitor;

  constructor(stream: ElementStream, littleEndian: boolean, visitor: ArrayVisitor) {
    this.stream = stream;
    this.littleEndian = littleEndian;
    this.visitor = visitor;
  }

  /** An array inside another has no name of its own, and is given its path. Returns where it says that it ends. */
  async array(given = '', depth = 0): Promise<number> {
    const { type, length, end } = await this.tag();
    if (type !== ARRAY || depth > DEEPEST) throw damaged(`${given ? `"${given}"` : 'A variable'} is no array`);
    if (length === 0) return end;
    const [flags = 0] = await this.integers();
    const dimensions = (flags & 0xff) === CLASSES.opaque ? [1] : await this.integers();
    const name = decodeKeyword(await this.description());
    // A nameless variable is MATLAB's own store for tables and other objects.
    if (given || name) await this.content(given || name, flags, dimensions, depth);
    if (this.stream.position > end) throw damaged(`"${given || name}" is longer than it says`);
    await this.stream.skipTo(end);
    return end;
  }

  private async content(path: string, flags: number, dimensions: number[], depth: number): Promise<void> {
    const [kind, count] = [flags & 0xff, dimensions.reduce((product, size) => product * size, 1)];
    const { visitor } = this;
    if (count === 0) return;
    if (kind === CLASSES.cell) {
      for (let cell = 1; cell <= count; cell++) await this.array(`${path}{${cell}}`, depth + 1);
    } else if (kind === CLASSES.structure) {
      const fields = await this.fieldNames();
      for (let member = 1; member <= count && fields.length > 0; member++) {
        for (const field of fields) await this.array(`${path}${count > 1 ? `(${member})` : ''}.${field}`, depth + 1);
      }
    } else if (kind === CLASSES.text) {
      if (count <= LONGEST_TEXT && dimensions[0] === 1) await this.text(path);
    } else if (kind < CLASSES.firstNumber || kind > CLASSES.lastNumber) {
      visitor.other?.(path, 'being a table, another object or a sparse matrix');
    } else if (flags & COMPLEX) visitor.other?.(path, 'holding complex numbers');
    else await this.numbers(path, dimensions, count);
  }

  /** The stored type may be narrower than the class: MATLAB stores whole doubles as bytes where they fit. */
  private async numbers(path: string, dimensions: number[], count: number): Promise<void> {
    const { stream, littleEndian } = this;
    const tag = await this.tag();
    const type = TYPES[tag.type];
    if (!type || tag.length !== count * type.bytes) throw damaged(`"${path}" does not hold the numbers that it states`);
    const together = dimensions[0]! < dimensions[1]! ? dimensions[0]! : 1;
    const perBlock = together * Math.ceil(BLOCK_BYTES / type.bytes / together);
    async function* blocks(): AsyncGenerator<Float64Array> {
      for (let left = count; left > 0; left -= perBlock) {
        const bytes = await stream.take(Math.min(left, perBlock) * type!.bytes);
        const held = together * Math.floor(bytes.length / type!.bytes / together);
        if (held === 0) return;
        yield decodeRun(viewOf(bytes), { type: type!, littleEndian, start: 0, stride: type!.bytes, count: held });
      }
    }
    await this.visitor.numbers({ path, dimensions, blocks });
  }

  private async text(path: string): Promise<void> {
    const tag = await this.tag();
    const bytes = Buffer.from(await this.exactly(tag.length));
    const isWide = WIDE_TEXT.includes(tag.type) && bytes.length % 2 === 0;
    const text = isWide ? (this.littleEndian ? bytes : bytes.swap16()).toString('utf16le') : decodeKeyword(bytes);
    this.visitor.text?.(path, text.replaceAll('\0', '').trim());
  }

  private async fieldNames(): Promise<string[]> {
    const [width = 0] = await this.integers();
    const names = await this.description();
    const count = width > 0 ? Math.floor(names.length / width) : 0;
    return Array.from({ length: count }, (_, at) => decodeKeyword(names.subarray(at * width, (at + 1) * width)));
  }

  private async integers(): Promise<number[]> {
    const bytes = await this.description();
    const run = { type: u32, littleEndian: this.littleEndian, start: 0, stride: 4, count: bytes.length >> 2 };
    return [...decodeRun(viewOf(bytes), run)];
  }

  private async description(): Promise<Buffer> {
    const { length, end } = await this.tag();
    const bytes = await this.exactly(length);
    await this.stream.skipTo(end);
    return bytes;
  }

  /** Up to 4 bytes of data may share 8 bytes with their type and length. */
  private async tag(): Promise<Tag> {
    const word = async (): Promise<number> => viewOf(await this.exactly(4)).getUint32(0, this.littleEndian);
    const first = await word();
    if (first >>> 16) return { type: first & 0xffff, length: first >>> 16, end: this.stream.position + 4 };
    const length = await word();
    return { type: first, length, end: this.stream.position + 8 * Math.ceil(length / 8) };
  }

  private async exactly(count: number): Promise<Buffer> {
    const bytes = count <= LONGEST_DESCRIPTION ? await this.stream.take(count) : undefined;
    if (bytes?.length !== count) throw damaged('A variable ends inside its description');
    return bytes;
  }
}
