import { expect, test } from 'vitest';
import { unusedRunName, withoutRun, withRun, withRunAt } from '#app/campaign/edit-runs.ts';

const [level, paved] = [
  { id: '1', name: 'Level', baseline: {} },
  { id: '2', name: 'Paved', baseline: { from: 'run', run: 'Level' } },
];
const tested = { runs: [level, paved], referenceRun: 'Level', fatigue: { dutyCycle: [{ run: 'Level', share: 1 }] } };

test('a new name carries over to all that use the run', () => {
  const { runs, referenceRun, fatigue } = withRun(tested, { ...level, name: 'Parked' });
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
