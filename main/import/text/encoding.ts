import { isUtf8 } from 'node:buffer';
import { encodingNames, type Encoding } from '#app/import/read-options.ts';

export type Decode = (bytes: Buffer, start: number, end: number) => string;

export interface TextEncoding {
  name: Encoding;
  /** The length of the byte-order mark. */
  skip: number;
  /** Decodes whole lines. UTF-16 has been turned into UTF-8 by then. */
  decode: Decode;
  doubt?: string;
}

type CodePage = 'cp949' | 'shift-jis' | 'gbk' | 'windows-1252';

const MARKS: readonly [Encoding, Buffer][] = [
  ['utf-8', Buffer.of(0xef, 0xbb, 0xbf)],
  ['utf-16le', Buffer.of(0xff, 0xfe)],
  ['utf-16be', Buffer.of(0xfe, 0xff)],
];

/** The characters that turn up in the titles of a test lab, in each code page's language. */
const FAMILIAR: Record<CodePage, RegExp> = {
  cp949:
    /[시간하중변형률율응력게이지채널위속도가온압측정험번호날짜일자단비고초분스프링판전후방좌우앞뒤값평균최대소데터트레인로드주행결과보서]/,
  'shift-jis': /[\u3041-\u30ff時間荷重変位応力試験測定番号単歪圧温度加速前後左右名称日付秒板]/,
  gbk: /[时间载荷应变力位移通道测点试验单温度压加速前后左右序号日期备注秒片弹簧钢板数据值平均最大小量采样频率报告]/,
  'windows-1252': /[äöüßÄÖÜéèêëàâçñíóúáãõåøæ°µ²³±·×‰–’“”\u00a0]/,
};
const UNIT_SIGNS = /[με℃°Ω±−㎜㎏（）]/;
/** The two-byte codes of each language's everyday characters: KS X 1001 Hangul, and level 1 of JIS and GB 2312. */
const EVERYDAY: Partial<Record<CodePage, { leads: [number, number]; leastTrail: number; worth: number }>> = {
  cp949: { leads: [0xb0, 0xc8], leastTrail: 0xa1, worth: 0.75 },
  'shift-jis': { leads: [0x88, 0x98], leastTrail: 0x40, worth: 0.6 },
  gbk: { leads: [0xb0, 0xd7], leastTrail: 0xa1, worth: 0.6 },
};
const CHARACTERS_JUDGED = 400;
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

/**
 * How much of the text beyond ASCII looks like the code page's language, from 0 to 1. General detectors need far more
 * text than a row of names.
 */
async function plausibility(head: Buffer, page: CodePage): Promise<number> {
  const { default: iconv } = await import('iconv-lite');
  const text = iconv.decode(head, page);
  const characters = (text.match(/\P{ASCII}/gu) ?? []).slice(0, CHARACTERS_JUDGED);
  const worthOf = (character: string): number => {
    if (FAMILIAR[page].test(character) || UNIT_SIGNS.test(character)) return 1;
    const everyday = EVERYDAY[page];
    if (!everyday) return 0.2;
    const [lead = 0, trail = 0] = iconv.encode(character, page);
    return lead >= everyday.leads[0] && lead <= everyday.leads[1] && trail >= everyday.leastTrail ? everyday.worth : 0;
  };
  const mean = characters.reduce((sum, character) => sum + worthOf(character), 0) / characters.length;
  // A Western word seldom has three accents in a row, as every Asian word read that way has.
  return page === 'windows-1252' && /\P{ASCII}{3}/u.test(text) ? mean / 2 : mean;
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

export function isUtf16(head: Buffer): boolean {
  return (markOf(head)?.[0] ?? unmarkedUtf16(head) ?? 'utf-8') !== 'utf-8';
}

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

  const pages = ['windows-1252', 'cp949', 'shift-jis', 'gbk'] as const;
  const scored = await Promise.all(pages.map(async (page) => ({ page, score: await plausibility(head, page) })));
  const [best, second] = scored.sort((a, b) => b.score - a.score);
  const doubt =
    best!.score - second!.score < CLEAR_LEAD
      ? `The text was read as ${encodingNames[best!.page]}, but may be ${encodingNames[second!.page]}. ` +
        'If the names look wrong, set the encoding.'
      : undefined;
  return { name: best!.page, skip: 0, decode: await decoderOf(best!.page), doubt };
}
