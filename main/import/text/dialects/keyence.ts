import { delimiterAfterLabel, headerRows, labelled, type Dialect } from './dialect.ts';

/** NR series. The header's last line titles the columns: a stamp, its microseconds, and the inputs. */
export const keyence: Dialect = {
  name: 'keyence',
  label: 'Keyence NR',
  mark: /^"?#(?:Begin|End)Header"?[,;\t]/m,
  hints(file) {
    const rows = headerRows(file, /^"?#(?:Begin|End)Header/);
    const titles = labelled(rows, /^#EndHeader/);
    if (!titles) return {};
    const header = rows.filter(({ number }) => number < titles.number);
    const given = labelled(header, /^(?:波形名|波形名称|(?:wave(?:form)?|ch(?:annel)?) ?name)$/i)?.cells;
    const units = labelled(header, /^(?:単位|单位|단위|units?|einheit)$/i)?.cells;
    return {
      delimiter: delimiterAfterLabel(rows),
      names: titles.cells.map((title, column) => (column === 0 ? 'Time' : given?.[column] || title)),
      units: units?.with(0, ''),
      nameLine: titles.number,
      unitLine: 0,
      dataLine: titles.number + 1,
      hasFractions: true,
      aside: { from: /^"?#BeginMark/, to: /^"?#EndMark/ },
    };
  },
};
