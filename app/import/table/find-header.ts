import type { Delimiter } from '#app/import/read-options.ts';
import { bareUnit, isKnownUnit, isUnitLabel, splitTitle } from '#app/units/title.ts';
import { figureColumns, type Body } from './find-body.ts';
import { timeUnitOf } from './find-time.ts';
import { cleanCell, countOf, filledWidth, isBlank, isComment, kindOf, rowOf, type Row } from './rows.ts';
import { isRateLabel } from './stated-rate.ts';
import { bareLabel, hasTitles, isUnitRow } from './titles.ts';
import { isGaugeNumber, isNamesLabel, isProse, isQuantityWord, isTimeName } from './vocabulary.ts';

export interface Header {
  names?: Row;
  units?: Row;
}

/** How far above the data its titles are looked for. */
const REACH = 80;
const SPLITS_BETWEEN_TITLES = [/\s{2,}|\t/, /\s+(?![\s([])/, /(?<=[)\]])\s+/];

/** `Gauge`, `(µε)`, `50`, `kgf` as `Gauge (µε)`, `50 kgf`. */
function withUnitsJoined(words: readonly string[]): string[] {
  const isUnit = (at: number): boolean => at > 0 && isKnownUnit(bareUnit(words[at] ?? ''));
  return words.flatMap((word, at) => (isUnit(at) ? [] : isUnit(at + 1) ? `${word} ${words[at + 1]}` : word));
}

/** `Running`, `Time`, `Axial`, `Force`, `Strain`, `1` as `Running Time`, `Axial Force`, `Strain 1`. */
function endingInQuantities(words: readonly string[]): string[] {
  const names: string[][] = [[]];
  let isWhole = false;
  for (const word of words) {
    const goesOn = /^(?:\d+|command|error|sollwert|[([].*)$/i.test(word);
    if (isWhole && !goesOn) names.push([word]);
    else names.at(-1)!.push(word);
    isWhole = isQuantityWord(word) || (isWhole && goesOn);
  }
  return names.map((name) => name.join(' '));
}

/** A row above the data as titles: without a comment sign, and split with an eye to the spaces inside names. */
export function asTitles(row: Row, delimiter: Delimiter, width: number): Row {
  // A lone # may also be the title over row numbers.
  const isTitle = row.cells[0] === '#' && row.cells.length === width;
  const text = isComment(row) && !isTitle ? row.text.replace(/^\s*(?:#+|%|\/\/) *(?=[^,;\t])/, '') : row.text;
  const plain = rowOf({ number: row.number, text: text.replaceAll('\u00a0', ' ') }, delimiter);
  if (delimiter !== 'spaces') return plain;
  const listed = text.split(/[,;|]/).map(cleanCell);
  if (width > 1 && listed.length === width && !/\d,\d/.test(text) && !isProse(listed))
    return { ...plain, cells: listed, kinds: listed.map(kindOf) };
  if (plain.cells.length === width) return plain;
  // One title stands over a stamp that the space splits into a date and a time.
  if (plain.cells.length === width - 1 && isTimeName(plain.cells[0] ?? '')) {
    return { ...plain, cells: ['Date', ...plain.cells], kinds: ['text', ...plain.kinds] };
  }
  const compact = text.trim().replace(/\s{2,}/g, '  ');
  const splits = [
    ...SPLITS_BETWEEN_TITLES.map((gap) => compact.split(gap)),
    withUnitsJoined(plain.cells),
    endingInQuantities(plain.cells),
  ];
  const cells = splits.find((split) => split.length === width);
  return cells ? { ...plain, cells, kinds: cells.map(kindOf) } : plain;
}

const numeralsOf = (row: Row): string[] => row.cells.filter((_, column) => row.kinds[column] === 'number');

function couldBeNames(row: Row, body: Body, delimiter: Delimiter): boolean {
  if (delimiter === 'spaces' && row.cells.length !== body.contents.length) return false;
  const mayBeSentence = (delimiter === 'spaces' && !hasTitles(row)) || row.kinds[0] === 'stamp';
  if (mayBeSentence && isProse(row.cells)) return false;
  if (/^sep=|^```/i.test(row.cells[0]!) || row.cells.every((cell) => /^[-=_*]*$/.test(cell))) return false;
  if (isRateLabel(row.cells[0]!) && row.kinds[1] === 'number') return false;
  const columns = figureColumns(body);
  const named = columns.filter((column) => row.cells[column]).length;
  if (hasTitles(row) && named > 1) return true;
  // The first column, of times or of row numbers, often has no name.
  const nameable = columns.length - Number(columns.length > 1 && !row.cells[columns[0]!]);
  return named * 2 > nameable && numeralsOf(row).every((cell) => /^\d+$/.test(cell));
}

/** Whether a row gives each column of figures a name of its own. */
export function namesEveryColumn(row: Row, body: Body): boolean {
  const names = figureColumns(body).map((column) => row.cells[column]);
  return names.slice(1).every(Boolean) && new Set(names).size === names.length;
}

/** The rows next above the data, back to a blank one. A blank between names and units does not count. */
function adjoiningRows(above: readonly Row[]): Row[] {
  const filled = above.filter((row) => !isBlank(row));
  const last = filled.at(-1);
  if (!last) return [];
  const gap = above.findLast((row) => row.number < last.number && isBlank(row))?.number ?? 0;
  return filled.filter((row) => row.number > gap || (row === filled.at(-2) && isUnitRow(last)));
}

/** A row such as `Vertical Units, V, V` among the settings, if it has a unit for each channel and the names have none. */
function unitsAbove(above: readonly Row[], names: Row, body: Body): Row | undefined {
  const channels = figureColumns(body).filter((column) => column > 0);
  if (channels.length === 0 || channels.some((column) => splitTitle(names.cells[column] ?? '').unit)) return undefined;
  return above.findLast(
    ({ number, cells }) =>
      number < names.number &&
      isUnitLabel(bareLabel(cells[0] ?? '')) &&
      cells.findLastIndex(Boolean) === channels.at(-1) &&
      channels.every((column) => isKnownUnit(bareUnit(cells[column] ?? ''))),
  );
}

/** Names and their units, one of them of time, above rows that describe each channel. */
function aboveDescriptions(rows: readonly Row[], body: Body): Header | undefined {
  const columns = figureColumns(body);
  const at = rows.findLastIndex((row) => isUnitRow(row) && row.cells.some((cell) => timeUnitOf(bareUnit(cell))));
  const [names, units, ...below] = at < 1 ? [] : rows.slice(at - 1);
  const fits = names && namesEveryColumn(names, body) && filledWidth(names) === columns.at(-1)! + 1;
  return fits && below.every((row) => countOf(row, 'number') < columns.length) ? { names, units } : undefined;
}

/** The rows of names and units above a table. */
export function findHeader(above: readonly Row[], body: Body, delimiter: Delimiter): Header {
  const inReach = above.slice(-REACH).map((row) => asTitles(row, delimiter, body.contents.length));
  const rows = adjoiningRows(inReach);
  const distant = rows.slice(-2).some((row) => hasTitles(row) || isUnitRow(row))
    ? undefined
    : aboveDescriptions(inReach, body);
  if (distant) return distant;
  const candidates = rows.filter((row) => couldBeNames(row, body, delimiter));
  const worded = candidates.filter((row) => !isUnitRow(row));
  const complete = worded.filter((row) => namesEveryColumn(row, body));
  const names =
    complete.findLast((row) => hasTitles(row) && filledWidth(row) > 1) ??
    rows.findLast((row) => isNamesLabel(row.cells[0]!) && filledWidth(row) > 1) ??
    complete.findLast((row) => numeralsOf(row).every(isGaugeNumber)) ??
    complete.at(-1) ??
    worded.findLast(hasTitles) ??
    worded.at(-1) ??
    candidates[0];
  if (!names) return { units: rows.findLast(isUnitRow) };
  const below = rows.filter((row) => row.number > names.number);
  const isWords = (row: Row): boolean => countOf(row, 'number', 'stamp') === 0 && countOf(row, 'text') > 1;
  return { names, units: below.find(isUnitRow) ?? unitsAbove(above, names, body) ?? below.find(isWords) };
}
