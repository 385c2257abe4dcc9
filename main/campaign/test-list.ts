import { hash } from 'node:crypto';
import { join } from 'node:path';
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
import type { Row } from '#main/workspace/checked-table.ts';
import type { Collection } from '#main/workspace/collection.ts';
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

function digestOfTest({ recordingsFolder }: Workspace, test: Test): string {
  const stamps = test.runs.map(({ recordingId }) => recordingStamp(join(recordingsFolder, recordingId)));
  return hash('sha256', JSON.stringify([buildDigest(), test, stamps]));
}

function knownVerdict(workspace: Workspace, test: Test): ListedVerdict | null {
  if (Object.values(test.limits).every((limit) => limit === undefined)) {
    const { name, tone } = outcomeView({ outcome: 'no-limits', doubts: [], checks: [] });
    return { name, tone };
  }
  // Where nothing can be written, damage that is found could not withdraw it.
  const known = workspace.obstacle ? undefined : verdictsOf(workspace).entry(test.id)?.document;
  return known && known.digest === digestOfTest(workspace, test) ? { name: known.name, tone: known.tone } : null;
}

function listedTest(workspace: Workspace, test: Test): TestSummary {
  const { id, title, createdAt, spring, specimen, conditions, gauges, runs } = test;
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
    verdict: knownVerdict(workspace, test),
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
    notes: 'Restore a backup or a daily copy',
  };
}

/** Newest first. A damaged test is marked, and counts as a spring's if what is left of it names that spring. */
export function listTests(workspace: Workspace, springId?: string): TestSummary[] {
  return testsOf(workspace)
    .entries()
    .flatMap(({ row, document: test }) => {
      if (test) return springId === undefined || springId === test.spring?.id ? listedTest(workspace, test) : [];
      return springId === undefined || String(row.values.body).includes(`"id":"${springId}"`) ? damagedTest(row) : [];
    })
    .reverse();
}

/** A verdict takes a whole analysis, so the list keeps it until the test changes. */
export async function judgeTest(context: ServiceContext, id: string, call: Call): Promise<ListedVerdict> {
  const digest = digestOfTest(context.workspace, testsOf(context.workspace).get(id));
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
