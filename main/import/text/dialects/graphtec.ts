import { countOf, filledWidth, type Row } from '#app/import/table/rows.ts';
import { isUnitRow } from '#app/import/table/titles.ts';
import { bareUnit, isUnitLabel, splitTitle } from '#app/units/title.ts';
import { hasSplitDecimal } from '#main/import/text/split-decimals.ts';
import { delimiterAfterLabel, headerRows, labelled, type Dialect } from './dialect.ts';

const ROWS_JUDGED = 50;
/** Inputs whose readings have no sign. */
const UNSIGNED = /^(?:pulse|logic|パルス|ロジック)/i;

/** The unit follows the two ends of the span, with or without a title of its own. */
function unitIn(amplifier: Row, titles: Row | undefined): string {
  const titled = titles?.cells.findIndex(isUnitLabel) ?? -1;
  const span = amplifier.kinds.lastIndexOf('number');
  if (titled > span && filledWidth(amplifier) <= filledWidth(titles!)) return bareUnit(amplifier.cells[titled] ?? '');
  return span < 0 ? '' : bareUnit(amplifier.cells.slice(span + 1).find(Boolean) ?? '');
}

/** GL series. Each input has a row in the table of amplifiers, with the user's name for it and its unit. */
export const graphtec: Dialect = {
  name: 'graphtec',
  label: 'Graphtec GL',
  mark: /^"?(?:(?:Vendor|ベンダー?)"?[,;\t] ?"?GRAPHTEC|AMP settings"?[,;\t]*\n"?CH"?[,;\t])/im,
  hints(file) {
    const rows = headerRows(file).filter((row) => filledWidth(row) > 0);
    const start = rows.findIndex(({ cells }) => /^(?:Data|測定値|データ)$/.test(cells[0] ?? ''));
    const [titles, below] = start < 0 ? [] : rows.slice(start + 1);
    if (!titles || !below) return { hasFractions: true };
    const header = rows.slice(0, start);
    const columns = titles.cells.map((title) => {
      const { name: input, unit } = splitTitle(title);
      const amplifier = /^CH./.test(input) ? header.find(({ cells }) => cells[0] === input) : undefined;
      const name = amplifier?.cells[1];
      return {
        name: name && name.replaceAll(' ', '') !== input ? name : amplifier && input,
        unit: amplifier && (unit || unitIn(amplifier, labelled(header, /^CH$/))),
      };
    });
    const hasUnits = isUnitRow(below) || countOf(below, 'number') === 0;
    const delimiter = delimiterAfterLabel(rows);
    const data = rows.slice(start + 2, start + ROWS_JUDGED);
    const isSigned = (column: number): boolean => !UNSIGNED.test(titles.cells[column] ?? '');
    return {
      delimiter,
      names: columns.map(({ name }, column) => (column === 0 ? 'Number' : name)),
      units: columns.map(({ unit }, column) => (hasUnits && below.cells[column] ? undefined : unit)),
      nameLine: titles.number,
      unitLine: hasUnits ? below.number : 0,
      hasFractions: true,
      splitsDecimals: delimiter === 'comma' && data.some((row) => hasSplitDecimal(row, isSigned)),
    };
  },
};
