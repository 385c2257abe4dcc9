import { sum } from 'd3-array';
import type { DeletedKey } from '#app/api/deleted.ts';
import type { Table } from '#app/api/workspace.ts';
import { UserError } from '#app/errors/user-error.ts';
import { batchKey } from '#app/springs/specimen.ts';
import { forgetCircumstances } from '#main/acquisition/runs/circumstances.ts';
import { toFailure } from '#main/base/failure.ts';
import { discard } from '#main/files/discard.ts';
import { errorCodeOf } from '#main/base/disk.ts';
import { recordingBytes, removeFinishedRecording } from '#main/recordings/recording-folders.ts';
import { hasLiveWriter } from '#main/recordings/writer-claim.ts';
import { KeptFiles } from '#main/attachments/kept-files.ts';
import { keptFileUses } from '#main/attachments/attachment-store.ts';
import { keyOf, READABLE_BODY, type Row } from '#main/workspace/checked-table.ts';
import { ownersOfRecordings } from '#main/workspace/recording-owners.ts';
import { isMarkedForRemoval, markForRemoval, removalMarks } from '#main/workspace/removal-marks.ts';
import { describeRow } from '#main/workspace/row-names.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { deletedRows, recordingsOnlyOf } from './deleted-items.ts';

/** Below this, the copy of the whole database that it takes to shrink it is not worth the wait. */
const WORTH_SHRINKING = 100_000;
const PARTS_OF_TESTS = ['deleted_runs', 'photographs', 'issued_reports'] as const;

/** Which files a damaged row needs is not known. */
function refuseBesideDamage(workspace: Workspace, items: readonly Row[]): void {
  const going = new Set(items.map(keyOf));
  const damaged = ['tests', 'report_forms', ...PARTS_OF_TESTS]
    .flatMap((table) => workspace.table(table).damaged())
    .find((row) => !going.has(keyOf(row)));
  if (!damaged) return;
  throw new UserError(
    `Nothing was removed: the ${describeRow(damaged)} is damaged, and may need the same files. Restore a backup or a daily copy first.`,
    'damaged',
  );
}

function removeRows(workspace: Workspace, items: readonly Row[]): void {
  const remove = (table: Table, where: string, ...values: string[]): void => {
    if (workspace.statement(`DELETE FROM ${table} WHERE ${where}`).run(...values).changes) workspace.changed(table);
  };
  for (const { table, id } of items) {
    remove(table as Table, 'id = ?', id);
    workspace.statement('DELETE FROM history WHERE subject = ?').run(id);
    if (table === 'springs') remove('spring_revisions', "rtrim(id, '0123456789') = ? || '@'", id);
    if (table === 'springs') remove('specimens', "body ->> 'springId' = ?", id);
    if (table === 'springs') remove('issued_reports', `instr(${READABLE_BODY} ->> 'testId', ?) = 1`, batchKey(id, ''));
    if (table !== 'tests') continue;
    remove('test_verdicts', 'id = ?', id);
    for (const part of PARTS_OF_TESTS) remove(part, `${READABLE_BODY} ->> 'testId' = ?`, id);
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
 * Gives the bytes that were freed. The recordings go before the rows: on a full disk, they make the room to note the
 * rest. The items are marked before that, so each is either whole or certain to go.
 */
export function removeForGood(workspace: Workspace, asked: readonly DeletedKey[]): number {
  const { folder } = workspace;
  if (workspace.obstacle === 'read-only') workspace.requireWritable();
  const [wanted, marks] = [new Set(asked.map(keyOf)), removalMarks(folder)];
  const items = deletedRows(workspace).filter((row) => wanted.has(keyOf(row)) || isMarkedForRemoval(folder, row));
  refuseBesideDamage(workspace, items);
  const recordings = recordingsOnlyOf(ownersOfRecordings(workspace), items);
  const folders = recordings.map((id) => workspace.recordingFolder(id));
  if (folders.some(hasLiveWriter)) {
    throw new UserError(
      'One of these is still being recorded, so nothing was removed. Stop the recording first.',
      'conflict',
    );
  }
  const bytes = sum(folders, (each) => recordingBytes(each));
  const named = new Set(keptFileUses(workspace).keys());
  workspace.makeRoomToDelete();
  const ownMarks = folders.length > 0 ? markForRemoval(folder, items) : [];
  folders.forEach(removeFinishedRecording);
  workspace.transaction(() => {
    removeRows(workspace, items);
    for (const id of recordings) forgetCircumstances(workspace, id);
  });
  [...marks, ...ownMarks].forEach(discard);
  const keptBytes = new KeptFiles(workspace).removeUnused(new Set(keptFileUses(workspace).keys()), named);
  return bytes + keptBytes + shrinkDatabase(workspace);
}

/** Completes a removal that was cut short. One that cannot be completed now keeps its marks for the next time. */
export function finishRemovals(workspace: Workspace): void {
  try {
    if (removalMarks(workspace.folder).length > 0) removeForGood(workspace, []);
  } catch (error) {
    if (toFailure(error).code === 'internal') throw error;
  }
}
