import { isUtf8 } from 'node:buffer';
import { encodingNames, type Encoding } from '#app/import/read-options.ts';
import { rankCodePages } from './code-pages.ts';

export type Decode = (bytes: Buffer, start: number, end: number) => string;

export interface TextEncoding {
  name: Encoding;
  /** The length of the byte-order mark. */
  skip: number;
  /** Decodes whole lines. UTF-16 has been turned into UTF-8 by then. */
  decode: Decode;
  doubt?: string;
}

const MARKS: readonly [Encoding, Buffer][] = [
  ['utf-8', Buffer.of(0xef, 0xbb, 0xbf)],
  ['utf-16le', Buffer.of(0xff, 0xfe)],
  ['utf-16be', Buffer.of(0xfe, 0xff)],
];

const CLEAR_LEAD = 0.3;

const decodeUtf8: Decode = (bytes, start, end) => bytes.toString('utf8', start, end);

async function decoderOf(name: Encoding): Promise<Decode> {
  if (name.startsWith('utf')) return decodeUtf8;
  const { default: iconv } = await import('iconv-lite');
  return (bytes, start, end) => {
    const text = bytes.toString('latin1', start, end);
    return /[\x80-\xff]/.test(text) ? iconv.decode(bytes.subarray(start, end), name) : text;
  };
}

/** UTF-16 without a mark: digits and separators leave every other byte zero. */
function unmarkedUtf16(head: Buffer): Encoding | undefined {
  const start = head.subarray(0, 1024);
  const zeros = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > start.length * 0.35 && zeros(0) < start.length * 0.02) return 'utf-16le';
  return zeros(0) > start.length * 0.35 && zeros(1) < start.length * 0.02 ? 'utf-16be' : undefined;
}

const markOf = (head: Buffer): [Encoding, Buffer] | undefined =>
  MARKS.find(([, mark]) => head.subarray(0, mark.length).equals(mark));

/** The text's encoding, if it is one of the two of UTF-16. */
export function utf16Of(head: Buffer): Encoding | undefined {
  const encoding = markOf(head)?.[0] ?? unmarkedUtf16(head);
  return encoding === 'utf-8' ? undefined : encoding;
}

export const isUtf16 = (head: Buffer): boolean => utf16Of(head) !== undefined;

function isMostlyUtf8(head: Buffer): boolean {
  if (isUtf8(head)) return true;
  const text = head.toString();
  const faults = text.match(/\ufffd/g)!.length;
  return (text.match(/[\u00a0-\u00ff\u03b5\u03bc\u2212\u3040-\ud7a3]/g)?.length ?? 0) > faults * 2;
}

/** The encoding of a text, judged by its first whole lines. A byte-order mark outranks `given`. */
export async function findEncoding(head: Buffer, given?: Encoding): Promise<TextEncoding> {
  const marked = markOf(head);
  const known = marked?.[0] ?? given ?? unmarkedUtf16(head) ?? (isMostlyUtf8(head) ? 'utf-8' : undefined);
  if (known) {
    const doubt = known === 'utf-8' && !isUtf8(head) ? 'Some characters are not UTF-8, and show as \ufffd.' : undefined;
    return { name: known, skip: marked?.[1].length ?? 0, decode: await decoderOf(known), doubt };
  }

  const [best, second] = await rankCodePages(head);
  const doubt =
    second && best!.score - second.score < CLEAR_LEAD
      ? `The text was read as ${encodingNames[best!.page]}, but may be ${encodingNames[second.page]}. ` +
        'If the names look wrong, set the encoding.'
      : undefined;
  return { name: best!.page, skip: 0, decode: await decoderOf(best!.page), doubt };
}
