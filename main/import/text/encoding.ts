import { isUtf8 } from 'node:buffer';
import type { Encoding } from '#app/import/read-options.ts';
import { unitMender } from './garbled-units.ts';

export type Decode = (bytes: Buffer, start: number, end: number) => string;

export interface TextEncoding {
  name: Encoding;
  /** The length of the byte-order mark. */
  skip: number;
  /** Decodes whole lines. UTF-16 has been turned into UTF-8 by then. */
  decode: Decode;
}

const MARKS: readonly [Encoding, Buffer][] = [
  ['utf-8', Buffer.of(0xef, 0xbb, 0xbf)],
  ['utf-16le', Buffer.of(0xff, 0xfe)],
  ['utf-16be', Buffer.of(0xfe, 0xff)],
];

/** By the names that jschardet has for them. */
const DETECTED: Readonly<Record<string, Encoding>> = {
  cp949: 'cp949',
  cp932: 'shift-jis',
  gb18030: 'gbk',
  'windows-1252': 'windows-1252',
  'windows-1250': 'windows-1250',
  'windows-1253': 'windows-1253',
  'windows-1251': 'windows-1251',
};

async function detected(head: Buffer): Promise<Encoding> {
  const text = head.toString('latin1');
  // A number in UTF-16, which jschardet knows only by its letters.
  const wide = head.includes(0) ? text.search(/\0\d\0[^\0]\0/) : -1;
  if (wide >= 0) return wide % 2 === 0 ? 'utf-16be' : 'utf-16le';
  if (isUtf8(head)) return 'utf-8';
  const { detect } = await import('jschardet');
  // Rows of numbers would drown a row of names.
  const worded = text.split(/[\r\n]/).filter((line) => /[\x80-\xff]/.test(line));
  const { encoding } = detect(worded.join('\n'), { detectEncodings: Object.keys(DETECTED) });
  return DETECTED[encoding?.toLowerCase() ?? ''] ?? 'windows-1252';
}

async function decoderOf(name: Encoding): Promise<Decode> {
  if (name.startsWith('utf')) return (bytes, start, end) => bytes.toString('utf8', start, end);
  const { default: iconv } = await import('iconv-lite');
  const mended = unitMender(name, iconv);
  return (bytes, start, end) => {
    const text = bytes.toString('latin1', start, end);
    return /[\x80-\xff]/.test(text) ? mended(iconv.decode(bytes.subarray(start, end), name)) : text;
  };
}

/** The encoding of a text, judged by its first whole lines. A byte-order mark outranks `given`. */
export async function findEncoding(head: Buffer, given?: Encoding): Promise<TextEncoding> {
  const [marked, mark] = MARKS.find(([, mark]) => head.subarray(0, mark.length).equals(mark)) ?? [];
  const name = marked ?? given ?? (await detected(head));
  return { name, skip: mark?.length ?? 0, decode: await decoderOf(name) };
}
