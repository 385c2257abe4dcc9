import { expect, test } from 'vitest';
import { faultsOf, warningsOf } from '#app/views/summary/notices.ts';
import { expectClose } from '#test/support/close-to.ts';
import { openServices } from '#test/support/services.ts';

test('the example gives back what it was generated with, and is added only once', async () => {
  const services = openServices();
  const { testId } = await services.call('workspace.addExample', undefined);
  const listed = await services.call('tests.list', {});
  await services.call('workspace.addExample', undefined);
  expect(await services.call('tests.list', {})).toEqual(listed);

  const road = await services.call('analysis.ofTest', { testId });
  const runNamed = (name) => road.runs.find((run) => run.name === name);
  expect([faultsOf(road), warningsOf(road), road.verdict.doubts]).toEqual([[], [], []]);
  expect(road.verdict.notes.map(({ code, run, gauge }) => [code, gauge ?? run])).toEqual([
    ['no-reading', '212'],
    ['outside-duty-cycle', 'Pavé, bumper'],
  ]);
  expect(road.runs.every(({ source }) => source.kind === 'generated')).toBe(true);
  expectClose(runNamed('Paved').gauges[0].dominantFrequency, 12, 0.05);
  expectClose(runNamed('Pavé, bumper').gauges[0].dominantFrequency, 14, 0.05);
  const { model, loadDeflection } = runNamed('Static steps');
  expectClose([model.clampFit.length, loadDeflection.friction], [0.08, 0.02 * 5000], 0.02);

  const [leaf] = (await services.call('analysis.ofTest', { testId: 'example-main-leaf-test' })).runs;
  expect(leaf.gauges.filter(({ suspicion }) => suspicion).map(({ name }) => name)).toEqual(['111']);
  expectClose(leaf.centreHoles[0].concentration, 1.6, 0.05);
});
