import { max } from 'd3-array';
import { z } from 'zod';
import { UserError } from '#app/errors/user-error.ts';
import { isSameNumber, type Issue } from '#app/records/issued-report.ts';
import type { Collection } from '#main/workspace/collection.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { issuedReportsOf } from './record-store.ts';

const REGISTER_ID = 'report-numbers';
const registerSchema = z.strictObject({ id: z.string(), numbers: z.array(z.string()) });

/** Outlasts a test that is removed for good, since a customer still has its report. */
function registerOf(workspace: Workspace): Collection<z.output<typeof registerSchema>> {
  return workspace.collection('settings', registerSchema);
}

const issuedHere = (workspace: Workspace): string[] => registerOf(workspace).find(REGISTER_ID)?.numbers ?? [];

/** Those of reports that came from another workstation, and then this one's own in order. */
export function usedNumbers(workspace: Workspace): string[] {
  const rows = workspace.statement("SELECT body ->> 'number' AS number FROM issued_reports ORDER BY rowid").all();
  return [...rows.map(({ number }) => String(number)), ...issuedHere(workspace)];
}

/** The revision that a test's report gets under this number. Another test's number is refused. */
export function nextRevision(workspace: Workspace, testId: string, number: string): Pick<Issue, 'number' | 'revision'> {
  const reports = issuedReportsOf(workspace);
  const own = reports.where('testId', testId).find((report) => isSameNumber(report.number, number));
  // A copy of the test may have gone on under the same number.
  if (own)
    return { number: own.number, revision: max(reports.where('number', own.number), ({ revision }) => revision)! + 1 };
  if (!usedNumbers(workspace).some((used) => isSameNumber(used, number))) return { number, revision: 1 };
  throw new UserError(
    `The number ${number} has been used for the report of another test. Give another number.`,
    'conflict',
  );
}

export function registerNumber(workspace: Workspace, number: string): void {
  registerOf(workspace).put({ id: REGISTER_ID, numbers: [...new Set([...issuedHere(workspace), number])] });
}
