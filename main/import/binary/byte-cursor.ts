import { UserError } from '#app/errors/user-error.ts';
import type { ByteSource } from '#main/import/format.ts';

const WINDOW_BYTES = 16_384;

export function damaged(problem: string): UserError {
  return new UserError(`${problem}. The file is cut short or damaged: copy or export it again.`, 'damaged');
}

export const isDamage = (error: unknown): error is UserError => error instanceof UserError && error.code === 'damaged';

/** Reads a file's fields in turn, through a small window. Nothing is taken, or allocated, past `end`. */
export class ByteCursor {
  position = 0;
  end: number;
  littleEndian = true;
  private readonly source: ByteSource;
  private window: Buffer = Buffer.alloc(0);
  private windowStart = 0;

  constructor(source: ByteSource) {
    this.source = source;
    this.end = source.size;
  }

  get remaining(): number {
    return this.end - this.position;
  }

  skip(count: number): void {
    if (!(count >= 0 && count <= this.remaining)) {
      throw damaged(`At byte ${this.position}, a field of ${count} bytes is stated where ${this.remaining} remain`);
    }
    this.position += count;
  }

  bytes(count: number): Buffer {
    const start = this.position;
    this.skip(count);
    if (start < this.windowStart || start + count > this.windowStart + this.window.length) {
      this.window = this.source.read(start, Math.max(count, WINDOW_BYTES));
      this.windowStart = start;
      if (this.window.length < count) throw damaged(`The file ended at byte ${start + this.window.length}`);
    }
    return this.window.subarray(start - this.windowStart, start - this.windowStart + count);
  }

  u8(): number {
    return this.bytes(1).readUInt8();
  }

  i16(): number {
    return this.littleEndian ? this.bytes(2).readInt16LE() : this.bytes(2).readInt16BE();
  }

  u16(): number {
    return this.i16() & 0xffff;
  }

  i32(): number {
    return this.u32() | 0;
  }

  u32(): number {
    return this.littleEndian ? this.bytes(4).readUInt32LE() : this.bytes(4).readUInt32BE();
  }

  /** Exact up to 2⁵³, which is beyond the size of any file. */
  u64(): number {
    const [first, second] = [this.u32(), this.u32()];
    return this.littleEndian ? second * 2 ** 32 + first : first * 2 ** 32 + second;
  }

  /** The bytes up to and including the next `ending`, or the end. Undefined for a line longer than `longest`. */
  line(ending: string, longest: number): Buffer | undefined {
    const start = this.position;
    const ahead = this.bytes(Math.min(longest, this.remaining));
    const length = ahead.indexOf(ending.charCodeAt(0)) + 1 || (this.remaining === 0 ? ahead.length : 0);
    this.position = start + length;
    return length > 0 ? ahead.subarray(0, length) : undefined;
  }
}
