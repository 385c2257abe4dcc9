import type { Encoding } from '#app/import/read-options.ts';

// How much a text looks like a code page's language: 0 is not at all, and 1 is well.
// General detectors need far more text than a row of names.

type AsianPage = 'cp949' | 'shift-jis' | 'gbk';
type EuropeanPage = Extract<Encoding, `windows-${string}`>;

/** The first wins a tie. */
const CODE_PAGES = [
  'windows-1252',
  'cp949',
  'shift-jis',
  'gbk',
  'windows-1250',
  'windows-1253',
  'windows-1251',
] as const;
const CHARACTERS_JUDGED = 400;
const UNLIKELY = 0.2;

/** The characters that turn up in the titles of a test lab, in each code page's language. */
const FAMILIAR: Record<AsianPage, RegExp> = {
  cp949:
    /[시간하중변형률율응력게이지채널위속도가온압측정험번호날짜일자단비고초분스프링판전후방좌우앞뒤값평균최대소데터트레인로드주행결과보서]/,
  'shift-jis': /[\u3041-\u30ff時間荷重変位応力試験測定番号単歪圧温度加速前後左右名称日付秒板]/,
  gbk: /[时间载荷应变力位移通道测点试验单温度压加速前后左右序号日期备注秒片弹簧钢板数据值平均最大小量采样频率报告]/,
};
const UNIT_SIGNS = /[με℃°Ω±−㎜㎏（）]/;
/** The two-byte codes of each language's everyday characters: KS X 1001 Hangul, and level 1 of JIS and GB 2312. */
const EVERYDAY: Record<AsianPage, { leads: [number, number]; leastTrail: number; worth: number }> = {
  cp949: { leads: [0xb0, 0xc8], leastTrail: 0xa1, worth: 0.75 },
  'shift-jis': { leads: [0x88, 0x98], leastTrail: 0x40, worth: 0.6 },
  gbk: { leads: [0xb0, 0xd7], leastTrail: 0xa1, worth: 0.6 },
};

function asianPlausibility(text: string, page: AsianPage, encode: (character: string) => Buffer): number {
  // One such character in the midst of a Latin word is two accented letters, misread.
  const characters = (text.replace(/(?<=[a-z]{2})\p{Lo}(?=[a-z]{2})/gu, '\ufffd').match(/\P{ASCII}/gu) ?? []).slice(
    0,
    CHARACTERS_JUDGED,
  );
  const { leads, leastTrail, worth } = EVERYDAY[page];
  const worthOf = (character: string): number => {
    if (FAMILIAR[page].test(character) || UNIT_SIGNS.test(character)) return 1;
    const [lead = 0, trail = 0] = encode(character);
    return lead >= leads[0] && lead <= leads[1] && trail >= leastTrail ? worth : 0;
  };
  return characters.reduce((sum, character) => sum + worthOf(character), 0) / characters.length;
}

/** Signs that stand in units and sentences of any European language. */
const SIGNS = /[°µ±·×‰–’“”\u00a0]|(?<=[ms])[²³](?!\p{L})/gu;
const LATIN_WORDS = {
  'windows-1252': {
    letters: /^[a-zäöüßéèêëàâçñíóúáãõåøæîôû]+$/i,
    typical: /^(?:à|ø)$|(?<=[a-z])è[a-z]{1,2}es?$|ê[tcm]|ñ[aeo]|ção|ções|ità$|tøyning|forsøg|måle|spænding/i,
  },
  'windows-1250': {
    letters: /^[a-ząćęłńóśźżáčďéěíňřšťúůýžäöüőűăâîşţľôđ]+$/i,
    typical: /^čas|^čísl|siła|łc|łu[żg]|ęż|ęci|ść|měř|pětí|^př|erő|idő|őm|forţ|ţi[ea]/i,
  },
};

function latinWorth(word: string, page: keyof typeof LATIN_WORDS): number {
  const { letters, typical } = LATIN_WORDS[page];
  if (!letters.test(word)) return UNLIKELY;
  if (typical.test(word)) return 1.4;
  // A word seldom has nothing but accents, or three in a row, as an Asian or Greek word that is read this way has.
  return /^\P{ASCII}+$|\P{ASCII}{3}/u.test(word) ? UNLIKELY * 2 : /^[ěęąőůň]|\p{Ll}\p{Lu}/u.test(word) ? 0.6 : 1;
}

function greekWorth(word: string): number {
  // The symbols of strain and stress also turn up in files that are otherwise English.
  if (/^(?:μ(?:[εeE]|m|s|V|A|S[Tt]\w*|st\w*|in)|[εσΔΩ][a-zA-Z]{0,3})$/.test(word))
    return word.startsWith('μ') ? 1 : 0.7;
  if (/^[Α-Ω]{3,}$/.test(word)) return 0.55;
  const isWord = /^[Α-ΩΆ-Ώ]?[ά-ώ]{2,}$/.test(word) && !/ς./.test(word);
  return isWord ? (word.match(/[ΆΈΉΊΌΎΏάέήίόύώ]/g)?.length === 1 ? 1 : 0.4) : 0;
}

function cyrillicWorth(word: string): number {
  if (
    /^(?:врем|сил|нагруз|деформ|напряж|перемещ|канал|датчик|номер|дата|темпер|к?н$|мм$|с$|сек$|мпа$|мкм$)/i.test(word)
  )
    return 1.4;
  return /^[А-Я]?[а-яё]{3,}$/.test(word) ? 0.6 : 0;
}

function europeanPlausibility(text: string, page: EuropeanPage): number {
  const words = (text.match(/[a-zA-Z\P{ASCII}]+/gu) ?? []).filter((word) => /\P{ASCII}/u.test(word));
  let [worth, weight] = [0, 0];
  for (const word of words.slice(0, CHARACTERS_JUDGED)) {
    const [letters, count] = [word.replace(SIGNS, ''), word.match(/\P{ASCII}/gu)!.length];
    if (!/\P{ASCII}/u.test(letters)) worth += count;
    else if (page === 'windows-1253') worth += count * greekWorth(letters);
    else worth += count * (page === 'windows-1251' ? cyrillicWorth(letters) : latinWorth(letters, page));
    weight += count;
  }
  return worth / weight;
}

/** The code pages that read these bytes differently, the likeliest first. */
export async function rankCodePages(head: Buffer): Promise<{ page: Encoding; score: number }[]> {
  const { default: iconv } = await import('iconv-lite');
  const texts = CODE_PAGES.map((page) => iconv.decode(head, page));
  const scored = CODE_PAGES.flatMap((page, index) => {
    const text = texts[index]!;
    if (texts.indexOf(text) < index) return [];
    const score =
      page === 'cp949' || page === 'shift-jis' || page === 'gbk'
        ? asianPlausibility(text, page, (character) => iconv.encode(character, page))
        : europeanPlausibility(text, page);
    return { page, score: score || 0 };
  });
  return scored.sort((a, b) => b.score - a.score);
}
