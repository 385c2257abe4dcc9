import type { Table } from './find-table.ts';
import { isNamedAsTime, type SampledColumn } from './find-time.ts';
import type { ColumnRole, LayoutHints } from './layout.ts';
import { isGaugeNumber } from './vocabulary.ts';

function doubtsAboutColumns(
  columns: readonly SampledColumn[],
  roles: readonly ColumnRole[],
  { names }: Table,
  hints: LayoutHints,
): string[] {
  const clock = columns[roles.indexOf('time')];
  return columns.flatMap((column) => {
    const { index, name, content, values } = column;
    const label = `Column ${index + 1}${name ? `, "${name}",` : ''}`;
    if (roles[index] === 'channel' && names && index === names.cells.length) {
      return `${label} lies beyond the last name. Check that the names stand over the right columns.`;
    }
    if (columns.length === 1 && /\d[.,]\d/.test(name)) {
      return `Line ${names?.number ?? 1}, "${name}", was taken as the column's name and not as a reading.`;
    }
    const differs = clock && values.some((value, row) => value !== clock.values[row]);
    if (roles[index] === 'time' && content === 'number' && roles[index - 1] === 'channel' && differs && !hints.rates) {
      return `${label} gives the times of the channels ${roles.indexOf('channel') < clock.index ? 'before' : 'after'} it.`;
    }
    if (roles[index] !== 'ignored') return [];
    if (content === 'text' && values.length > 0) return `${label} holds more words than numbers, and was left out.`;
    if (content === 'text' && column.holdsFigures && !(clock && isNamedAsTime(column))) {
      return `${label} holds text such as "${column.firstCell.slice(0, 40)}", which is no number or time, and was left out.`;
    }
    if (!clock || hints.rates || content !== clock.content || !isNamedAsTime(column)) return [];
    const standsAmongChannels = roles.slice(0, index).includes('channel') && roles.slice(index).includes('channel');
    return standsAmongChannels && differs
      ? `${label} holds other times than column ${clock.index + 1}, which was used for every channel.`
      : [];
  });
}

function doubtAboutFirstRow({ names, body, unsplit }: Table, { nameLine }: LayoutHints): string[] {
  if (unsplit) return [`Line ${unsplit.number} does not give one name to each column, so the columns are numbered.`];
  const { number, cells } = body.rows[0]!;
  if (names || nameLine !== undefined || !cells.every(isGaugeNumber)) return [];
  return [`Line ${number} was read as readings. If ${cells[0]} is a gauge's name, set the line of names to ${number}.`];
}

/** What the user should look at, because the table is not as regular as it might be. */
export function doubtsAbout(
  columns: readonly SampledColumn[],
  roles: readonly ColumnRole[],
  table: Table,
  hints: LayoutHints,
): string[] {
  return [...doubtsAboutColumns(columns, roles, table, hints), ...doubtAboutFirstRow(table, hints)];
}
