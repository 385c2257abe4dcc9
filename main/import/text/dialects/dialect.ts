import type { Delimiter } from '#app/import/read-options.ts';
import type { LayoutHints } from '#app/import/table/layout.ts';
import { delimiterOf, rowOf, type Line, type Row } from '#app/import/table/rows.ts';
import { bareLabel } from '#app/import/table/titles.ts';
import { readNumeral } from '#app/text/numerals.ts';
import { findUnit } from '#app/units/find-unit.ts';
import { firstLines, type TextFile } from '#main/import/text/text-file.ts';

/** A maker's export, which the general reader reads with what its header states. */
export interface Dialect {
  name: string;
  label: string;
  /** Found in the file's first lines. With `^` and without the flag `m`, it is how the first line begins. */
  mark: RegExp;
  hints(file: TextFile): LayoutHints & Pick<TextFile, 'mend'>;
}

const HEADER_LINES = 1200;

/** A header of labels and values shows its delimiter in its first line that has one. */
export function delimiterAfterLabel(lines: readonly Line[]): Delimiter {
  const [character] = lines.flatMap(({ text }) => /^(?:"[^"]*"|[^",;\t]*) *([,;\t])/.exec(text)?.[1] ?? []);
  return delimiterOf(character ?? '\t')!;
}

/** `from`: the line from which on the header is the maker's own. */
export function headerRows(file: TextFile, from: RegExp | Delimiter = /^/): Row[] {
  const lines = firstLines(file, HEADER_LINES);
  if (typeof from === 'string') return lines.map((line) => rowOf(line, from));
  const own = lines.slice(
    Math.max(
      0,
      lines.findIndex(({ text }) => from.test(text)),
    ),
  );
  const delimiter = delimiterAfterLabel(own);
  return own.map((line) => rowOf(line, delimiter));
}

/** The first row that begins with this label. */
export function labelled(rows: readonly Row[], label: RegExp): Row | undefined {
  return rows.find(({ cells }) => label.test(bareLabel(cells[0] ?? '').normalize('NFKC')));
}

export const numberIn = (cell = ''): number | undefined => readNumeral(cell, 'comma') ?? readNumeral(cell, 'point');

/** The rate in Hz for a step, if its unit is one of time. */
export function rateFor(step: string | undefined, unit: string | undefined): number | undefined {
  const seconds = Number(step?.replace(',', '.')) * (findUnit(unit ?? 's', 'time')?.factor ?? NaN);
  return seconds > 0 ? Number((1 / seconds).toPrecision(15)) : undefined;
}
