import { randomUUID } from 'node:crypto';
import type { testsCommands, TestSummary } from '#app/api/tests.ts';
import { reusedLayout } from '#app/campaign/edit-layout.ts';
import { unusedRunName } from '#app/campaign/edit-runs.ts';
import type { Run } from '#app/campaign/run.ts';
import { specifiedSettings } from '#app/campaign/specified-test.ts';
import { testSchema, type Test } from '#app/campaign/test.ts';
import { parseInput } from '#app/errors/parse-input.ts';
import { specimenSchema } from '#app/springs/specimen.ts';
import { springTitle } from '#app/springs/spring.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { snapshotSpring } from '#main/springs/snapshot.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import { openJob } from './open-job.ts';

function summaryOf({ id, title, createdAt, spring, specimen, gauges, runs }: Test): TestSummary {
  return {
    id,
    title,
    createdAt,
    springId: spring.id,
    spring: springTitle(spring),
    revision: spring.revision,
    specimenId: specimen?.id ?? null,
    specimen: specimen?.name ?? '',
    gauges: gauges.length,
    runs: runs.length,
  };
}

function withAdded(runs: readonly Run[], added: readonly Run[]): Run[] {
  return added.reduce((all, run) => [...all, { ...run, name: unusedRunName(all, run.name) }], [...runs]);
}

export function testsHandlers(context: ServiceContext): Handlers<typeof testsCommands> {
  const { workspace } = context;
  const tests = testsOf(workspace);
  const change = (id: string, edit: (stored: Test) => Test): Test =>
    workspace.transaction(() => tests.put(edit(tests.get(id))));

  return {
    'tests.list': ({ springId }) =>
      tests
        .list()
        .filter(({ spring }) => (springId ?? spring.id) === spring.id)
        .map(summaryOf)
        .reverse(),

    'tests.get': ({ id }) => tests.get(id),

    'tests.create': ({ title, springId, specimenId, layoutFrom, gauges }) => {
      const snapshot = snapshotSpring(workspace, springId);
      return tests.put(
        parseInput(testSchema, {
          id: randomUUID(),
          title,
          createdAt: new Date().toISOString(),
          ...snapshot,
          ...specifiedSettings(snapshot.spring),
          specimen: specimenId ? workspace.collection('specimens', specimenSchema).get(specimenId) : undefined,
          gauges: layoutFrom ? reusedLayout(tests.get(layoutFrom).gauges, false) : gauges,
        }),
      );
    },

    'tests.save': ({ test, knownRunIds }) =>
      change(test.id, (stored) => {
        const known = new Set([...knownRunIds, ...test.runs.map(({ id }) => id)]);
        const addedSince = stored.runs.filter(({ id }) => !known.has(id));
        return { ...test, runs: withAdded(test.runs, addedSince) };
      }),

    'tests.refreshSpring': ({ id }) =>
      change(id, ({ material, ...stored }) => ({ ...stored, ...snapshotSpring(workspace, stored.spring.id) })),

    'tests.openJob': ({ files }, call) => openJob(context, files, call),

    'tests.saveJob': async ({ id }, call) => {
      const test = tests.get(id);
      const { file, path } = context.files.reserve(`${test.title}.zip`);
      const { recordingsFolder } = workspace;
      return {
        file,
        warnings: await context.workers.run('campaign', 'writeJobPackage', { test, recordingsFolder, path }, call),
      };
    },

    'tests.remove': ({ id }) => tests.remove(id),
    'tests.restore': ({ id }) => tests.restore(id),

    'tests.addRun': ({ testId, run, gauges = [] }) =>
      change(testId, (stored) => ({
        ...stored,
        gauges: [...stored.gauges, ...gauges],
        runs: withAdded(stored.runs, [{ ...run, id: randomUUID() }]),
      })).runs.at(-1)!,
  };
}
