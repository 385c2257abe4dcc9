import { deletedKinds } from '#app/api/deleted.ts';
import type { Table } from '#app/api/workspace.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Row } from './checked-table.ts';

/** What users know the rows of a table as. Those of any other table are SpringLab's own notes. */
const kinds: Partial<Record<string, string>> = {
  ...deletedKinds,
  issued_reports: 'Issued report',
  settings: 'Setting',
} satisfies Partial<Record<Table, string>>;

const NAMING_KEYS = ['title', 'name', 'number', 'caption', 'fileName'];

export const kindOf = (table: string): string | undefined => kinds[table]?.toLowerCase();

/** Of a body that is no JSON any more, the first text that each key has. */
export function fieldsOf({ values }: Row): Record<string, unknown> {
  const body = String(values.body);
  try {
    return { ...JSON.parse(body) };
  } catch {
    const pairs = [...body.matchAll(/"(\w+)":"([^"]*)"/g)].map(([, key, text]) => [key, text]);
    return Object.fromEntries(pairs.reverse());
  }
}

export function nameOf(row: Row): string {
  const fields = fieldsOf(row);
  return String(NAMING_KEYS.map((key) => fields[key]).find(Boolean) ?? row.id);
}

/** `test "Road"` */
export function describeRow(row: Row): string {
  const kind = kindOf(row.table);
  return kind ? `${kind} "${nameOf(row)}"` : `entry ${row.id} of the ${row.table.replaceAll('_', ' ')}`;
}

export function rowDamage(row: Row, detail = ''): UserError {
  return new UserError(
    `The ${describeRow(row)} is damaged in the workspace's database. Restore a backup or a daily copy.${detail}`,
    'damaged',
  );
}
