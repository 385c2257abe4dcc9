import { withCurves } from '#app/analysis/curves.ts';
import type { JudgedTest } from '#app/verdict/result.ts';
import type { TestState } from '#app/attachments/issued-report.ts';
import { ownersOf } from '#app/attachments/photograph.ts';
import { HISTORY_INTERVALS } from '#app/report/campaign/subject.ts';
import type { ReportOptions, ReportSubject, Section } from '#app/report/options.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { springTitle } from '#app/springs/spring.ts';
import type { UnitSystem } from '#app/units/kinds.ts';
import type { TestWithAnalysis } from '#app/views/compare/compared-runs.ts';
import { testState } from '#app/views/records/test-state.ts';
import { widestGauge } from '#app/views/runs/dynamic-run.ts';
import { runsOfKind } from '#app/views/runs/runs-of-kind.ts';
import type { History } from '#app/views/signals/history-plots.ts';
import type { Call } from '#main/base/call.ts';
import { stageOf } from '#main/base/progress.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import { gatherBatch } from './gather-batch.ts';
import { gatherTraces } from './gather-traces.ts';
import type { ReportContent } from './tasks.ts';

/** With nothing left to a default. */
export type Options = ReportOptions & { sections: readonly Section[]; units: UnitSystem };

interface Gathered {
  title: string;
  content: ReportContent;
}

async function gatherHistories(
  context: ServiceContext,
  testId: string,
  analysis: JudgedTest,
  { signal }: Call,
): Promise<History[]> {
  return Promise.all(
    runsOfKind(analysis, 'dynamic').map(async ({ id: runId, gauges }) => {
      const traces = gauges.map(async ({ name }) => {
        const request = { testId, runId, signal: { gauge: name }, processed: true, columns: HISTORY_INTERVALS };
        return { name, trace: await context.call('recordings.trace', request, { signal }) };
      });
      return { runId, gauges: await Promise.all(traces) };
    }),
  );
}

async function testWithAnalysis(
  context: ServiceContext,
  id: string,
  units: UnitSystem,
  call: Call,
): Promise<TestWithAnalysis> {
  // Both read the test before anything else can run, so an edit cannot fall between them.
  const [test, analysis] = await Promise.all([
    context.call('tests.get', { id }),
    context.call('analysis.ofTest', { testId: id, units }, call),
  ]);
  return { test, analysis };
}

/** Each once, without those that have been deleted. */
export async function testsWithAnalyses(
  context: ServiceContext,
  testIds: readonly string[],
  units: UnitSystem,
  call: Call,
): Promise<TestWithAnalysis[]> {
  const ids = [...new Set(testIds)].filter((id) => testsOf(context.workspace).find(id));
  const tests: TestWithAnalysis[] = [];
  for (const [index, id] of ids.entries())
    tests.push(await testWithAnalysis(context, id, units, stageOf(call, index / ids.length, (index + 1) / ids.length)));
  return tests;
}

/** The full report draws each run's at its widest gauge. */
async function withSpectra(
  context: ServiceContext,
  { test, analysis }: TestWithAnalysis,
  { signal }: Call,
): Promise<TestWithAnalysis['analysis']> {
  const gauges = runsOfKind(analysis, 'dynamic').flatMap((run) => {
    const gauge = widestGauge(run)?.name;
    return gauge === undefined ? [] : { testId: test.id, runId: run.id, gauge };
  });
  return withCurves(
    analysis,
    await context.call('analysis.curves', { gauges, edited: test, withSpectra: true }, { signal }),
  );
}

export async function gatherTest(
  context: ServiceContext,
  id: string,
  { length, sections, units, lifeStudyId, formId }: Options,
  call: Call,
): Promise<Gathered & { state: TestState }> {
  const judged = await testWithAnalysis(context, id, units, call);
  const { test } = judged;
  const analysis = length === 'full' && !formId ? await withSpectra(context, judged, call) : judged.analysis;
  const hasHistories = length === 'full' && !formId && sections.includes('histories');
  const histories = hasHistories ? await gatherHistories(context, id, analysis, call) : [];
  const traces = await gatherTraces(context, test, analysis, call);
  const attached = await context.call('photographs.list', { owners: ownersOf(test) });
  const photographs = await Promise.all(
    (sections.includes('photographs') && !formId ? attached : []).map(
      async ({ id, caption, picture: { width, height } }) => ({
        caption,
        width,
        height,
        jpeg: await context.call('photographs.picture', { id }),
      }),
    ),
  );
  const lifeStudy = lifeStudyId === undefined ? undefined : await context.call('life.get', { id: lifeStudyId });
  const file = formId === undefined ? undefined : await context.call('forms.file', { id: formId });
  const form = file && { name: file.name, path: context.files.pathOf(file) };
  return {
    title: test.title,
    content: { kind: 'test', test, analysis, length, histories, traces, photographs, lifeStudy, form },
    state: testState(test, analysis, attached),
  };
}

async function gatherDesign(context: ServiceContext, id: string, call: Call): Promise<Gathered> {
  const spring = context.keepers.spring.read(id);
  const material = (await context.call('materials.list', undefined)).find((each) => each.id === spring.materialId);
  // Only an air spring's curves show what its tests measured.
  const listed = packOf(spring) ? [] : await context.call('tests.list', { springId: id });
  const tests = await Promise.all(
    listed.map(async (test) => ({
      id: test.id,
      revision: test.revision!,
      analysis: await context.call('analysis.ofTest', { testId: test.id }, call),
    })),
  );
  return { title: springTitle(spring), content: { kind: 'design', spring, material, tests } };
}

/** Collects what a report shows, through the same commands as the screens. */
export async function gather(
  context: ServiceContext,
  { kind, id }: ReportSubject,
  options: Options,
  call: Call,
): Promise<Gathered> {
  if (kind === 'test') return gatherTest(context, id, options, call);
  if (kind === 'batch') return gatherBatch(context, id);
  if (kind === 'design') return gatherDesign(context, id, call);
  const study = await context.call('life.get', { id });
  return { title: study.name, content: { kind, study } };
}
