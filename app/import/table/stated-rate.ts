import { markShownBy, readNumeral } from '#app/text/numerals.ts';
import type { Dimension } from '#app/units/dimensions.ts';
import { findUnit } from '#app/units/find-unit.ts';
import type { Line } from './rows.ts';

const RATE_LABEL = String.raw`sampl(?:e|ing)[ _]?(?:rate|freq\w*)|abtastrate|messrate|샘플링 ?\p{L}*|サンプリング周波数|采样\p{L}+`;
const INTERVAL_LABEL = String.raw`sampl(?:e|ing)[ _]?(?:interval|period)|abtastintervall|サンプリング(?:周期|間隔)|測定間隔`;

/** The SI value beside a label, with its unit before or after it. */
function statedValue(titles: readonly Line[], label: string, units: string, dimension: Dimension): number | undefined {
  const figure = String.raw`[\s:=,;"]+(\d+(?:[.,]\d+)*(?:e[+-]?\d+)?)[\s,;"]*`;
  const pattern = new RegExp(String.raw`(?:${label}) ?(?:[([](${units})[)\]])?${figure}(?:(${units})\b)?`, 'iu');
  const [, before, numeral = '', after] = titles.map(({ text }) => pattern.exec(text)).find(Boolean) ?? [];
  const unit = findUnit(before ?? after ?? '', dimension);
  const mark = markShownBy(numeral) ?? 'point';
  return !unit || mark === 'either' ? undefined : (readNumeral(numeral, mark) ?? 0) * unit.factor || undefined;
}

/** The rate in Hz that a title such as `Sample rate: 500 Hz` or `Sampling interval: 2 ms` states beyond doubt. */
export function statedRate(titles: readonly Line[]): number | undefined {
  const interval = statedValue(titles, INTERVAL_LABEL, 'min|[mµμun]?s(?:ec)?', 'time');
  return statedValue(titles, RATE_LABEL, 'k?Hz', 'frequency') ?? (interval && 1 / interval);
}
