import { z } from 'zod';
import type { Table } from '#app/api/workspace.ts';
import { isDeleted } from './checked-table.ts';
import type { Collection } from './collection.ts';
import { derivedRows } from './derived-rows.ts';
import { fieldsOf } from './row-names.ts';
import { isRecordingId, type Workspace } from './workspace.ts';

/** A document that names a recording, and so keeps it on the disk. */
export interface RecordingOwner {
  table: Table;
  id: string;
  /** The test that it is, or is a part of. */
  testId: string | null;
  isDeleted: boolean;
}

const deletedRecordingSchema = z.strictObject({ id: z.string(), name: z.string() });

export function deletedRecordingsOf(workspace: Workspace): Collection<z.output<typeof deletedRecordingSchema>> {
  return workspace.collection('deleted_recordings', deletedRecordingSchema);
}

type Named = { recordingId?: unknown } | null | undefined;

/** What may be there. They are read without their schemas, so that a test that fails its own keeps its data too. */
interface Fields {
  testId?: string;
  runs?: Named[];
  run?: Named;
  state?: { test?: { runs?: Named[] } };
}

type Use = { recordingId: string; owner: RecordingOwner };

function usesIn(
  table: Table,
  runsOf: (fields: Fields, id: string) => Named | Named[],
): (workspace: Workspace) => readonly Use[][] {
  return derivedRows(table, (row) => {
    const [{ id }, fields] = [row, fieldsOf(row) as Fields];
    const owner = { table, id, testId: table === 'tests' ? id : (fields.testId ?? null), isDeleted: isDeleted(row) };
    const ids = [runsOf(fields, id)].flat().map((run) => run?.recordingId);
    return ids.flatMap((recordingId) =>
      typeof recordingId === 'string' && isRecordingId(recordingId) ? { recordingId, owner } : [],
    );
  });
}

const sources = [
  usesIn('tests', ({ runs }) => runs),
  usesIn('issued_reports', ({ state }) => state?.test?.runs),
  usesIn('deleted_runs', ({ run }) => run),
  usesIn('deleted_recordings', (_, recordingId) => ({ recordingId })),
];

export type Owners = ReadonlyMap<string, readonly RecordingOwner[]>;

const latest = new WeakMap<Workspace, { uses: unknown[]; owners: Owners }>();

/** By the ID of the recording. */
export function ownersOfRecordings(workspace: Workspace): Owners {
  const uses = sources.map((source) => source(workspace));
  const known = latest.get(workspace);
  if (known?.uses.every((each, at) => each === uses[at])) return known.owners;
  const owners = new Map<string, RecordingOwner[]>();
  for (const { recordingId, owner } of uses.flat(2))
    owners.set(recordingId, [...(owners.get(recordingId) ?? []), owner]);
  latest.set(workspace, { uses, owners });
  return owners;
}

/** Whether a recording is only among the deleted items, alone or with its run or test. */
export function isDeletedRecording(workspace: Workspace, id: string): boolean {
  const owners = ownersOfRecordings(workspace).get(id);
  return owners?.every(({ isDeleted }) => isDeleted) ?? false;
}
