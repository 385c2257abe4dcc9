import { z } from 'zod';
import { withRunAt } from '#app/campaign/edit-runs.ts';
import { runSchema } from '#app/campaign/run-schema.ts';
import type { Run } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

const deletedRunSchema = z.strictObject({
  id: z.string(),
  testId: z.string(),
  /** For the list of deleted items. */
  name: z.string(),
  index: z.int(),
  run: runSchema,
});

/** Puts the runs that an edit takes from a test among the deleted items, and takes out those that it brings back. */
export function noteDeletedRuns(workspace: Workspace, before: Test, after: readonly Run[]): void {
  const deleted = workspace.collection('deleted_runs', deletedRunSchema);
  const isIn = (runs: readonly Run[], { id }: Run): boolean => runs.some((run) => run.id === id);
  before.runs.forEach((run, index) => {
    if (isIn(after, run)) return;
    deleted.put({ id: run.id, testId: before.id, name: `${run.name}, of ${before.title}`, index, run });
    deleted.remove(run.id);
  });
  for (const { id } of after.filter((run) => !isIn(before.runs, run))) forgetDeletedRun(workspace, id);
}

function forgetDeletedRun(workspace: Workspace, id: string): void {
  workspace.statement('DELETE FROM deleted_runs WHERE id = ?').run(id);
  workspace.changed('deleted_runs');
}

export function restoreRun(workspace: Workspace, id: string): void {
  const [deleted, tests] = [workspace.collection('deleted_runs', deletedRunSchema), testsOf(workspace)];
  workspace.transaction(() => {
    deleted.restore(id);
    const { testId, run, index } = deleted.get(id);
    const test = tests.find(testId);
    if (!test) throw new UserError(`The test of the run "${run.name}" is deleted too. Restore the test first.`);
    // A backup may have brought it back already.
    if (!test.runs.some((other) => other.id === id)) tests.put(withRunAt(test, run, index));
    forgetDeletedRun(workspace, id);
  });
}
