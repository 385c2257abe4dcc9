import { hash } from 'node:crypto';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { ListedVerdict, TestSummary } from '#app/api/tests.ts';
import type { Run } from '#app/campaign/run.ts';
import { specimenName, type Test } from '#app/campaign/test.ts';
import { springTitle } from '#app/springs/spring.ts';
import { outcomeView } from '#app/views/verdict/checks.ts';
import type { Call } from '#main/base/call.ts';
import { toFailure } from '#main/base/failure.ts';
import { installation } from '#main/base/installation.ts';
import type { ServiceContext } from '#main/context/context.ts';
import type { Collection } from '#main/workspace/collection.ts';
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

/** A recording's folder changes when the recording is resumed, replaced or removed. */
function digestOfTest(workspace: Workspace, test: Test): string {
  const changedAt = ({ recordingId }: Run): number | undefined =>
    statSync(join(workspace.recordingsFolder, recordingId), { throwIfNoEntry: false })?.mtimeMs;
  return hash('sha256', JSON.stringify([installation.version, test, test.runs.map(changedAt)]));
}

function knownVerdict(workspace: Workspace, test: Test): ListedVerdict | null {
  if (Object.values(test.limits).every((limit) => limit === undefined)) {
    const { name, tone } = outcomeView({ outcome: 'no-limits', doubts: [], checks: [] });
    return { name, tone };
  }
  const known = verdictsOf(workspace).find(test.id);
  return known?.digest === digestOfTest(workspace, test) ? { name: known.name, tone: known.tone } : null;
}

export function listedTest(workspace: Workspace, test: Test): TestSummary {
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
