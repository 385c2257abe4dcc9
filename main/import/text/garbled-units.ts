import type iconvLite from 'iconv-lite';
import { encodings, type Encoding } from '#app/import/read-options.ts';

/** A header may have nothing but these outside ASCII, which is too little to tell its code page by. */
const UNITS = [
  ...['ε', 'e', 'm/m', 'm\\m', 'ST', 'st', 'strain', 'Strain', 's', 'm'].flatMap((unit) => [`μ${unit}`, `µ${unit}`]),
  ...['mm²', 'm/s²', '°C', '℃', '×10', 'мкм/м', '微应变'],
];

/** Puts right the units that a text shows wrongly when it is read in this code page, as `¥ì¥å` is the `με` of CP949. */
export function unitMender(readAs: Encoding, iconv: typeof iconvLite): (text: string) => string {
  const meanings = new Map<string, string>();
  for (const savedAs of encodings.filter((encoding) => !encoding.startsWith('utf-16'))) {
    for (const unit of UNITS) {
      const bytes = iconv.encode(unit, savedAs);
      const garbled = iconv.decode(bytes, readAs);
      if (iconv.decode(bytes, savedAs) === unit && !UNITS.includes(garbled)) meanings.set(garbled, unit);
    }
  }
  const spellings = [...meanings.keys()].map((garbled) => garbled.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  const words = new RegExp(String.raw`(?<!\p{L})(?:${spellings.join('|')})(?!\p{L})`, 'gu');
  return (text) => text.replace(words, (word) => meanings.get(word)!);
}
