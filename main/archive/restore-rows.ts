import { isDeepStrictEqual } from 'node:util';
import { EQUIPMENT_ID } from '#app/campaign/equipment.ts';
import type { Test } from '#app/campaign/test.ts';
import { noteDeletedRuns } from '#main/campaign/deleted-runs.ts';
import { SpringStore } from '#main/springs/spring-store.ts';
import { keyOf, type Row } from '#main/workspace/checked-table.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { damagedRows } from './check-workspace.ts';

/** What a restore does to one row. With no `after`, it is a damaged row that the backup cannot mend. */
export interface Change {
  before?: Row | undefined;
  after?: Row | undefined;
  /** Of a test that can be read on both sides. */
  test?: { before: Test; after: Test } | undefined;
}

export const rowOf = ({ before, after }: Change): Row => (after ?? before)!;

/** All settings but the lab's own are the state of the rig. Its zeros and unsaved load steps must stay the present ones. */
export const isStateOfRig = ({ table, id }: Row): boolean =>
  table === 'settings' && id !== 'settings' && id !== EQUIPMENT_ID;

/** Goes through every table. `unreadable` are the rows that are damaged in the backup, and that the workspace lacks. */
export function changesFrom(source: Workspace, workspace: Workspace): { changes: Change[]; unreadable: Row[] } {
  const damaged = new Map(damagedRows(workspace).map((row) => [keyOf(row), row]));
  const spoilt = new Map(damagedRows(source).map((row) => [keyOf(row), row]));
  const own = (row: Row): Row | undefined => damaged.get(keyOf(row)) ?? workspace.table(row.table).find(row.id);
  const testOf = ({ table, id }: Row): Change['test'] => {
    if (table !== 'tests') return undefined;
    const before = testsOf(workspace).entry(id)?.document;
    const after = before && testsOf(source).entry(id)?.document;
    return after && { before, after };
  };
  const sound = source.tables.flatMap((table) => table.all()).filter((row) => !spoilt.has(keyOf(row)));
  const changes = sound.flatMap((after): Change[] => {
    const before = own(after);
    const stays = before?.isSound && (isStateOfRig(after) || isDeepStrictEqual(before.values, after.values));
    return stays ? [] : [{ before, after, test: testOf(after) }];
  });
  const unreadable = [...spoilt.values()].filter((row) => !own(row)?.isSound);
  for (const change of changes) damaged.delete(keyOf(rowOf(change)));
  return { changes: [...changes, ...[...damaged.values()].map((before) => ({ before }))], unreadable };
}

/** Call it in a transaction. The runs that a test loses go to the deleted items. */
export function applyChanges(workspace: Workspace, changes: readonly Change[]): void {
  for (const { before, after } of changes) {
    if (after) workspace.table(after.table).write(after.values);
    else workspace.table(before!.table).erase(before!.id);
  }
  for (const { test } of changes) if (test) noteDeletedRuns(workspace, test.before, test.after.runs);
  new SpringStore(workspace).alignIndex();
}
