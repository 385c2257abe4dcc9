import { delimiterCharacters } from '#app/import/table/rows.ts';
import { LINE_FEED, RETURN } from '#main/import/text/text-file.ts';
import { delimiterAfterLabel, headerRows, rateFor, type Dialect } from './dialect.ts';

const SPACE = 0x20;
/** Each waveform has the columns label, value and unit of its settings, and then time and reading. */
const [TIME, READING] = [3, 4];

/** Writes spaces over some columns, so that the rows hold only figures. */
function blanking(separator: number, columns: ReadonlySet<number>): (bytes: Buffer) => void {
  return (bytes) => {
    for (let at = 0, column = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LINE_FEED || byte === RETURN) column = 0;
      else if (byte === separator) column++;
      else if (columns.has(column)) bytes[at] = SPACE;
    }
  };
}

/** TDS, TBS and DPO scopes, whose settings stand beside the first readings. */
export const tektronix: Dialect = {
  name: 'tektronix',
  label: 'Tektronix scope',
  mark: /^"?Record Length"?([,;\t])(?:[^\n]*?\1){2} *[-+]?\d[^\n]*?\1 *[-+]?\d/,
  hints(file) {
    const rows = headerRows(file);
    const delimiter = delimiterAfterLabel(rows);
    const starts = rows[0]!.cells.flatMap((cell, column) => (cell === 'Record Length' ? column : []));
    const names: string[] = rows[0]!.cells.map(() => '');
    const [units, rates]: [string[], (number | undefined)[]] = [[], []];
    starts.forEach((start, index) => {
      const setting = (label: string): string | undefined =>
        rows.find(({ cells }) => cells[start] === label)?.cells[start + 1];
      names[start + TIME] = 'Time';
      names[start + READING] = setting('Source') || `Waveform ${index + 1}`;
      units[start + TIME] = setting('Horizontal Units') || 's';
      units[start + READING] = (setting('Vertical Units') ?? '').replace(/^Volts?$/i, 'V');
      rates[start + TIME] = rates[start + READING] = rateFor(setting('Sample Interval'), units[start + TIME]);
    });
    const settings = new Set(starts.flatMap((start) => [start, start + 1, start + 2]));
    const mend = blanking(delimiterCharacters[delimiter].charCodeAt(0), settings);
    return { delimiter, names, units, rates, nameLine: 0, unitLine: 0, dataLine: 1, timeColumn: TIME + 1, mend };
  },
};
