import type { DatabaseSync } from 'node:sqlite';
import type { Table } from '#app/api/workspace.ts';
import type { Row } from './checked-table.ts';
import type { Workspace } from './workspace.ts';

interface Known<Value> {
  /** Changes when another connection writes, and so may have damaged a row without a change to its checksum. */
  foreign: unknown;
  /** Of the table's checksums. Undefined while a row is damaged, since a change to that one leaves its checksum alone. */
  total: unknown;
  rows: Map<string, { checksum: unknown; value: Value }>;
  values: readonly Value[];
}

/**
 * Gives what `derive` makes of every row of a table, in the order of the rows. Only rows that have changed are read again,
 * and the answer is the very same list while none has.
 */
export function derivedRows<Value>(
  table: Table,
  derive: (row: Row, workspace: Workspace) => Value,
): (workspace: Workspace) => readonly Value[] {
  const states = new WeakMap<DatabaseSync, Known<Value>>();
  const versions = `SELECT data_version AS "foreign", (SELECT total(checksum) FROM checksums WHERE source = '${table}') AS total
                    FROM pragma_data_version`;
  const checksums = `SELECT CAST(entry.id AS TEXT) AS id, checksum FROM ${table} AS entry
                     LEFT JOIN checksums ON source = '${table}' AND checksums.id = CAST(entry.id AS TEXT) ORDER BY entry.rowid`;

  function update(workspace: Workspace, earlier: Known<Value>['rows'] | undefined): Known<Value>['rows'] {
    const all = earlier ? undefined : workspace.table(table).all();
    return new Map(
      workspace
        .statement(checksums)
        .all()
        .map(({ id, checksum }, at) => {
          const kept = earlier?.get(String(id));
          if (kept && kept.checksum === checksum) return [String(id), kept];
          const row = all?.[at] ??
            workspace.table(table).find(String(id)) ?? { table, id: String(id), isSound: false, values: {} };
          return [String(id), { checksum: row.isSound ? checksum : NaN, value: derive(row, workspace) }];
        }),
    );
  }

  return (workspace) =>
    workspace.atOneMoment(() => {
      const { foreign, total } = workspace.statement(versions).get()!;
      const last = states.get(workspace.database);
      const known = last?.foreign === foreign ? last : undefined;
      if (known && known.total === total) return known.values;
      const rows = update(workspace, known?.rows);
      const isSound = [...rows.values()].every(({ checksum }) => !Number.isNaN(checksum));
      const values = Array.from(rows.values(), ({ value }) => value);
      states.set(workspace.database, { foreign, total: isSound ? total : undefined, rows, values });
      return values;
    });
}
