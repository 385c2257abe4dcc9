import { findUnit } from '../../units/find-unit.ts';
import { markShownBy, readNumeral } from './numerals.ts';
import type { Line } from './rows.ts';

const LABEL = String.raw`sampl(?:e|ing)[ _]?(?:rate|freq\w*)|abtastrate|messrate|샘플링 ?\p{L}*|サンプリング周波数|采样\p{L}+`;
const RATE = new RegExp(String.raw`(?:${LABEL}) ?(?:[([](k?Hz)[)\]])?[\s:=,;"]+(\d+(?:[.,]\d+)*)[\s,;"]*(k?Hz)?`, 'iu');

/** The rate in Hz that a title such as `Sample rate: 500 Hz` states beyond doubt. */
export function statedRate(titles: readonly Line[]): number | undefined {
  const [, before, numeral, after] = titles.map(({ text }) => RATE.exec(text)).find(Boolean) ?? [];
  const unit = findUnit(before ?? after ?? '', 'frequency');
  const mark = markShownBy(numeral ?? '') ?? 'point';
  if (!numeral || !unit || mark === 'either') return undefined;
  return (readNumeral(numeral, mark) ?? 0) * unit.factor || undefined;
}
