import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type DeletedItem, type DeletedKey, deletedKinds } from '#app/api/deleted.ts';
import type { Table } from '#app/api/workspace.ts';
import { UserError } from '#app/errors/user-error.ts';
import { removeFinishedRecording } from '#main/recordings/recording-folders.ts';
import { hasLiveWriter } from '#main/recordings/writer-claim.ts';
import { spendReserve } from '#main/workspace/reserve.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

type Owner = DeletedKey & { isDeleted: boolean; testId: string };

const isSame = (a: DeletedKey, b: DeletedKey): boolean => a.table === b.table && a.id === b.id;

/** Each recording with the tests and deleted runs that name it. Read in SQL, so that a damaged test keeps its data too. */
function ownersOfRecordings({ database }: Workspace): Map<string, Owner[]> {
  const rows = database
    .prepare(
      `SELECT 'tests' AS source, tests.id, tests.id AS test, deleted_at, run.value ->> 'recordingId' AS recording
       FROM tests, json_each(tests.body, '$.runs') AS run
       UNION ALL
       SELECT 'deleted_runs', id, body ->> 'testId', deleted_at, body ->> '$.run.recordingId' FROM deleted_runs`,
    )
    .all();
  const owners = new Map<string, Owner[]>();
  for (const { source, id, test, deleted_at: deletedAt, recording } of rows) {
    const owner = { table: source, id, testId: test, isDeleted: deletedAt !== null } as Owner;
    owners.set(String(recording), [...(owners.get(String(recording)) ?? []), owner]);
  }
  return owners;
}

/** A test takes its deleted runs with it. */
function goesWith(owner: Owner, item: DeletedKey): boolean {
  return owner.isDeleted && (isSame(owner, item) || (item.table === 'tests' && owner.testId === item.id));
}

function bytesIn(folder: string): number {
  return existsSync(folder) ? readdirSync(folder).reduce((sum, file) => sum + statSync(join(folder, file)).size, 0) : 0;
}

function foldersOnlyOf(workspace: Workspace, owners: Map<string, Owner[]>, items: readonly DeletedKey[]): string[] {
  return [...owners]
    .filter(([, all]) => all.every((owner) => items.some((item) => goesWith(owner, item))))
    .map(([id]) => workspace.recordingFolder(id));
}

function deletedRows(workspace: Workspace): Omit<DeletedItem, 'bytes'>[] {
  return (Object.keys(deletedKinds) as DeletedKey['table'][]).flatMap((table) =>
    workspace
      .statement(
        `SELECT id, deleted_at, coalesce(body ->> 'title', body ->> 'name', body ->> 'caption', '') AS name
         FROM ${table} WHERE deleted_at IS NOT NULL`,
      )
      .all()
      .map((row) => ({ table, id: String(row.id), name: String(row.name), deletedAt: String(row.deleted_at) })),
  );
}

export function listDeleted(workspace: Workspace): DeletedItem[] {
  const owners = ownersOfRecordings(workspace);
  const holdsRecordings = ({ table }: DeletedKey): boolean => table === 'tests' || table === 'deleted_runs';
  const bytesOf = (item: DeletedKey): number =>
    holdsRecordings(item)
      ? foldersOnlyOf(workspace, owners, [item]).reduce((sum, folder) => sum + bytesIn(folder), 0)
      : 0;
  return deletedRows(workspace)
    .map((item) => ({ ...item, bytes: bytesOf(item) }))
    .sort((a, b) => b.deletedAt.localeCompare(a.deletedAt));
}

function removeRows(workspace: Workspace, items: readonly DeletedKey[]): void {
  const remove = (table: Table, where: string, ...values: string[]): void => {
    if (workspace.statement(`DELETE FROM ${table} WHERE ${where}`).run(...values).changes) workspace.changed(table);
  };
  for (const { table, id } of items) {
    remove(table, 'id = ?', id);
    if (table === 'springs') remove('specimens', "body ->> 'springId' = ?", id);
    if (table !== 'tests') continue;
    remove('test_verdicts', 'id = ?', id);
    for (const part of ['deleted_runs', 'photographs', 'issued_reports'] as const)
      remove(part, "body ->> 'testId' = ?", id);
  }
  // A test keeps its own copy of its specimen, and shows that specimen's photographs.
  remove(
    'photographs',
    `body ->> 'specimenId' IS NOT NULL AND body ->> 'specimenId' NOT IN
     (SELECT id FROM specimens UNION SELECT coalesce(body ->> '$.specimen.id', '') FROM tests)`,
  );
  remove(
    'kept_files',
    "id NOT IN (SELECT body ->> 'sha256' FROM photographs UNION SELECT body ->> 'sha256' FROM issued_reports)",
  );
}

/** Hands the database's free pages back to the disk. That takes room for a copy: without it they wait to be used again. */
function shrinkDatabase({ database }: Workspace): void {
  if (database.prepare('PRAGMA freelist_count').get()!.freelist_count === 0) return;
  try {
    database.exec('VACUUM; PRAGMA wal_checkpoint(TRUNCATE)');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SQLITE_ERROR') throw error;
  }
}

/** Gives the bytes of the recordings that went. They go first: on a full disk, they make the room to note the rest. */
export function removeForGood(workspace: Workspace, asked: readonly DeletedKey[]): number {
  if (workspace.obstacle === 'read-only') workspace.requireWritable();
  const wanted = new Set(asked.map(({ table, id }) => `${table} ${id}`));
  const items = deletedRows(workspace).filter(({ table, id }) => wanted.has(`${table} ${id}`));
  const folders = foldersOnlyOf(workspace, ownersOfRecordings(workspace), items);
  if (folders.some(hasLiveWriter)) {
    throw new UserError(
      'One of these is still being recorded, so nothing was removed. Stop the recording first.',
      'conflict',
    );
  }
  const bytes = folders.reduce((sum, folder) => sum + bytesIn(folder), 0);
  folders.forEach(removeFinishedRecording);
  spendReserve(workspace.folder);
  workspace.transaction(() => removeRows(workspace, items));
  shrinkDatabase(workspace);
  return bytes;
}
