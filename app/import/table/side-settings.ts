import { isSummary } from './find-body.ts';
import { countOf, type Row } from './rows.ts';

/**
 * The columns of a list of settings that stands beside the first readings: one of labels, and any that have a value
 * only where it has a label. They are empty further down, where the readings go on.
 */
export function sideSettingsIn(rows: readonly Row[]): number[] {
  const figures = rows.filter((row) => countOf(row, 'number') > 0);
  const tail = figures.slice(-Math.max(3, figures.length >> 2)).filter((row) => !isSummary(row));
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const columns = Array.from({ length: width }, (_, column) => column);
  const readings = columns.filter((column) => tail.length > 1 && tail.every(({ kinds }) => kinds[column] === 'number'));
  if (readings.length === 0) return [];
  const beside = figures.filter(({ kinds }) => readings.every((column) => kinds[column] === 'number'));
  const isAside = (column: number): boolean => tail.every(({ cells }) => !cells[column]);
  const found = columns.filter(isAside).flatMap((labels) => {
    const labelled = beside.filter(({ kinds }) => kinds[labels] === 'text');
    if (new Set(labelled.map(({ cells }) => cells[labels])).size < 2) return [];
    const holdsValues = (column: number): boolean => {
      const filled = beside.filter(({ cells }) => cells[column]);
      return isAside(column) && filled.length > 0 && filled.every(({ cells }) => cells[labels]);
    };
    const own = [labels];
    while (holdsValues(own.at(-1)! + 1)) own.push(own.at(-1)! + 1);
    return own.length > 1 ? own : [];
  });
  return [...new Set(found)];
}
