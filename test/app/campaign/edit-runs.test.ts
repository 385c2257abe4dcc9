import { expect, test } from 'vitest';
import { unusedRunName, withoutRun, withRunAt } from '#app/campaign/edit-runs.ts';
import { withNamesFollowed } from '#app/campaign/follow-names.ts';

const [level, paved] = [
  { id: '1', name: 'Level', gaugeChannels: [], baseline: {} },
  { id: '2', name: 'Paved', gaugeChannels: [], baseline: { from: 'run', run: 'Level' } },
];
const tested = {
  gauges: [],
  runs: [level, paved],
  referenceRun: 'Level',
  fatigue: { dutyCycle: [{ run: 'Level', share: 1 }] },
};

test('a new name carries over to all that use the run', () => {
  const { runs, referenceRun, fatigue } = withNamesFollowed(tested, {
    ...tested,
    runs: tested.runs.map((run) => (run.id === level.id ? { ...run, name: 'Parked' } : run)),
  });
  expect([runs[1].baseline.run, referenceRun, fatigue.dutyCycle[0].run]).toEqual(['Parked', 'Parked', 'Parked']);
});

test('a deleted run leaves its name in a baseline, and goes back in its place', () => {
  const without = withoutRun(tested, '1');
  expect([without.runs, without.referenceRun]).toEqual([[paved], undefined]);
  expect(withRunAt(without, level, 0).runs).toEqual(tested.runs);
});

test('a taken name gets the next number', () => {
  expect(unusedRunName([paved, { name: 'Paved (2)' }], 'Paved')).toBe('Paved (3)');
});
