import type { TestAnalysis } from '#app/analysis/result.ts';
import { HISTORY_INTERVALS } from '#app/report/campaign/subject.ts';
import type { ReportSubject, Section } from '#app/report/options.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { springTitle } from '#app/springs/spring.ts';
import { runsOfKind } from '#app/views/runs/runs-of-kind.ts';
import type { History } from '#app/views/signals/history-table.ts';
import type { UnitSystem } from '#app/units/kinds.ts';
import type { Call } from '#main/base/call.ts';
import type { ServiceContext } from '#main/context/context.ts';
import type { ReportContent } from './tasks.ts';

interface Gathered {
  title: string;
  content: ReportContent;
}

async function gatherHistories(
  context: ServiceContext,
  testId: string,
  analysis: TestAnalysis,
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

async function gatherTest(
  context: ServiceContext,
  id: string,
  sections: readonly Section[],
  units: UnitSystem,
  call: Call,
): Promise<Gathered> {
  // Both read the test before anything else can run, so an edit cannot fall between them.
  const [test, analysis] = await Promise.all([
    context.call('tests.get', { id }),
    context.call('analysis.ofTest', { testId: id, units }, call),
  ]);
  const histories = sections.includes('histories') ? await gatherHistories(context, id, analysis, call) : [];
  return { title: test.title, content: { kind: 'test', test, analysis, histories } };
}

async function gatherDesign(context: ServiceContext, id: string, call: Call): Promise<Gathered> {
  const spring = await context.call('springs.get', { id });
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
  sections: readonly Section[],
  units: UnitSystem,
  call: Call,
): Promise<Gathered> {
  if (kind === 'test') return gatherTest(context, id, sections, units, call);
  if (kind === 'design') return gatherDesign(context, id, call);
  const study = await context.call('life.get', { id });
  return { title: study.name, content: { kind, study } };
}
