import { join, resolve } from 'node:path';
import type { DatabaseSync, StatementSync } from 'node:sqlite';
import type { z } from 'zod';
import { obstacleTexts, type Obstacle, type Table } from '#app/api/workspace.ts';
import { UserError } from '#app/errors/user-error.ts';
import { databaseDamage, toFailure } from '#main/base/failure.ts';
import { removeAbandonedDrafts } from '#main/recordings/recording-folders.ts';
import { CheckedTable } from './checked-table.ts';
import { checkedTables } from './checksums.ts';
import { Collection } from './collection.ts';
import { RECORDINGS_FOLDER } from './layout.ts';
import { openDatabase, type OpenedDatabase } from './open-database.ts';
import { forbidsWriting } from './probe-database.ts';
import { spendReserve } from './reserve.ts';

export const isRecordingId = (id: string): boolean => /^[\w-]+$/.test(id);

/** One folder: a SQLite database of documents, and the recordings beside it. */
export class Workspace {
  readonly folder: string;
  readonly recordingsFolder: string;
  /** Every table of the present format, whether or not `Table` names it. */
  readonly tables: readonly CheckedTable[];
  private opened: OpenedDatabase;
  private readonly onChange: (table: Table) => void;
  private readonly changedTables = new Set<Table>();
  private readonly statements = new Map<string, StatementSync>();

  constructor(folder: string, onChange: (table: Table) => void = () => undefined) {
    this.folder = resolve(folder);
    this.recordingsFolder = join(this.folder, RECORDINGS_FOLDER);
    this.onChange = onChange;
    this.opened = openDatabase(this.folder);
    this.tables = checkedTables(this.database).map((shape) => new CheckedTable(this, shape));
    if (this.obstacle !== 'read-only') removeAbandonedDrafts(this.recordingsFolder);
  }

  /** Not to be kept: `reopen` replaces it. */
  get database(): DatabaseSync {
    return this.opened.database;
  }

  /** Why the workspace can only be viewed. */
  get obstacle(): Obstacle | undefined {
    return this.opened.obstacle;
  }

  /** For a workspace that can only be viewed: the disk may have room by now, or others may have changed the file. */
  reopen(): void {
    this.statements.clear();
    this.close();
    this.opened = openDatabase(this.folder);
  }

  requireWritable(): void {
    if (this.obstacle) this.reopen();
    if (this.obstacle) throw new UserError(`Nothing was changed. ${obstacleTexts[this.obstacle]}`, 'storage');
  }

  /** Deleting is how a full disk is emptied, and even that writes to the database. */
  makeRoomToDelete(): void {
    if (this.obstacle !== 'read-only') spendReserve(this.folder);
  }

  collection<Document extends { id: string }>(table: Table, schema: z.ZodType<Document>): Collection<Document> {
    return new Collection(this, table, schema);
  }

  table(name: string): CheckedTable {
    const table = this.tables.find((each) => each.name === name);
    if (!table) throw databaseDamage();
    return table;
  }

  /** Whether SQLite finds its own structure in order: all of it, or one table with its indexes. */
  isIntact(table?: string): boolean {
    if (!table && !this.obstacle && forbidsWriting(this.folder)) return false;
    try {
      return this.statement(`PRAGMA main.integrity_check(${table ?? 1})`).get()!.integrity_check === 'ok';
    } catch (error) {
      if (toFailure(error).code === 'damaged') return false;
      throw error;
    }
  }

  /** Compiles each text once. For SQL that is fixed in the code, since a statement is kept until the workspace closes. */
  statement(sql: string): StatementSync {
    if (!this.statements.has(sql)) this.statements.set(sql, this.database.prepare(sql));
    return this.statements.get(sql)!;
  }

  recordingFolder(id: string): string {
    if (!isRecordingId(id)) throw new UserError(`"${id}" is not the id of a recording.`, 'not-found');
    return join(this.recordingsFolder, id);
  }

  /** All of the synchronous `work` is saved, or none of it. Inside another transaction it joins that one. */
  transaction<Result>(work: () => Result): Result {
    if (this.database.isTransaction) return work();
    this.requireWritable();
    this.database.exec('BEGIN IMMEDIATE');
    try {
      const result = work();
      this.database.exec('COMMIT');
      return result;
    } finally {
      if (this.database.isTransaction) this.database.exec('ROLLBACK');
      this.announceChanges();
    }
  }

  /** Several readings that no other writer comes between. */
  atOneMoment<Result>(read: () => Result): Result {
    if (this.database.isTransaction) return read();
    this.database.exec('BEGIN');
    try {
      return read();
    } finally {
      if (this.database.isTransaction) this.database.exec('ROLLBACK');
    }
  }

  /** Tells the windows, once the change is committed. */
  changed(table: Table): void {
    this.changedTables.add(table);
    if (!this.database.isTransaction) this.announceChanges();
  }

  close(): void {
    if (this.database.isOpen) this.database.close();
  }

  private announceChanges(): void {
    const tables = [...this.changedTables];
    this.changedTables.clear();
    tables.forEach((table) => this.onChange(table));
  }
}
