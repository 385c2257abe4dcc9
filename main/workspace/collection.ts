import type { z } from 'zod';
import type { Table } from '#app/api/workspace.ts';
import { parseInput } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Workspace } from './workspace.ts';

/** The JSON documents of one table, validated on the way in and out. Removing only hides, so that it can be undone. */
export class Collection<Document extends { id: string }> {
  private readonly workspace: Workspace;
  private readonly table: Table;
  private readonly schema: z.ZodType<Document>;

  constructor(workspace: Workspace, table: Table, schema: z.ZodType<Document>) {
    this.workspace = workspace;
    this.table = table;
    this.schema = schema;
  }

  /** In the order in which they were added. */
  list(): Document[] {
    const rows = this.workspace.statement(`SELECT id, body FROM ${this.table} WHERE deleted_at IS NULL ORDER BY rowid`);
    return rows.all().map((row) => this.parse(row));
  }

  /** Those whose top-level `key` has this value. `key` is a name from the code, never a user's text. */
  where(key: keyof Document & string, value: string): Document[] {
    const rows = this.workspace.statement(
      `SELECT id, body FROM ${this.table} WHERE body ->> '${key}' = ? AND deleted_at IS NULL ORDER BY rowid`,
    );
    return rows.all(value).map((row) => this.parse(row));
  }

  isEmpty(): boolean {
    return !this.workspace.statement(`SELECT 1 FROM ${this.table} WHERE deleted_at IS NULL LIMIT 1`).get();
  }

  find(id: string): Document | undefined {
    const row = this.workspace
      .statement(`SELECT id, body FROM ${this.table} WHERE id = ? AND deleted_at IS NULL`)
      .get(id);
    return row && this.parse(row);
  }

  get(id: string): Document {
    const document = this.find(id);
    if (document) return document;
    throw new UserError(`This is no longer among the ${this.table.replace('_', ' ')}: it was deleted.`, 'not-found');
  }

  /** Adds or replaces. The document is on the disk when this returns, or when the transaction around it does. */
  put(document: Document): Document {
    const valid = parseInput(this.schema, document);
    this.workspace.requireWritable();
    this.workspace
      .statement(
        `INSERT INTO ${this.table} (id, body, updated_at) VALUES (?, ?, ?)
         ON CONFLICT (id) DO UPDATE SET body = excluded.body, updated_at = excluded.updated_at, deleted_at = NULL`,
      )
      .run(valid.id, JSON.stringify(valid), new Date().toISOString());
    this.workspace.changed(this.table);
    return valid;
  }

  remove(id: string): void {
    if (!this.workspace.database.isTransaction) this.workspace.makeRoomToDelete();
    this.markDeleted(id, new Date().toISOString());
  }

  restore(id: string): void {
    this.markDeleted(id, null);
  }

  private markDeleted(id: string, time: string | null): void {
    this.workspace.requireWritable();
    this.workspace.statement(`UPDATE ${this.table} SET deleted_at = ? WHERE id = ?`).run(time, id);
    this.workspace.changed(this.table);
  }

  private parse(row: Record<string, unknown>): Document {
    return parseInput(this.schema, JSON.parse(row.body as string), `The workspace's ${this.table}, entry ${row.id}`);
  }
}
