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
    if (roles[index] === 'time' && content === 'number' && roles[index - 1] === 'channel' && column !== clock) {
      return `${label} gives the times of the channels after it.`;
    }
    if (roles[index] !== 'ignored') return [];
    if (content === 'text' && values.length > 0) return `${label} holds more words than numbers, and was left out.`;
    if (!clock || hints.rates || content !== clock.content || !isNamedAsTime(column)) return [];
    const standsAmongChannels = roles.slice(0, index).includes('channel') && roles.slice(index).includes('channel');
    const differs = standsAmongChannels && values.some((value, row) => value !== clock.values[row]);
    return differs
      ? `${label} holds other times than column ${clock.index + 1}, which was used for every channel.`
      : [];
  });
}

function doubtAboutFirstRow({ names, body }: Table, { nameLine }: LayoutHints): string[] {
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
