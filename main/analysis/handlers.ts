import { withoutCurves } from '#app/analysis/curves.ts';
import type { StepOutput } from '#app/analysis/steps/steps.ts';
import type { analysisCommands } from '#app/api/analysis.ts';
import { gaugePlan } from '#app/campaign/channels/channel-plan.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { runOf, testsOf } from '#main/workspace/test-store.ts';
import { Analyser } from './analyser.ts';
import { StepQueue } from './step-queue.ts';

export function analysisHandlers(context: ServiceContext): Handlers<typeof analysisCommands> {
  const tests = testsOf(context.workspace);
  const analyser = new Analyser(context);
  return {
    'analysis.ofTest': ({ testId, edited, units }, call) => analyser.analyse(edited ?? tests.get(testId), call, units),

    'analysis.figures': async ({ testId, edited, units }, call) =>
      withoutCurves(await analyser.analyse(edited ?? tests.get(testId), call, units)),

    'analysis.curves': async ({ gauges, edited, withSpectra }, call) => {
      const ofTests = [...Map.groupBy(gauges, ({ testId }) => testId)].map(([id, keys]) =>
        analyser.curves(edited?.id === id ? edited : tests.get(id), keys, withSpectra, call),
      );
      return (await Promise.all(ofTests)).flat();
    },

    'analysis.stressesAt': async ({ testId, runId, gauges: names, time }, { signal }) => {
      const test = tests.get(testId);
      const run = runOf(test, runId);
      const info = analyser.recordingInfo(run.recordingId);
      const gauges = test.gauges.filter(({ name }) => names.includes(name));
      const input = { plans: gauges.map((gauge) => gaugePlan(test, run, gauge, info)), time };
      const { output } = await new StepQueue(context, signal).run({ name: 'valuesAt', input });
      const stresses = output as StepOutput<'valuesAt'>;
      return gauges.map(({ name }, index) => ({ name, stress: stresses[index]! }));
    },
  };
}
