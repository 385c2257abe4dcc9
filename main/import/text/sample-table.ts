import { UserError } from '#app/errors/user-error.ts';
import { importLimits } from '#app/import/limits.ts';
import type { Delimiter } from '#app/import/read-options.ts';
import type { Cells } from '#app/import/table/find-conventions.ts';
import { findDelimiter } from '#app/import/table/find-delimiter.ts';
import type { LayoutHints, TableSample } from '#app/import/table/layout.ts';
import { countOf, rowOf, splitCells, type Line, type Row } from '#app/import/table/rows.ts';
import { firstLines, linesOf, occursFrom, type TextFile } from './text-file.ts';

/** Enough to settle nearly every file. */
const FEW_LINES = 240;
const LINES_ABOVE_DATA = 60;

function* rowsWith(
  file: TextFile,
  delimiter: Delimiter,
  fromLine: number,
  characters: string,
  pattern: RegExp,
): Generator<Cells> {
  if (!occursFrom(file, fromLine, characters)) return;
  for (const { number, text } of linesOf(file, fromLine)) {
    if (!pattern.test(text)) continue;
    yield {
      number,
      text,
      get cells() {
        return splitCells(text, delimiter);
      },
    };
  }
}

/** Spares a line that is far past the limit on channels the work of being understood. */
function refuseVeryWide({ number, text }: Line): void {
  const most = 4 * importLimits.channels;
  if (text.length < most || text.split(/[,;\t|]| +/, most).length < most) return;
  throw new UserError(
    `line ${number} has more than the ${importLimits.channels} columns that can be read. ` +
      'Split the file, or if each channel is a row, say so.',
    'limit',
  );
}

function sampleOf(file: TextFile, hints: LayoutHints, count: number): TableSample {
  const { nameLine, unitLine, dataLine } = hints;
  const given = [nameLine, unitLine, dataLine].flatMap((line) => line || []);
  const firstLine = given.length > 0 ? Math.max(1, Math.min(...given) - LINES_ABOVE_DATA) : 1;
  const lines = firstLines(file, count, firstLine);
  if (hints.channelsIn !== 'rows') lines.forEach(refuseVeryWide);
  const delimiter = hints.delimiter ?? findDelimiter(lines.filter(({ number }) => number >= (nameLine || 1)));
  return {
    delimiter,
    rows: lines.map((line) => rowOf(line, delimiter)),
    search: (...wanted) => rowsWith(file, delimiter, ...wanted),
  };
}

/** The first rows of a file. More are taken unless the first few end in a long stretch of data. */
export function sampleTable(file: TextFile, hints: LayoutHints): TableSample {
  const sample = sampleOf(file, hints, FEW_LINES);
  const isData = (row: Row): boolean => countOf(row, 'number', 'stamp', 'marker') > countOf(row, 'text');
  const isEnough = sample.rows.length < FEW_LINES || sample.rows.slice(FEW_LINES / 4).every(isData);
  return isEnough ? sample : sampleOf(file, hints, importLimits.headerLines + FEW_LINES);
}
