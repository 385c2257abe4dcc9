import { declaredMarkers } from '#app/import/table/declared-markers.ts';
import { countOf, filledWidth } from '#app/import/table/rows.ts';
import { isGaugeName } from '#app/import/table/vocabulary.ts';
import { NO_TIME_COLUMN } from '#app/import/read-options.ts';
import { delimiterAfterLabel, headerRows, labelled, rateFor, type Dialect } from './dialect.ts';

/** DL and DLM. The column under the labels holds the times, or nothing. */
export const yokogawaScope: Dialect = {
  name: 'yokogawa-scope',
  label: 'Yokogawa scope',
  mark: /^"?TraceName *"? *[,;\t][^]*^"?HResolution/m,
  hints(file) {
    const rows = headerRows(file, /^"?TraceName/);
    const [titles, steps] = [rows[0]!, labelled(rows, /^HResolution/)];
    const first = rows.find((row) => row.kinds[0] !== 'text' && countOf(row, 'number', 'marker') > 0);
    // Some models leave that column out.
    const shift = Number(first !== undefined && first.cells[0] !== '' && filledWidth(first) < filledWidth(titles));
    const hasTimes = shift === 0 && first?.cells[0] !== '';
    const stepUnits = labelled(rows, /^HUnit/)?.cells;
    return {
      delimiter: delimiterAfterLabel(rows),
      names: ['Time', ...titles.cells.slice(1), ''].slice(shift),
      units: ['', ...(labelled(rows, /^VUnit/)?.cells.slice(1) ?? []), ''].slice(shift),
      rates: steps?.cells.map((step, column) => rateFor(step, stepUnits?.[column])).slice(shift),
      nameLine: titles.number,
      unitLine: 0,
      dataLine: first?.number,
      ignored: shift === 0 && !hasTimes ? [0] : [],
      timeColumn: hasTimes ? 1 : NO_TIME_COLUMN,
      timeUnit: 's',
    };
  },
};

/** GX, GP, DX and MV. Display data have two columns to each channel: its minimum and maximum in each interval. */
export const yokogawaRecorder: Dialect = {
  name: 'yokogawa-recorder',
  label: 'Yokogawa recorder',
  mark: /^"?YREC\b/,
  hints(file) {
    const rows = headerRows(file);
    const numbers = labelled(rows, /^Ch$/i);
    if (!numbers) return {};
    const [tags, kinds] = [labelled(rows, /^Tag$/i)?.cells, labelled(rows, /^Kind$/i)?.cells];
    const names = numbers.cells.map((number, column) => {
      const [tag = '', kind = ''] = [tags?.[column], kinds?.[column]];
      const parts = [isGaugeName(tag) ? '' : number, tag, /^(?:Min|Max)$/.test(kind) ? kind : ''];
      return column === 0 ? 'Time' : parts.filter(Boolean).join(' ');
    });
    return {
      delimiter: delimiterAfterLabel(rows),
      names,
      nameLine: numbers.number,
      unitLine: labelled(rows, /^Unit$/i)?.number ?? 0,
      dataLine: rows.find((row) => row.number > numbers.number && row.kinds[0] === 'stamp')?.number,
      ignored: numbers.cells.flatMap((cell, column) => (cell === 'Message' ? column : [])),
      overRangeValues: declaredMarkers(rows.filter(({ number }) => number < numbers.number)).overRangeValues,
      aside: { from: /^"?M[ae]ssage Data/ },
    };
  },
};
