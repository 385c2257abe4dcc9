import type { z } from 'zod';
import type { Table } from '#app/api/workspace.ts';
import { parseInput } from '#app/errors/parse-input.ts';
import { messageOf, UserError } from '#app/errors/user-error.ts';
import { type CheckedTable, isDeleted, READABLE_BODY, type Row } from './checked-table.ts';
import { hasHistory, noteChange } from './history.ts';
import { isMarkedForRemoval } from './removal-marks.ts';
import { describeRow, fieldsOf, rowDamage } from './row-names.ts';
import type { Workspace } from './workspace.ts';

/** A row with its document, or with the reason why that cannot be read. */
export type Entry<Document> = { row: Row } & (
  { document: Document; damage?: undefined } | { document?: undefined; damage: UserError }
);

function documentOf<Document>(entry: Entry<Document>): Document {
  if (entry.damage) throw entry.damage;
  return entry.document;
}

/**
 * The JSON documents of one table, validated on the way in and out. One that is damaged is never given out, nor passed
 * over in silence. Removing only hides, so that it can be undone.
 */
export class Collection<Document extends { id: string }> {
  private readonly workspace: Workspace;
  private readonly table: Table;
  private readonly rows: CheckedTable;
  private readonly schema: z.ZodType<Document>;

  constructor(workspace: Workspace, table: Table, schema: z.ZodType<Document>) {
    this.workspace = workspace;
    this.table = table;
    this.rows = workspace.table(table);
    this.schema = schema;
  }

  /** In the order in which they were added. */
  list(): Document[] {
    return this.entries().map(documentOf);
  }

  /** For a list that goes on past a damaged document. */
  entries(): Entry<Document>[] {
    return this.select('true');
  }

  /** The deleted ones too. */
  everyEntry(): Entry<Document>[] {
    return this.rows.all().map((row) => this.read(row));
  }

  /** Those whose top-level `key` has this value. `key` is a name from the code, never a user's text. */
  where(key: keyof Document & string, value: string): Document[] {
    // An index serves only the very expression that it was made of.
    const body = this.rows.damagedUnlessChecked().length > 0 ? READABLE_BODY : 'body';
    return this.select(`${body} ->> '${key}' = ?`, value).map(documentOf);
  }

  isEmpty(): boolean {
    return !this.workspace.statement(`SELECT 1 FROM ${this.table} WHERE deleted_at IS NULL LIMIT 1`).get();
  }

  /** Deleted or not, and damaged or not. */
  entry(id: string): Entry<Document> | undefined {
    const row = this.rows.find(id);
    return row && this.read(row);
  }

  find(id: string): Document | undefined {
    const row = this.rows.find(id);
    return row && !isDeleted(row) ? documentOf(this.read(row)) : undefined;
  }

  get(id: string): Document {
    const document = this.find(id);
    if (document) return document;
    throw new UserError(`This is no longer among the ${this.table.replace('_', ' ')}: it was deleted.`, 'not-found');
  }

  /** Adds or replaces. The document is on the disk when this returns, or when the transaction around it does. */
  put(document: Document): Document {
    const valid = parseInput(this.schema, document);
    this.write(valid.id, () =>
      this.rows.write({ id: valid.id, body: JSON.stringify(valid), updated_at: new Date().toISOString() }),
    );
    return valid;
  }

  remove(id: string): void {
    if (!this.workspace.database.isTransaction) this.workspace.makeRoomToDelete();
    this.markDeleted(id, new Date().toISOString());
  }

  restore(id: string): void {
    const row = this.rows.find(id);
    if (row && isMarkedForRemoval(this.workspace.folder, row))
      throw new UserError(`The ${describeRow(row)} is being removed for good, and cannot be restored.`, 'conflict');
    this.markDeleted(id, null);
  }

  private markDeleted(id: string, time: string | null): void {
    this.write(id, () =>
      this.workspace.statement(`UPDATE ${this.table} SET deleted_at = ? WHERE id = ?`).run(time, id),
    );
  }

  /** Changes one row, together with its history. */
  private write(id: string, change: () => unknown): void {
    const { workspace, table } = this;
    const present = (): Document | undefined => {
      const row = hasHistory(table, id) ? this.rows.find(id) : undefined;
      return row && !isDeleted(row) ? ({ ...fieldsOf(row), id } as Document) : undefined;
    };
    workspace.transaction(() => {
      const before = present();
      change();
      noteChange(workspace, table, before, present());
      workspace.changed(table);
    });
  }

  /** A damaged row may be one of those asked for, whatever it says now. */
  private select(condition: string, ...values: string[]): Entry<Document>[] {
    const damaged = this.rows.damagedUnlessChecked().filter((row) => !isDeleted(row));
    const found = this.rows.all(`${condition} AND deleted_at IS NULL`, ...values);
    const hidden = damaged.filter((row) => !found.some(({ id }) => id === row.id));
    return [...found, ...hidden].map((row) => this.read(row));
  }

  read(row: Row): Entry<Document> {
    if (!row.isSound) return { row, damage: rowDamage(row) };
    try {
      return { row, document: parseInput(this.schema, JSON.parse(String(row.values.body))) };
    } catch (error) {
      return { row, damage: rowDamage(row, `\n${messageOf(error)}`) };
    }
  }
}
