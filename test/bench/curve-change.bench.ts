// How long the screen waits for new lives after an edit of the S-N curve, against analysing the same test afresh.
import { Services } from '#main/services/services.ts';
import { saveTest } from '#test/support/edit.ts';
import { benchFolder, medianMs, report } from './measure.ts';

const services = new Services(benchFolder());
const { testId } = await services.call('workspace.addExample', undefined);
const test = await services.call('tests.get', { id: testId });

let edits = 0;
/** Each edit is one that has not been made before, so that no answer comes from the cache. */
function afterEdit(edit) {
  return medianMs(async () => {
    await saveTest(services.call, { ...test, ...edit(1 + ++edits / 100) });
    await services.call('analysis.ofTest', { testId });
  });
}

const { fatigue, spring } = test;
const withCurve = (factor) => ({ fatigue: { ...fatigue, curve: { ...fatigue.curve, slope: 5 * factor } } });
const withModulus = (factor) => ({ spring: { ...spring, design: { ...spring.design, modulus: 200e9 * factor } } });
const baseline = await afterEdit(withModulus);
const against = { baseline, baselineName: 'analysing the whole test again' };
report('New curve, 28 gauges in each of five runs', { value: await afterEdit(withCurve), ...against });
const oneRun = (factor) => ({ ...withCurve(factor), runs: test.runs.slice(0, 1).map(({ baseline, ...run }) => run) });
report('New curve, 28 gauges in one run', {
  value: await afterEdit(oneRun),
  ...against,
  most: 100,
});
await services.close();
