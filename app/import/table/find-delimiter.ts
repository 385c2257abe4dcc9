import { OpenQuestion } from '#app/import/question.ts';
import type { Delimiter } from '#app/import/read-options.ts';
import {
  commonest,
  countOf,
  delimiterCharacters,
  delimiterOf,
  isBlank,
  isComment,
  rowOf,
  splitCells,
  type Line,
  type Row,
} from './rows.ts';
import { isStamp } from './stamps.ts';

/** In order of preference, when two split a table equally well. */
const CANDIDATES = ['tab', 'semicolon', 'bar', 'comma', 'spaces'] as const;
const LINES_JUDGED = 40;
/** The merit of a row of which two cells in three are values. */
const MOSTLY_VALUES = 0.44;
const HIDDEN_DELIMITER = /[;|] *[-+\d]|\d[;|]/;

/** The square of the share of cells that are values, so that rows of data outweigh titles that mention a number. */
function merit(row: Row): number {
  const values = countOf(row, 'number', 'quantity', 'stamp', 'marker');
  if (values === 0 || isComment(row)) return 0;
  const share = values / (values + countOf(row, 'text'));
  const isBadlySplit = !row.text.includes('"') && row.cells.some((cell) => HIDDEN_DELIMITER.test(cell));
  return isBadlySplit ? share ** 2 / 100 : share ** 2;
}

const isSplitByTabs = ({ text }: Line): boolean =>
  text.includes('\t') && splitCells(text, 'tab').every((cell) => isStamp(cell) || !/\d +[-+\d]/.test(cell));

/** How well a delimiter turns the lines into rows of values of one width. */
function score(lines: readonly Line[], delimiter: Delimiter): number {
  const rows = lines
    .map((line) => rowOf(line, delimiter))
    .filter((row) => delimiter === 'none' || row.cells.length > 1);
  const merits = rows.map(merit);
  const widths = rows.map((row) => row.cells.length);
  const width = commonest(widths, (index) => merits[index]!);
  const total = merits.reduce((sum, value, index) => sum + (widths[index] === width ? value : value / 2), 0);
  const tabsIgnored = delimiter === 'comma' && lines.every(({ text }) => /[^,]\t[^,]/.test(text));
  // Spaces split at tabs too, and would close up the empty cells of a table of tabs.
  const figures = rows.filter((_, index) => merits[index]! >= MOSTLY_VALUES);
  const tabsSuffice = delimiter === 'spaces' && figures.length > 0 && figures.every(isSplitByTabs);
  return tabsIgnored || tabsSuffice ? total / 100 : total;
}

/** Lines such as `12,5` are one column with a decimal comma, or two of whole numbers. */
function oneColumnOrTwo(lines: readonly Line[]): Delimiter {
  const rows = lines.map((line) => rowOf(line, 'none'));
  const numerals = rows.filter((row) => row.kinds[0] === 'number');
  const pairs = numerals.filter((row) => row.text.includes(','));
  if (pairs.some(({ text }) => /^\s*-0,|,0\d|\d\.\d{3},/.test(text))) return 'none';
  const title = rows.findLast((row) => row.number < (numerals[1] ?? numerals[0]!).number && row.kinds[0] === 'text');
  if (title && rowOf(title, 'comma').cells.length === 2) return 'comma';
  const counts =
    pairs.length > 2 && pairs.every((row, index) => parseInt(row.text) === parseInt(pairs[0]!.text) + index);
  if ((title && !counts) || pairs.length < numerals.length - 1) return 'none';
  const { number, text } = pairs[0]!;
  throw new OpenQuestion({
    option: 'delimiter',
    text: `Is "${text.trim()}" on line ${number} one number or two?`,
    choices: [
      { value: 'none', label: 'One number: the file has a single column' },
      { value: 'comma', label: 'Two numbers: commas separate the columns' },
    ],
  });
}

/** Runs of tabs only align the columns if titles and readings have as many cells, but in other places. */
function tabsOnlyAlign(lines: readonly Line[]): boolean {
  const rows = lines.map((line) => rowOf(line, 'tab')).filter((row) => !isBlank(row));
  const first = rows.findIndex((row) => countOf(row, 'number') > Math.max(1, countOf(row, 'text')));
  const placesIn = ({ cells }: Row): number[] => cells.flatMap((cell, column) => (cell ? column : []));
  const data = rows.slice(first, first + LINES_JUDGED);
  if (first < 1 || data.some(({ cells }) => cells.some((cell) => cell.includes(' ')))) return false;
  const places = [rows[first - 1]!, ...data].map(placesIn);
  const isAlike = (other: number[]): boolean => other.length === places[0]!.length && other[0] === places[0]![0];
  const names = rows
    .slice(Math.max(0, first - 2), first)
    .map(placesIn)
    .filter(isAlike);
  return places.every(isAlike) && new Set([...names, ...places].map(String)).size > 1;
}

export function findDelimiter(lines: readonly Line[]): Delimiter {
  // A first line such as `sep=;` declares the delimiter to Excel.
  const declared = delimiterOf(/^"?sep=(.)/i.exec(lines[0]?.text ?? '')?.[1]);
  if (declared) return declared;
  const withDigits = lines.filter(({ text }) => /\p{Nd}/u.test(text));
  const stride = Math.ceil(withDigits.length / LINES_JUDGED);
  const judged = withDigits.filter((_, index) => index % stride === 0);
  const scores = CANDIDATES.map((delimiter) =>
    judged.some(({ text }) => text.includes(delimiterCharacters[delimiter])) ? score(judged, delimiter) : 0,
  );
  const best = Math.max(...scores);
  const delimiter = CANDIDATES[scores.indexOf(best)]!;
  const undivided = score(judged, 'none');
  if (best === 0) return 'none';
  if (undivided < best) return delimiter === 'tab' && tabsOnlyAlign(lines) ? 'spaces' : delimiter;
  const hasBareCommas = judged.some((line) => /^[^"]*,/.test(line.text) && rowOf(line, 'none').kinds[0] === 'number');
  if (delimiter === 'comma' && hasBareCommas) return oneColumnOrTwo(lines);
  return undivided > best ? 'none' : delimiter;
}
