import { group, sum } from 'd3-array';
import { type DeletedItem, type DeletedKey, deletedKinds } from '#app/api/deleted.ts';
import { recordingBytes } from '#main/recordings/recording-folders.ts';
import { KeptFiles } from '#main/attachments/kept-files.ts';
import { keptFileUses } from '#main/attachments/attachment-store.ts';
import { isDeleted, keyOf, type Row } from '#main/workspace/checked-table.ts';
import { type Owners, ownersOfRecordings, type RecordingOwner } from '#main/workspace/recording-owners.ts';
import { nameOf } from '#main/workspace/row-names.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

/** The recordings that nothing but these items uses. A test takes its deleted runs and its issued reports with it. */
export function recordingsOnlyOf(owners: Owners, items: readonly Row[]): string[] {
  const keys = new Set(items.map(keyOf));
  const goes = (owner: RecordingOwner): boolean =>
    keys.has(keyOf(owner)) || keys.has(keyOf({ table: 'tests', id: String(owner.testId) }));
  return [...owners].filter(([, all]) => all.every(goes)).map(([id]) => id);
}

export function deletedRows(workspace: Workspace): Row[] {
  return Object.keys(deletedKinds).flatMap((table) =>
    workspace.table(table).all('deleted_at NOTNULL').filter(isDeleted),
  );
}

export function listDeleted(workspace: Workspace): DeletedItem[] {
  const owners = ownersOfRecordings(workspace);
  const kept = new KeptFiles(workspace);
  // What goes with an item is named by its first owner, or by that one's test.
  const recordings = group(
    [...owners].flatMap((entry) => [...new Set([entry[1][0]!.id, entry[1][0]!.testId])].map((id) => ({ id, entry }))),
    ({ id }) => id,
  );
  const files = group(
    [...keptFileUses(workspace)].flatMap(([sha256, users]) => users[0]!.map((id) => ({ id, sha256, users }))),
    ({ id }) => id,
  );
  const bytesOf = (row: Row): number =>
    sum(recordingsOnlyOf(new Map(recordings.get(row.id)?.map(({ entry }) => entry)), [row]), (id) =>
      recordingBytes(workspace.recordingFolder(id)),
    ) +
    sum(files.get(row.id) ?? [], ({ sha256, users }) =>
      users.every((ids) => ids.includes(row.id)) ? kept.sizeOf(sha256) : 0,
    );
  return deletedRows(workspace)
    .map((row) => ({
      table: row.table as DeletedKey['table'],
      id: row.id,
      name: row.isSound ? nameOf(row) : `${nameOf(row)} (damaged)`,
      deletedAt: String(row.values.deleted_at),
      bytes: bytesOf(row),
    }))
    .sort((a, b) => b.deletedAt.localeCompare(a.deletedAt));
}
