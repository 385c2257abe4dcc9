import { delimiterCharacters, rowOf } from '#app/import/table/rows.ts';
import { isSummaryLabel } from '#app/import/table/vocabulary.ts';
import { afterLineEnd, firstLines, lineEnd, QUOTE } from '#main/import/text/text-file.ts';
import { delimiterAfterLabel, headerRows, labelled, rateFor, type Dialect } from './dialect.ts';

const SPACE = 0x20;
const STEP = /^Sample Interval$/i;
/** Each waveform has the columns label, value and unit of its settings, and then time and reading. */
const [TIME, READING] = [3, 4];

/** Writes spaces over some columns, so that the rows hold only figures. A row of totals keeps its label. */
function blanking(separator: number, columns: ReadonlySet<number>): (bytes: Buffer) => void {
  return (bytes) => {
    for (let start = 0, end; start < bytes.length; start = afterLineEnd(bytes, end)) {
      end = lineEnd(bytes, start);
      const label = bytes.toString('utf8', start, start + Math.max(0, bytes.subarray(start, end).indexOf(separator)));
      if (label && isSummaryLabel(label)) continue;
      for (let at = start, column = 0; at < end; at++) {
        if (bytes[at] === separator) column++;
        else if (columns.has(column)) {
          // A note in quotes may hold the separator.
          const quoted = bytes[at] === QUOTE ? 1 + bytes.subarray(at + 1, end).indexOf(QUOTE) : 0;
          bytes.fill(SPACE, at, at + quoted + 1);
          at += quoted;
        }
      }
    }
  };
}

/** TDS, TBS and DPO scopes, whose settings stand beside the first readings. */
export const tektronix: Dialect = {
  name: 'tektronix',
  label: 'Tektronix scope',
  mark: /^"? *Sample\sInterval *"?([,;\t])(?:[^\n]*?\1){2}[ "(+−-]*\d[^\n]*?\1[ "(+−-]*\d/im,
  hints(file) {
    const rows = headerRows(file, /^"? *(?:Record\sLength|Sample\sInterval)/i);
    const delimiter = delimiterAfterLabel(rows);
    const steps = labelled(rows, STEP)?.cells ?? [];
    const starts = steps.flatMap((cell, column) => (STEP.test(cell) ? column : []));
    const names: string[] = steps.map(() => '');
    const [units, rates]: [string[], (number | undefined)[]] = [[], []];
    starts.forEach((start, index) => {
      const setting = (label: string): string | undefined =>
        rows.find(({ cells }) => cells[start]?.toLowerCase() === label.toLowerCase())?.cells[start + 1];
      names[start + TIME] = 'Time';
      names[start + READING] = setting('Source') || `Waveform ${index + 1}`;
      units[start + TIME] = setting('Horizontal Units') || 's';
      units[start + READING] = (setting('Vertical Units') ?? '').replace(/^Volts?$/i, 'V');
      rates[start + TIME] = rates[start + READING] = rateFor(setting('Sample Interval'), units[start + TIME]);
    });
    // The line above the step holds the first reading, even if its own label is damaged.
    const [first] = rows;
    const above = first!.number > 1 && STEP.test(first!.cells[0]!) ? firstLines(file, 1, first!.number - 1) : [];
    const dataAbove = above.find((line) =>
      [TIME, READING].every((at) => rowOf(line, delimiter).kinds[at] === 'number'),
    );
    const settings = new Set(starts.flatMap((start) => [start, start + 1, start + 2]));
    const mend = blanking(delimiterCharacters[delimiter].charCodeAt(0), settings);
    return {
      delimiter,
      names,
      units,
      rates,
      nameLine: 0,
      unitLine: 0,
      dataLine: (dataAbove ?? first!).number,
      timeColumn: TIME + 1,
      mend,
    };
  },
};
