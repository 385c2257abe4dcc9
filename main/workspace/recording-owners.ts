import type { Table } from '#app/api/workspace.ts';
import { READABLE_BODY } from './checked-table.ts';
import { isRecordingId, type Workspace } from './workspace.ts';

/** A document that names a recording, and so keeps it on the disk. */
export interface RecordingOwner {
  table: Table;
  id: string;
  /** The test that it is, or is a part of. */
  testId: string | null;
  isDeleted: boolean;
}

const OWNERS = `
  SELECT 'tests' AS source, tests.id, tests.id AS test, deleted_at, run.value ->> 'recordingId' AS recording
  FROM tests, json_each(${READABLE_BODY}, '$.runs') AS run
  UNION ALL
  SELECT 'issued_reports', report.id, body ->> 'testId', deleted_at, run.value ->> 'recordingId'
  FROM issued_reports AS report, json_each(${READABLE_BODY}, '$.state.test.runs') AS run
  UNION ALL
  SELECT 'deleted_runs', id, body ->> 'testId', deleted_at, body ->> '$.run.recordingId'
  FROM deleted_runs WHERE json_valid(body)
  UNION ALL
  SELECT 'deleted_recordings', id, NULL, deleted_at, id FROM deleted_recordings`;

/** By the ID of the recording. Read in SQL, so that a test that fails its schema keeps its data too. */
export function ownersOfRecordings(workspace: Workspace): Map<string, RecordingOwner[]> {
  const owners = new Map<string, RecordingOwner[]>();
  for (const { source, id, test, deleted_at: deletedAt, recording } of workspace.statement(OWNERS).all()) {
    if (!isRecordingId(String(recording))) continue;
    const owner = { table: source, id, testId: test, isDeleted: deletedAt !== null } as RecordingOwner;
    owners.set(String(recording), [...(owners.get(String(recording)) ?? []), owner]);
  }
  return owners;
}

/** Whether a recording is only among the deleted items, alone or with its run or test. */
export function isDeletedRecording(workspace: Workspace, id: string): boolean {
  const owners = ownersOfRecordings(workspace).get(id);
  return owners?.every(({ isDeleted }) => isDeleted) ?? false;
}
