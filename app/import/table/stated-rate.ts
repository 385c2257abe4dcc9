import { anyOf } from '#app/text/any-of.ts';
import { markShownBy, readNumeral } from '#app/text/numerals.ts';
import type { Dimension } from '#app/units/dimensions.ts';
import { findUnit } from '#app/units/find-unit.ts';
import type { Line, Row } from './rows.ts';

const RATE_LABEL = String.raw`sampl(?:e|ing)[ _]?(?:rate|freq\w*)|abtastrate|messrate|샘플링 ?\p{L}*|サンプリング周波数|采样\p{L}+`;
const INTERVAL_LABEL = String.raw`sampl(?:e|ing)[ _]?(?:interval|period)|abtastintervall|サンプリング(?:周期|間隔)|測定間隔`;

export const isRateLabel = anyOf(`(?:${RATE_LABEL}|${INTERVAL_LABEL}).*`);

/** The SI value beside a label, with its unit before or after it. */
function statedValue(titles: readonly Line[], label: string, units: string, dimension: Dimension): number | undefined {
  const figure = String.raw`[\s:=,;"]+(\d+(?:[.,]\d+)*(?:e[+-]?\d+)?)[\s,;"]*`;
  const pattern = new RegExp(String.raw`(?:${label}) ?(?:[([](${units})[)\]])?${figure}(?:(${units})\b)?`, 'iu');
  const [, before, numeral = '', after] = titles.map(({ text }) => pattern.exec(text)).find(Boolean) ?? [];
  const unit = findUnit(before ?? after ?? '', dimension);
  const mark = markShownBy(numeral) ?? 'point';
  return !unit || mark === 'either' ? undefined : (readNumeral(numeral, mark) ?? 0) * unit.factor || undefined;
}

/** catman's `dt =5 ms` and `50.00 ms (20 Hz)`. */
const PACE = /^(?:dt ?= ?|[\d.,]+ ?[mµμu]?s ?\((?=[^)]*\)$))([\d.,]+(?:e[+-]?\d+)?) ?(\p{L}+)\)?$/iu;

function rateInCell(cell: string, label: string): number | undefined {
  const [, numeral, unit = ''] = PACE.exec(cell) ?? [];
  if (!numeral) return statedRate([{ number: 0, text: `${label} ${cell}` }]);
  const [figure, step] = [Number(numeral.replace(',', '.')), findUnit(unit, 'time')];
  const rate = step ? 1 / (figure * step.factor) : figure * (findUnit(unit, 'frequency')?.factor ?? NaN);
  return rate > 0 && rate < Infinity ? Number(rate.toPrecision(15)) : undefined;
}

/** The rates in Hz by column, from a row that has one for each of several. */
export function statedRates(header: readonly Row[]): (number | undefined)[] | undefined {
  return header
    .filter(({ cells }) => isRateLabel(cells[0] ?? '') || cells.some((cell) => PACE.test(cell)))
    .map(({ cells }) => cells.map((cell) => rateInCell(cell, cells[0]!)))
    .find((rates) => rates.filter(Boolean).length > 1);
}

/** The rate in Hz that a title such as `Sample rate: 500 Hz` or `Sampling interval: 2 ms` states beyond doubt. */
export function statedRate(titles: readonly Line[]): number | undefined {
  const interval = statedValue(titles, INTERVAL_LABEL, 'min|[mµμun]?s(?:ec)?', 'time');
  return statedValue(titles, RATE_LABEL, 'k?Hz', 'frequency') ?? (interval && 1 / interval);
}
