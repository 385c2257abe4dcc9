import type { SQLInputValue, SQLOutputValue } from 'node:sqlite';
import { databaseDamage } from '#main/base/failure.ts';
import { damagedIds, isSound, seal, type TableShape } from './checksums.ts';
import type { Workspace } from './workspace.ts';

export interface Row {
  table: string;
  id: string;
  isSound: boolean;
  /** By column. Empty for a row of which only the checksum is left. */
  values: Record<string, SQLOutputValue>;
}

export const keyOf = ({ table, id }: Pick<Row, 'table' | 'id'>): string => `${table} ${id}`;

/** Only a time counts, so that damage does not hide a row. */
export const isDeleted = ({ values }: Row): boolean => /^\d{4}-/.test(String(values.deleted_at));

/** SQL for a document's `body`, where one row that is no JSON must not stop a query of all. */
export const READABLE_BODY = "iif(json_valid(body), body, '{}')";

/** The rows of any table, each with the outcome of its checksum. One statement reads both, so no writer comes between. */
export class CheckedTable {
  readonly name: string;
  private readonly workspace: Workspace;
  private readonly shape: TableShape;
  private readonly sql: Record<'all' | 'find' | 'write' | 'seal', string>;
  private wasSound = false;

  constructor(workspace: Workspace, shape: TableShape) {
    const { name, columns } = shape;
    [this.workspace, this.shape, this.name] = [workspace, shape, name];
    const select = `SELECT entry.*, ${isSound(shape, 'entry')} AS is_sound`;
    this.sql = {
      all: `${select} FROM ${name} AS entry`,
      find: `${select} FROM (SELECT 1) LEFT JOIN ${name} AS entry ON entry.id = ?1
             WHERE entry.rowid NOTNULL OR EXISTS (SELECT 1 FROM checksums WHERE source = '${name}' AND id = ?1)`,
      write: `INSERT INTO ${name} VALUES (${columns.map(() => '?')})
              ON CONFLICT DO UPDATE SET ${columns.map((column) => `"${column}" = excluded."${column}"`)}`,
      seal: seal(shape, 'entry', `FROM ${name} AS entry WHERE entry.id = ?`),
    };
  }

  /** In the order in which they were added. `condition` is SQL from the code, never a user's text. */
  all(condition = 'true', ...values: SQLInputValue[]): Row[] {
    const rows = this.workspace.statement(`${this.sql.all} WHERE ${condition} ORDER BY rowid`).all(...values);
    return rows.map((row) => this.rowOf(String(row.id), row));
  }

  find(id: string): Row | undefined {
    const row = this.workspace.statement(this.sql.find).get(id);
    return row && this.rowOf(id, row);
  }

  /** Adds or replaces a whole row, which also mends a damaged one. */
  write(values: Row['values']): void {
    const before = this.find(String(values.id));
    this.workspace.statement(this.sql.write).run(...this.shape.columns.map((column) => values[column] ?? null));
    if (before?.isSound === false) this.workspace.statement(this.sql.seal).run(before.id);
  }

  erase(id: string): void {
    this.workspace.statement(`DELETE FROM ${this.name} WHERE id = ?`).run(id);
    this.workspace.statement('DELETE FROM checksums WHERE source = ? AND id = ?').run(this.name, id);
  }

  /** Reads the whole table. Damage to the table itself, or to an index of it, is thrown. */
  damaged(): Row[] {
    if (!this.workspace.isIntact(this.name)) throw databaseDamage();
    const ids = this.workspace.statement(damagedIds(this.shape)).all();
    const rows = ids.flatMap(({ id }) => this.find(String(id)) ?? []).map((row) => ({ ...row, isSound: false }));
    this.wasSound = rows.length === 0;
    return rows;
  }

  /** Damage can keep a row out of the answer to a query, so the first query reads the whole table. */
  damagedUnlessChecked(): Row[] {
    return this.wasSound ? [] : this.damaged();
  }

  private rowOf(id: string, { is_sound: isSound, ...values }: Row['values']): Row {
    return { table: this.name, id, isSound: isSound === 1, values: values.id === null ? {} : values };
  }
}
