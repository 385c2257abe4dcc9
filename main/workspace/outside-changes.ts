import type { DatabaseSync } from 'node:sqlite';
import { tables, type Table } from '#app/api/workspace.ts';
import type { Workspace } from './workspace.ts';

/** Differs after any row is added, edited, deleted, restored or removed. */
function stampOf(workspace: Workspace, table: Table): string {
  const times = "count(deleted_at), sum(round(unixepoch(updated_at, 'subsec') * 1000) % 1e9)";
  return String(workspace.statement(`SELECT json_array(count(*), ${times}) AS stamp FROM ${table}`).get()!.stamp);
}

/** Finds what another program, or a worker thread, has changed in a workspace. */
export class OutsideChanges {
  private readonly workspace: Workspace;
  private readonly stamps = new Map<Table, string>();
  private database: DatabaseSync;
  private version: unknown;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
    this.database = workspace.database;
    this.version = this.dataVersion();
  }

  /** The tables that have changed since the last look. The first change counts for all, which keeps opening quick. */
  look(): Table[] {
    const { workspace, stamps } = this;
    const version = this.dataVersion();
    if (version === this.version && workspace.database === this.database) return [];
    [this.version, this.database] = [version, workspace.database];
    return tables.filter((table) => {
      const before = stamps.get(table);
      return stamps.set(table, stampOf(workspace, table)).get(table) !== before;
    });
  }

  /** SQLite raises it for each commit of another connection. */
  private dataVersion(): unknown {
    return this.workspace.statement('PRAGMA data_version').get()!.data_version;
  }
}
