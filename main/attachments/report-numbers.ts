// Every revision that is issued here is in a register, which outlasts its test, since a customer still has the report.
// The register is both in the database, for backups, and in a file, for when an earlier database takes its place.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { max } from 'd3-array';
import { z } from 'zod';
import { UserError } from '#app/errors/user-error.ts';
import { isSameNumber, type Issue } from '#app/attachments/issued-report.ts';
import { toFailure } from '#main/base/failure.ts';
import { checkedJson, parseCheckedJson } from '#main/files/checked-json.ts';
import { renameDurably } from '#main/base/disk.ts';
import type { Collection } from '#main/workspace/collection.ts';
import { REGISTER_FILE } from '#main/workspace/layout.ts';
import { rowDamage } from '#main/workspace/row-names.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

const givenSchema = z.object({ id: z.string(), number: z.string(), revision: z.int(), testId: z.string().optional() });
type Given = z.output<typeof givenSchema>;
type Revision = Pick<Issue, 'number' | 'revision'>;

const registerOf = (workspace: Workspace): Collection<Given> => workspace.collection('report_numbers', givenSchema);

/** Undefined when the file is missing or damaged. */
export function filedNumbers(folder: string): Given[] | undefined {
  try {
    const stored = parseCheckedJson(readFileSync(join(folder, REGISTER_FILE), 'utf8'));
    return z.object({ issued: givenSchema.array() }).parse(stored?.content).issued;
  } catch {
    return undefined;
  }
}

function without(all: readonly Given[], known: readonly Given[]): Given[] {
  const ids = new Set(known.map(({ id }) => id));
  return all.filter(({ id }) => !ids.has(id));
}

/** Those of reports that came from another workstation, and then this one's own in order. */
function allGiven(workspace: Workspace): Given[] {
  const [damaged] = workspace.table('issued_reports').damagedUnlessChecked();
  if (damaged) throw rowDamage(damaged);
  const reports = workspace.statement(
    `SELECT id, body ->> 'number' AS number, body ->> 'revision' AS revision, body ->> 'testId' AS testId
     FROM issued_reports ORDER BY rowid`,
  );
  const stored = registerOf(workspace).list();
  return [...(reports.all() as Given[]), ...stored, ...without(filedNumbers(workspace.folder) ?? [], stored)];
}

export function usedNumbers(workspace: Workspace): string[] {
  return allGiven(workspace).map(({ number }) => number);
}

/** The revision that a test's report gets under this number. Another test's number is refused. */
export function nextRevision(workspace: Workspace, testId: string, number: string): Revision {
  const earlier = allGiven(workspace).filter((given) => isSameNumber(given.number, number));
  if (earlier.length === 0) return { number, revision: 1 };
  const own = earlier.find((given) => given.testId === testId);
  // A copy of the test may have gone on under the same number.
  if (own) return { number: own.number, revision: max(earlier, ({ revision }) => revision)! + 1 };
  throw new UserError(
    `The number ${number} has been used for the report of another test or batch. Give another number.`,
    'conflict',
  );
}

/** Call it in the transaction that stores the report, and `alignRegister` after that. */
export function registerNumber(workspace: Workspace, testId: string, { number, revision }: Revision): void {
  registerOf(workspace).put({ id: `${number} ${revision}`, number, revision, testId });
}

/** Gives the database and the file what only the other has. On a disk that takes no more, that is left for next time. */
export function alignRegister(workspace: Workspace): void {
  const [register, path] = [registerOf(workspace), join(workspace.folder, REGISTER_FILE)];
  const stored = (): Given[] => register.entries().flatMap(({ document }) => document ?? []);
  const filed = (): Given[] => filedNumbers(workspace.folder) ?? [];
  if (isDeepStrictEqual(stored(), filed())) return;
  try {
    workspace.transaction(() => {
      for (const given of without(filed(), stored())) register.put(given);
      writeFileSync(`${path}.new`, checkedJson({ issued: stored() }), { flush: true });
      renameDurably(`${path}.new`, path);
    });
  } catch (error) {
    if (toFailure(error).code !== 'storage') throw error;
  }
}
