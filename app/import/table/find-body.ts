import { splitTitle } from '#app/units/title.ts';
import { commonest, countOf, filledWidth, isBlank, isComment, type Row } from './rows.ts';
import { hasTitles, isUnitRow } from './titles.ts';
import { isGaugeNumber, isSummaryLabel, isTimeName } from './vocabulary.ts';

export type Content = 'number' | 'quantity' | 'stamp' | 'text' | 'nothing';

/** A table of results may stand above a record, and be the larger. */
const TIMED_WEIGHT = 10;

/** The rows of data in the first part of a file, and what each of their columns holds. */
export interface Body {
  rows: Row[];
  contents: Content[];
}

export function figureColumns({ contents }: { contents: readonly Content[] }): number[] {
  return contents.flatMap((content, column) => (content === 'text' || content === 'nothing' ? [] : column));
}

/** A row such as `Mean, 12.5, 13.1`, whose label stands before its figures. */
export function isSummary(row: Row): boolean {
  const figures = row.kinds.indexOf('number');
  return row.cells.some((cell, column) => (figures < 0 || column < figures) && isSummaryLabel(cell));
}

/** `101 (µε)` is a gauge's title, where `101 µε` is a reading. */
const namesGauges = ({ cells, kinds }: Row): boolean =>
  !kinds.includes('number') &&
  cells.some((cell, column) => kinds[column] === 'quantity' && isGaugeNumber(splitTitle(cell).name));

function couldBeData(row: Row): boolean {
  if (isComment(row) || hasTitles(row) || namesGauges(row)) return false;
  if (countOf(row, 'number', 'quantity') > 0) return !row.cells.every((cell) => /^(?:\(\d\d?\))?$/.test(cell));
  return countOf(row, 'text') === 0 && row.cells.some((cell) => /[^-–—]/.test(cell));
}

/** A row of figures counts by its figures, and a line such as `Width, 60, mm` for very little. */
function weightOf(row: Row): number {
  const figures = countOf(row, 'number', 'quantity', 'stamp');
  return isSummary(row) ? 0 : figures === 1 && row.kinds[0] === 'text' ? 0.1 : figures;
}

const totalWeight = (rows: readonly Row[]): number => rows.reduce((sum, row) => sum + weightOf(row), 0);

const namesTime = ({ cells }: Row): boolean => cells.some((cell) => isTimeName(splitTitle(cell).name));

function isUnderTime(rows: readonly Row[], [first]: readonly Row[]): boolean {
  const at = first!.number - rows[0]!.number;
  return rows.slice(Math.max(0, at - 2), at).some(namesTime);
}

/** Stretches of rows that could be data. A blank row does not end one. */
function runsIn(rows: readonly Row[]): Row[][] {
  const runs: Row[][] = [[]];
  for (const row of rows.filter((row) => !isBlank(row))) {
    if (couldBeData(row)) runs.at(-1)!.push(row);
    else if (runs.at(-1)!.length > 0) runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

function contentsOf(rows: readonly Row[]): Content[] {
  const weights = rows.map(weightOf);
  const widths = rows.map((row) => row.cells.length);
  const width = commonest(widths, (index) => weights[index]!) ?? 0;
  return Array.from({ length: width }, (_, column) => {
    const kinds = rows.map((row) => row.kinds[column] ?? 'empty');
    const votes = (index: number): number => (/empty|marker/.test(kinds[index]!) ? 0 : weights[index]! + 1e-6);
    const kind = commonest(kinds, votes)!;
    if (kind !== 'empty' && kind !== 'marker') return kind;
    return kinds.includes('marker') ? 'number' : 'nothing';
  });
}

/** The columns of figures in which a row has something else. */
function misfitsIn(row: Row, contents: readonly Content[]): number[] {
  return contents.flatMap((content, column) => {
    const kind = row.kinds[column] ?? 'empty';
    const fits =
      kind === content || kind === 'empty' || kind === 'marker' || (kind === 'number' && content !== 'stamp');
    return fits || content === 'text' || content === 'nothing' ? [] : [column];
  });
}

/** Whether a row under the titles is data with a slip in it, such as `about 12`, as opposed to more titles. */
function isDataWithSlips(row: Row, contents: readonly Content[], titles: Row): boolean {
  const misfits = misfitsIn(row, contents);
  // When each channel was started.
  if (misfits.length > 1 && misfits.every((column) => row.kinds[column] === 'stamp')) return false;
  const spellFigures = misfits.every((column) => /\d/.test(row.cells[column]!));
  if (misfits.includes(figureColumns({ contents })[0]!)) {
    return spellFigures && countOf(titles, 'number', 'stamp') === 0 && !row.cells.some(isGaugeNumber);
  }
  return !isUnitRow(row) && (spellFigures || hasTitles(titles) || isUnitRow(titles));
}

/** Drops the settings and numbered titles that run straight into the data. */
function withoutLeadingTitles(run: readonly Row[], contents: readonly Content[], above: Row | undefined): Row[] {
  const width = contents.findLastIndex((content) => content !== 'nothing') + 1;
  const titles = above && width > 1 && above.cells.filter(Boolean).length >= Math.max(2, width - 1) ? above : undefined;
  if (titles && isDataWithSlips(run[0]!, contents, titles)) return [...run];
  const start = run.findIndex(
    (row) => misfitsIn(row, contents).length === 0 && row.cells.length >= width && !isSummary(row),
  );
  return start < 0 ? [] : run.slice(start);
}

/** Whether a row in the midst of data begins a table, as opposed to being a note. */
export function startsTable(row: Row, width: number, followsBlank: boolean): boolean {
  if (isComment(row)) return false;
  if (countOf(row, 'number', 'stamp') * 2 < width && isUnitRow(row)) return true;
  if (hasTitles(row) && row.cells.filter(Boolean).length >= Math.min(width, 2)) return true;
  const [words, figures] = [countOf(row, 'text'), countOf(row, 'number', 'stamp')];
  return followsBlank && words > figures && words >= Math.min(width, 3);
}

/** Whether only notes, or the earlier run's own titles over again, lie between two runs. */
function continues(rows: readonly Row[], earlier: readonly Row[], later: readonly Row[]): boolean {
  const width = Math.max(...later.map(filledWidth));
  const above = rows.filter((row) => row.number <= earlier[0]!.number);
  const between = rows.filter((row) => row.number > earlier.at(-1)!.number && row.number < later[0]!.number);
  const titles = between.filter((row, index) => startsTable(row, width, between.slice(0, index).some(isBlank)));
  if (titles.length === 0) return earlier.length > 1 || width > 1;
  return titles.slice(-2).every((title) => above.some((row) => row.cells.join() === title.cells.join()));
}

/** Finds the largest table among these rows, from its first row of data. */
export function findBody(rows: readonly Row[]): Body | undefined {
  const runs = runsIn(rows);
  const weights = runs.map((run) => totalWeight(run) * (isUnderTime(rows, run) ? TIMED_WEIGHT : 1));
  const largest = weights.lastIndexOf(Math.max(...weights));
  if (largest < 0) return undefined;
  const contents = contentsOf(runs[largest]!);
  // An export that was cut before its first sample has only settings, above the titles of a record.
  const isTitledBelow = rows.some((row) => row.number > runs.at(-1)!.at(-1)!.number && namesTime(row));
  if (isTitledBelow && contents[0] === 'text' && !isUnderTime(rows, runs[largest]!)) return undefined;
  const trimmed = (run: readonly Row[]): Row[] =>
    withoutLeadingTitles(
      run,
      contents,
      rows.findLast((row) => row.number < run[0]!.number && !isBlank(row)),
    );

  let body = trimmed(runs[largest]!);
  if (body.length === 0) return undefined;
  for (const run of runs.slice(0, largest).reverse()) {
    const earlier = trimmed(run);
    const isAlike = earlier.length > 0 && contentsOf(earlier).length === contents.length;
    if (isAlike && continues(rows, earlier, body)) body = [...earlier, ...body];
  }
  return bodyOf(body);
}

/** The table whose first row of data is known. */
export function bodyFrom(rows: readonly Row[], dataLine: number): Body | undefined {
  const [run] = runsIn(rows.filter((row) => row.number >= dataLine));
  return run && bodyOf(run);
}

export function bodyOf(rows: readonly Row[]): Body {
  const data = rows.filter((row, index) => index === 0 || !isSummary(row));
  return { rows: data, contents: contentsOf(data) };
}
