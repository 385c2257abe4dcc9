import { UserError } from '#app/errors/user-error.ts';
import type { Delimiter, ReadOptions } from '#app/import/read-options.ts';
import { bodyFrom, bodyOf, findBody, type Body } from './find-body.ts';
import { asTitles, findHeader, namesEveryColumn, type Header } from './find-header.ts';
import { startsWithNumberedNames } from './numbered-names.ts';
import { countOf, filledWidth, isBlank, isComment, type Row } from './rows.ts';
import { hasTitles, isUnitRow } from './titles.ts';

export interface Table extends Header {
  body: Body;
  /** The row next above the names, where a spreadsheet has the titles that span several columns or rows. */
  spans?: Row;
  /** A row that may hold names, but whose words can't be told apart into one for each column. */
  unsplit?: Row;
}

/** Commas that separate columns and also stand inside numbers make more values than titles, past telling apart. */
function refuseSplitNumbers(title: Row | undefined, { rows }: Body): void {
  if (!title || filledWidth(title) < 2 || isComment(title)) return;
  if (!hasTitles(title) && countOf(title, 'text') < filledWidth(title)) return;
  const wider = rows.filter((row) => row.kinds.slice(title.cells.length).includes('number'));
  const [first] = wider;
  if (!first || wider.length * 2 <= rows.length || filledWidth(first) > 2 * title.cells.length) return;
  if (wider.length === rows.length && wider.some((row) => row.text.includes('.'))) return;
  throw new UserError(
    `line ${first.number} has ${filledWidth(first)} values under ${filledWidth(title)} titles, so commas seem to stand ` +
      'both between numbers and inside them. Save the file with semicolons or tabs between the columns, or if ' +
      `line ${title.number} is no row of names, set the line of names to 0.`,
  );
}

function bodyOfTable(rows: readonly Row[], { nameLine = 0, unitLine = 0, dataLine }: ReadOptions): Body | undefined {
  const lastTitle = Math.max(nameLine, unitLine);
  if (dataLine !== undefined && dataLine <= lastTitle) {
    throw new UserError(`the data can't start on line ${dataLine}, because line ${lastTitle} holds names or units.`);
  }
  return dataLine || lastTitle ? bodyFrom(rows, dataLine ?? lastTitle + 1) : findBody(rows);
}

/** Between spaces, names of several words may be past telling apart. No name is better than another column's. */
function withoutUnsplitNames(table: Table, above: readonly Row[]): Table {
  const { body, names } = table;
  const width = body.contents.length;
  const units = table.units ?? (names && isUnitRow(names) ? names : undefined);
  if (names && names !== units) return names.cells.length > width ? { body, units, unsplit: names } : table;
  const unsplit = above.findLast((row) => row.number !== units?.number);
  return unsplit && unsplit.cells.length >= width ? { body, units, unsplit } : table;
}

/** Where the names, units and data of the largest table are. Nothing, if there are no rows of numbers. */
export function findTable(rows: readonly Row[], delimiter: Delimiter, given: ReadOptions): Table | undefined {
  let body = bodyOfTable(rows, given);
  if (!body) return undefined;
  const [first] = body.rows;
  const above = rows.filter(({ number }) => number < first!.number && number >= (given.nameLine ?? 0));
  const mayBeSplit = delimiter === 'comma' && given.nameLine === undefined;
  if (mayBeSplit)
    refuseSplitNumbers(
      above.findLast((row) => !isBlank(row)),
      body,
    );

  const found = findHeader(above, body, delimiter);
  const isSettled = (given.nameLine ?? given.dataLine ?? found.units) !== undefined;
  const areNamesSure = found.names && namesEveryColumn(found.names, body) && filledWidth(found.names) > 1;
  const isOneColumnNamed = found.names && body.contents.length === 1;
  if (!isSettled && !areNamesSure && !isOneColumnNamed && startsWithNumberedNames(body)) {
    found.names = first;
    body = bodyOf(body.rows.slice(1));
  }

  const width = body.contents.length;
  const titlesOn = (line: number): Row | undefined => {
    const row = rows.find(({ number }) => number === line);
    return row && asTitles(row, delimiter, width);
  };
  const names = given.nameLine === undefined ? found.names : titlesOn(given.nameLine);
  const units = given.unitLine === undefined ? found.units : titlesOn(given.unitLine);
  const table = { body, names, units, spans: names && titlesOn(names.number - 1) };
  return delimiter === 'spaces' && width > 1 && given.nameLine !== 0 ? withoutUnsplitNames(table, above) : table;
}
