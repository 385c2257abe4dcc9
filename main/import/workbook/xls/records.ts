import { refuseDamaged } from '#main/import/workbook/refusals.ts';

export const RECORDS = {
  formula: 0x06,
  end: 0x0a,
  password: 0x2f,
  continued: 0x3c,
  sheet: 0x85,
  packedNumbers: 0xbd,
  richText: 0xd6,
  style: 0xe0,
  sharedStrings: 0xfc,
  sharedText: 0xfd,
  number: 0x203,
  text: 0x204,
  booleanOrError: 0x205,
  formulaText: 0x207,
  packedNumber: 0x27e,
  format: 0x41e,
  begin: 0x809,
};
const STRING_FLAGS = { wide: 1, phonetic: 4, rich: 8 };

/** The places of the whole records from `start` on. Each is a type, a length and data. */
export function* recordsFrom(stream: Buffer, start: number): Generator<{ type: number; at: number }> {
  for (let at = start; at + 4 <= stream.length;) {
    const end = at + 4 + stream.readUInt16LE(at + 2);
    if (end > stream.length) return;
    yield { type: stream.readUInt16LE(at), at };
    at = end;
  }
}

/** Reads a record's fields in turn, going on into the records that continue it. */
export class RecordReader {
  readonly type: number;
  private readonly stream: Buffer;
  private position: number;
  private end: number;

  constructor(stream: Buffer, at: number) {
    this.stream = stream;
    this.type = stream.readUInt16LE(at);
    this.position = at + 4;
    this.end = this.position + stream.readUInt16LE(at + 2);
  }

  /** In the present record. */
  get remaining(): number {
    return this.end - this.position;
  }

  bytes(count: number): Buffer {
    if (this.remaining === 0 && count > 0) this.goOn();
    if (count > this.remaining) refuseDamaged();
    return this.stream.subarray(this.position, (this.position += count));
  }

  u8(): number {
    return this.bytes(1).readUInt8();
  }

  u16(): number {
    return this.bytes(2).readUInt16LE();
  }

  u32(): number {
    return this.bytes(4).readUInt32LE();
  }

  /** Where the characters run on into the next record, that one states their width again. */
  text(length = this.u16()): string {
    let flags = this.u8();
    const runs = flags & STRING_FLAGS.rich ? this.u16() : 0;
    let extra = 4 * runs + (flags & STRING_FLAGS.phonetic ? this.u32() : 0);
    let text = '';
    while (text.length < length) {
      if (this.remaining === 0) flags = this.u8();
      const width = flags & STRING_FLAGS.wide ? 2 : 1;
      const count = Math.max(1, Math.min(length - text.length, Math.floor(this.remaining / width)));
      text += this.bytes(count * width).toString(width === 2 ? 'utf16le' : 'latin1');
    }
    while (extra > 0) {
      if (this.remaining === 0) this.goOn();
      extra -= this.bytes(Math.min(extra, this.remaining)).length;
    }
    return text;
  }

  private goOn(): void {
    const [next] = recordsFrom(this.stream, this.end);
    if (next?.type !== RECORDS.continued) refuseDamaged();
    this.position = next.at + 4;
    this.end = this.position + this.stream.readUInt16LE(next.at + 2);
  }
}
