import type { Run } from '#app/campaign/run.ts';
import { testSchema, type Test } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Collection } from './collection.ts';
import type { Workspace } from './workspace.ts';

export function testsOf(workspace: Workspace): Collection<Test> {
  return workspace.collection('tests', testSchema);
}

export function runOf(test: Test, runId: string): Run {
  const run = test.runs.find(({ id }) => id === runId);
  if (run) return run;
  throw new UserError(`This run is no longer in the test "${test.title}": it was deleted.`, 'not-found');
}
