import { rowOf } from '#app/import/table/rows.ts';
import { blanking } from '#main/import/text/mends.ts';
import { firstLines } from '#main/import/text/text-file.ts';
import { delimiterAfterLabel, headerRows, labelled, rateFor, type Dialect } from './dialect.ts';

const STEP = /^Sample Interval$/i;
/** Each waveform has the columns label, value and unit of its settings, and then time and reading. */
const [TIME, READING] = [3, 4];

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
    const mend = blanking(delimiter, settings);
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
