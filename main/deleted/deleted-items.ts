import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from 'd3-array';
import { type DeletedItem, type DeletedKey, deletedKinds } from '#app/api/deleted.ts';
import type { Table } from '#app/api/workspace.ts';
import { UserError } from '#app/errors/user-error.ts';
import { forgetCircumstances } from '#main/acquisition/circumstances.ts';
import { errorCodeOf } from '#main/recordings/disk.ts';
import { removeFinishedRecording } from '#main/recordings/recording-folders.ts';
import { hasLiveWriter } from '#main/recordings/writer-claim.ts';
import { KeptFiles } from '#main/records/kept-files.ts';
import { keptFileUses } from '#main/records/record-store.ts';
import { ownersOfRecordings, type RecordingOwner } from '#main/workspace/recording-owners.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

/** Below this, the copy of the whole database that it takes to shrink it is not worth the wait. */
const WORTH_SHRINKING = 100_000;

const keyOf = ({ table, id }: { table: Table; id: string | null }): string => `${table} ${id}`;

function bytesIn(folder: string): number {
  return existsSync(folder) ? sum(readdirSync(folder), (file) => statSync(join(folder, file)).size) : 0;
}

/** The recordings that nothing but these items uses. A test takes its deleted runs and its issued reports with it. */
function recordingsOnlyOf(owners: Map<string, RecordingOwner[]>, items: readonly DeletedKey[]): string[] {
  const keys = new Set(items.map(keyOf));
  const goes = (owner: RecordingOwner): boolean =>
    keys.has(keyOf(owner)) || keys.has(keyOf({ table: 'tests', id: owner.testId }));
  return [...owners].filter(([, all]) => all.every(goes)).map(([id]) => id);
}

function deletedRows(workspace: Workspace): Omit<DeletedItem, 'bytes'>[] {
  return (Object.keys(deletedKinds) as DeletedKey['table'][]).flatMap((table) =>
    workspace
      .statement(
        `SELECT id, deleted_at, coalesce(body ->> 'title', body ->> 'name', nullif(body ->> 'caption', ''), body ->> 'fileName', '') AS name
         FROM ${table} WHERE deleted_at IS NOT NULL`,
      )
      .all()
      .map((row) => ({ table, id: String(row.id), name: String(row.name), deletedAt: String(row.deleted_at) })),
  );
}

export function listDeleted(workspace: Workspace): DeletedItem[] {
  const owners = ownersOfRecordings(workspace);
  const owning = new Set([...owners.values()].flat().flatMap((owner) => [owner.id, owner.testId]));
  const [kept, uses] = [new KeptFiles(workspace), [...keptFileUses(workspace)]];
  const bytesOf = (item: DeletedKey): number =>
    sum(owning.has(item.id) ? recordingsOnlyOf(owners, [item]) : [], (id) => bytesIn(workspace.recordingFolder(id))) +
    sum(uses, ([sha256, users]) => (users.every((ids) => ids.includes(item.id)) ? kept.sizeOf(sha256) : 0));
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
}

/** Hands the database's free pages back to the disk. That takes room for a copy: without it they wait to be used again. */
function shrinkDatabase({ database }: Workspace): number {
  const free = 'SELECT freelist_count * page_size AS bytes FROM pragma_freelist_count, pragma_page_size';
  const bytes = Number(database.prepare(free).get()!.bytes);
  if (bytes < WORTH_SHRINKING) return 0;
  try {
    database.exec('VACUUM; PRAGMA wal_checkpoint(TRUNCATE)');
    return bytes;
  } catch (error) {
    if (errorCodeOf(error) !== 'ERR_SQLITE_ERROR') throw error;
    return 0;
  }
}

/**
 * Gives the bytes that were freed. The recordings go first: on a full disk, they make the room to note the rest.
 * After a kill the items are still listed, and removing them again finishes the work.
 */
export function removeForGood(workspace: Workspace, asked: readonly DeletedKey[]): number {
  if (workspace.obstacle === 'read-only') workspace.requireWritable();
  const wanted = new Set(asked.map(keyOf));
  const items = deletedRows(workspace).filter((item) => wanted.has(keyOf(item)));
  const recordings = recordingsOnlyOf(ownersOfRecordings(workspace), items);
  const folders = recordings.map((id) => workspace.recordingFolder(id));
  if (folders.some(hasLiveWriter)) {
    throw new UserError(
      'One of these is still being recorded, so nothing was removed. Stop the recording first.',
      'conflict',
    );
  }
  const bytes = sum(folders, bytesIn);
  const named = new Set(keptFileUses(workspace).keys());
  folders.forEach(removeFinishedRecording);
  workspace.makeRoomToDelete();
  workspace.transaction(() => {
    removeRows(workspace, items);
    for (const id of recordings) forgetCircumstances(workspace, id);
  });
  const keptBytes = new KeptFiles(workspace).removeUnused(new Set(keptFileUses(workspace).keys()), named);
  return bytes + keptBytes + shrinkDatabase(workspace);
}
