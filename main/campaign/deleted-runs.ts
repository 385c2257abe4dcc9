import { z } from 'zod';
import { withRunAt } from '#app/campaign/edit-runs.ts';
import { deletedRunRenamer } from '#app/campaign/follow-names.ts';
import { runSchema } from '#app/campaign/run-schema.ts';
import type { Run } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Collection } from '#main/workspace/collection.ts';
import { derivedId } from '#main/workspace/derived-id.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

const deletedRunSchema = z.strictObject({
  id: z.string(),
  testId: z.string(),
  /** For the list of deleted items. */
  name: z.string(),
  index: z.int(),
  run: runSchema,
  wasReference: z.boolean().optional(),
});

export function deletedRunsOf(workspace: Workspace): Collection<z.output<typeof deletedRunSchema>> {
  return workspace.collection('deleted_runs', deletedRunSchema);
}

/** Puts the runs that an edit takes from a test among the deleted items, and takes out those that it brings back. */
export function noteDeletedRuns(workspace: Workspace, before: Test, after: readonly Run[]): void {
  const deleted = deletedRunsOf(workspace);
  const isIn = (runs: readonly Run[], { id }: Run): boolean => runs.some((run) => run.id === id);
  // A test that was brought in as a copy has runs of the same IDs as the first.
  const keyOf = ({ id }: Run): string => {
    const [apart, holder] = [derivedId(id, before.id), deleted.entry(id)?.document?.testId ?? before.id];
    return holder !== before.id || deleted.entry(apart) ? apart : id;
  };
  before.runs.forEach((run, index) => {
    if (isIn(after, run)) return;
    const { id } = deleted.put({
      id: keyOf(run),
      testId: before.id,
      name: `${run.name}, of ${before.title}`,
      index,
      run,
      wasReference: before.referenceRun === run.name,
    });
    deleted.remove(id);
  });
  for (const run of after.filter((each) => !isIn(before.runs, each))) forgetDeletedRun(workspace, keyOf(run));
}

/** A deleted run follows the new names of gauges and runs, so that it fits its test when it is restored. */
export function renameInDeletedRuns(workspace: Workspace, before: Test, after: Test): void {
  const renamed = deletedRunRenamer(before, after);
  if (!renamed) return;
  for (const { row, document } of deletedRunsOf(workspace).everyEntry()) {
    if (document?.testId !== after.id) continue;
    workspace
      .table('deleted_runs')
      .write({ ...row.values, body: JSON.stringify({ ...document, run: renamed(document.run) }) });
  }
}

function forgetDeletedRun(workspace: Workspace, id: string): void {
  workspace.statement('DELETE FROM deleted_runs WHERE id = ?').run(id);
  workspace.changed('deleted_runs');
}

export function restoreRun(workspace: Workspace, id: string): void {
  const [deleted, tests] = [deletedRunsOf(workspace), testsOf(workspace)];
  workspace.transaction(() => {
    deleted.restore(id);
    const { testId, run, index, wasReference } = deleted.get(id);
    const test = tests.find(testId);
    if (!test) throw new UserError(`The test of the run "${run.name}" is deleted too. Restore the test first.`);
    // A backup may have brought it back already.
    if (!test.runs.some((other) => other.id === run.id)) tests.put(withRunAt(test, run, index, wasReference));
    forgetDeletedRun(workspace, id);
  });
}
