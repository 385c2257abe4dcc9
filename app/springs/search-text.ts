import type { Spring } from './spring.ts';

const KATAKANA_TO_HIRAGANA = 0x30a1 - 0x3041;
/** Whole numbers are padded to this many digits, so that LS-9 sorts before LS-10. */
const NUMBER_WIDTH = 16;

/**
 * Text without the differences that a reader ignores: case, accents, character width and katakana against hiragana.
 * Hangul stays split into letters, so that a half-typed syllable already matches.
 */
function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replaceAll('ß', 'ss')
    .replace(/[\u30a1-\u30f6]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - KATAKANA_TO_HIRAGANA));
}

/** `Müller` as `Mueller`, the way it is typed on a keyboard without umlauts. */
function spellUmlauts(text: string): string {
  return text.normalize('NFD').replace(/([aou])\u0308/gi, '$1e');
}

/** The words of a query. A spring matches when its search text holds every one. */
export function searchWords(query: string): string[] {
  return fold(query).split(/\s+/).filter(Boolean);
}

/** Everything by which a spring can be found. The part number is also there without its punctuation. */
export function searchText({ partNumber, name, customer, tags, notes }: Spring): string {
  const texts = [partNumber, partNumber.replace(/[\s\p{P}]/gu, ''), name, customer, ...tags, notes];
  return [...new Set(texts.flatMap((text) => [fold(text), fold(spellUmlauts(text))]))].join('\n');
}

/** A key whose binary order is dictionary order in German, Korean and kana, with numbers by their value. */
export function sortKey(text: string): string {
  return fold(text).replace(/\d+/g, (digits) => digits.padStart(NUMBER_WIDTH, '0'));
}
