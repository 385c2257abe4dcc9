import { anyOf } from '#app/text/any-of.ts';
import { readNumeral } from '#app/text/numerals.ts';
import type { Row } from './rows.ts';
import { bareLabel } from './titles.ts';

const isOverRangeLabel = anyOf(
  String.raw`v?(?:plus|minus|[+-]) ?over(?: ?(?:range|flow|data|value))?`,
  String.raw`(?:over|under)[ _-]?(?:range|flow)(?:[ _](?:value|code|marker))?`,
);
const isMissingLabel = anyOf(
  String.raw`(?:missing|invalid|illegal|error|burn ?out|no ?data|nan)[ _]?(?:value|code|marker)`,
);
/** A smaller number beside such a label is a flag or a count. */
const SMALLEST_MARKER = 999;

/** The readings that a header declares to be none, as in `PlusOver, 999999999` or `Missing value: -9999`. */
export function declaredMarkers(header: readonly Row[]): { overRangeValues: number[]; missingValues: number[] } {
  const words = header.map(({ cells }) => cells.flatMap((cell) => cell.replace(/^#+ */, '').split(/ ?[:=] ?(?=.)/)));
  const after = (isLabel: (text: string) => boolean): number[] =>
    words.flatMap((cells) =>
      cells.flatMap((cell, at) => {
        const next = isLabel(bareLabel(cell)) ? (cells[at + 1] ?? '') : '';
        const value = readNumeral(next, 'point') ?? readNumeral(next, 'comma') ?? 0;
        return Math.abs(value) >= SMALLEST_MARKER ? value : [];
      }),
    );
  return { overRangeValues: after(isOverRangeLabel), missingValues: after(isMissingLabel) };
}
