import { ByteCursor, damaged } from '#main/import/binary/byte-cursor.ts';
import type { ByteSource } from '#main/import/format.ts';

// A file is a run of keys, `|XX,version,length,body;`. A body may hold any bytes, so only its length finds its end.

const LONGEST_LEAD = 128;
const LONGEST_BODY = 2 ** 20;
const LEAD = /^\|([A-Za-z]{2}), *(\d+) *, *(\d+) *,/;
const [COMMA, QUOTE, SEMICOLON] = Buffer.from(',";');
const FILLER = new Set(Buffer.from(' \t\r\n\0\x1a'));

export interface Key {
  name: string;
  version: number;
  /** Where its body begins, and its stated length. */
  start: number;
  length: number;
}

/** Reads the comma-separated fields of a key in turn. */
export class Fields {
  private readonly key: Key;
  private readonly body: Buffer;
  /** In the body. */
  position = 0;

  constructor(source: ByteSource, key: Key) {
    this.key = key;
    this.body = source.read(key.start, Math.min(key.length, key.name === 'CS' ? LONGEST_LEAD : LONGEST_BODY));
  }

  number(): number {
    const comma = this.body.indexOf(COMMA!, this.position);
    const end = comma < 0 ? this.body.length : comma;
    const text = this.body.toString('latin1', this.position, end).trim();
    this.position = end + 1;
    return text && Number.isFinite(Number(text)) ? Number(text) : this.refuse();
  }

  count(): number {
    const value = this.number();
    return Number.isSafeInteger(value) && value >= 0 ? value : this.refuse();
  }

  /** A length, and then so many bytes. Quotes around them are not counted. */
  text(): Buffer {
    const length = this.count();
    const quotes = Number(this.body[this.position] === QUOTE && this.body[this.position + length + 1] === QUOTE);
    this.position += quotes;
    const text = this.bytes(length);
    this.position += quotes + 1;
    return text;
  }

  bytes(length: number): Buffer {
    if (length > 0 && this.position + length > this.body.length) this.refuse();
    return this.body.subarray(this.position, (this.position += length));
  }

  /** Passes a comma that may or may not close a field of bytes. */
  skipComma(): void {
    if (this.body[this.position] === COMMA) this.position++;
  }

  skip(fields: number): this {
    for (let field = 0; field < fields; field++) this.number();
    return this;
  }

  private refuse(): never {
    throw damaged(`The key ${this.key.name} at byte ${this.key.start} has a field that can't be read`);
  }
}

/** Visits the whole keys, and a key of samples that is cut. Returns whether the file ends inside a key. */
export function walkKeys(source: ByteSource, visit: (key: Key) => void): boolean {
  const cursor = new ByteCursor(source);
  while (cursor.remaining > 0) {
    if (FILLER.has(cursor.u8())) continue;
    const at = --cursor.position;
    const [lead, name, version, length] =
      LEAD.exec(cursor.bytes(Math.min(LONGEST_LEAD, cursor.remaining)).toString('latin1')) ?? [];
    if (!lead && cursor.remaining === 0) return true;
    if (!lead) throw damaged(`No key begins at byte ${at}`);
    const key = { name: name!, version: Number(version), start: at + lead.length, length: Number(length) };
    if (key.start + key.length >= source.size) {
      if (key.name === 'CS') visit(key);
      return true;
    }
    cursor.position = key.start + key.length;
    if (cursor.u8() !== SEMICOLON) throw damaged(`The key ${key.name} at byte ${at} does not end where it says`);
    visit(key);
  }
  return false;
}
