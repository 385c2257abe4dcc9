import { hash } from 'node:crypto';
import { join } from 'node:path';
import { group } from 'd3-array';
import { z } from 'zod';
import type { ListedVerdict, TestSummary } from '#app/api/tests.ts';
import { specimenName, type Test } from '#app/campaign/test.ts';
import { springTitle } from '#app/springs/spring.ts';
import { outcomeView } from '#app/views/verdict/checks.ts';
import type { Call } from '#main/base/call.ts';
import { buildDigest } from '#main/base/build-digest.ts';
import { toFailure } from '#main/base/failure.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { recordingStamp } from '#main/recordings/found-damage.ts';
import { isDeleted, type Row } from '#main/workspace/checked-table.ts';
import type { Collection } from '#main/workspace/collection.ts';
import { derivedRows } from '#main/workspace/derived-rows.ts';
import { fieldsOf, nameOf } from '#main/workspace/row-names.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

const rememberedSchema = z.strictObject({
  id: z.string(),
  /** Of the test, its recordings and the program that gave the verdict. */
  digest: z.string(),
  name: z.string(),
  tone: z.enum(['good', 'danger', 'warning', 'neutral']),
});

const verdictsOf = (workspace: Workspace): Collection<z.output<typeof rememberedSchema>> =>
  workspace.collection('test_verdicts', rememberedSchema);

/** What a test's line needs of it, to say whether the verdict that was stored still holds. */
interface Grounds {
  digest: string;
  recordingIds: string[];
}

const groundsOf = (test: Test): Grounds => ({
  digest: hash('sha256', JSON.stringify(test)),
  recordingIds: test.runs.map(({ recordingId }) => recordingId),
});

function digestOf({ recordingsFolder }: Workspace, { digest, recordingIds }: Grounds): string {
  return hash(
    'sha256',
    [buildDigest(), digest, ...recordingIds.map((id) => recordingStamp(join(recordingsFolder, id)))].join(),
  );
}

function verdictWithoutLimits({ limits }: Test): ListedVerdict | null {
  if (Object.values(limits).some((limit) => limit !== undefined)) return null;
  const { name, tone } = outcomeView({ outcome: 'no-limits', doubts: [], checks: [] });
  return { name, tone };
}

function listedTest(test: Test): TestSummary {
  const { id, title, createdAt, spring, material, specimen, conditions, gauges, runs } = test;
  const { batch, heat, supplier, treatment } = specimen ?? {};
  return {
    id,
    title,
    createdAt,
    springId: spring?.id ?? null,
    spring: spring ? springTitle(spring) : '',
    revision: spring?.revision ?? null,
    specimenId: specimen?.id ?? null,
    specimen: specimenName(test) ?? '',
    date: conditions.date ?? '',
    operator: conditions.operator ?? '',
    notes: conditions.notes ?? '',
    keywords: [spring?.customer, material?.name, batch, heat, supplier, treatment].flatMap((word) => word || []),
    verdict: verdictWithoutLimits(test),
    gauges: gauges.length,
    runs: runs.length,
  };
}

function damagedTest(row: Row): TestSummary {
  return {
    ...{
      id: row.id,
      title: nameOf(row),
      createdAt: String(fieldsOf(row).createdAt),
      date: 'Unknown',
      operator: '',
      gauges: 0,
      runs: 0,
    },
    ...{ springId: null, spring: '', revision: null, specimenId: null, specimen: '' },
    verdict: { name: 'Damaged', tone: 'danger' },
    keywords: [],
    notes: 'Restore a backup or a daily copy',
  };
}

/** A damaged test has no grounds, and counts as a spring's if what is left of it names that spring. */
function lineOf(
  row: Row,
  workspace: Workspace,
): { line: TestSummary; grounds?: Grounds; remains?: string } | undefined {
  if (isDeleted(row)) return undefined;
  const { document: test } = testsOf(workspace).read(row);
  return test
    ? { line: listedTest(test), grounds: groundsOf(test) }
    : { line: damagedTest(row), remains: String(row.values.body) };
}

const linesOf = derivedRows('tests', lineOf);
const storedVerdicts = derivedRows('test_verdicts', (row, workspace) => verdictsOf(workspace).read(row).document);
const reportNumbers = derivedRows('issued_reports', (row) => {
  const { testId, number } = fieldsOf(row);
  return { testId, number: String(number) };
});

/** Newest first. A damaged test is marked. */
export function listTests(workspace: Workspace, springId?: string): TestSummary[] {
  const lost = workspace
    .table('tests')
    .damagedUnlessChecked()
    .filter(({ values }) => values.id === undefined);
  // Where nothing can be written, damage that is found could not withdraw one.
  const verdicts = new Map((workspace.obstacle ? [] : storedVerdicts(workspace)).map((known) => [known?.id, known]));
  const reports = group(reportNumbers(workspace), ({ testId }) => testId);
  return [...linesOf(workspace), ...lost.map((row) => lineOf(row, workspace))]
    .filter((each) => each !== undefined)
    .filter(
      ({ line, remains }) =>
        springId === undefined || springId === line.springId || remains?.includes(`"id":"${springId}"`),
    )
    .map(({ line, grounds }) => {
      const known = verdicts.get(line.id);
      const holds = !line.verdict && known && grounds && known.digest === digestOf(workspace, grounds);
      const keywords = [...line.keywords, ...(reports.get(line.id) ?? []).map(({ number }) => number)];
      return { ...line, keywords, ...(holds && { verdict: { name: known.name, tone: known.tone } }) };
    })
    .reverse();
}

/** A verdict takes a whole analysis, so the list keeps it until the test changes. */
export async function judgeTest(context: ServiceContext, id: string, call: Call): Promise<ListedVerdict> {
  const digest = digestOf(context.workspace, groundsOf(testsOf(context.workspace).get(id)));
  const { verdict, runs, problems } = await context.call('analysis.ofTest', { testId: id }, call);
  const { title: name, tone } = outcomeView(verdict);
  // Neither lasts: a recording grows, and what stopped a run from being read may pass.
  if (problems.length > 0 || runs.some(({ isLive }) => isLive)) return { name, tone };
  try {
    if (!context.workspace.obstacle) verdictsOf(context.workspace).put({ id, digest, name, tone });
  } catch (error) {
    if (toFailure(error).code !== 'storage') throw error;
  }
  return { name, tone };
}
