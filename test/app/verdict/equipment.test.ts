import { expect, test } from 'vitest';
import { judged } from './bench.ts';

const [logger, cell] = ['Logger', 'Load cell'].map((name) => ({ name, due: '2026-05-31' }));
const verdictOf = async (settings) =>
  (await judged({ conditions: { date: '2026-06-01' }, ...settings })).analysis.verdict;

test('overdue equipment withholds a Pass, and accepting one item accepts no other', async () => {
  expect((await verdictOf({ equipment: [{ name: 'Ruler' }] })).outcome).toBe('pass');
  const { outcome, doubts } = await verdictOf({ equipment: [logger] });
  expect([outcome, doubts.map(({ code }) => code)]).toEqual(['incomplete', ['overdue']]);

  const accepted = [{ code: 'overdue', data: doubts[0].data, by: 'Lab head', reason: 'Found within tolerance' }];
  expect((await verdictOf({ accepted, equipment: [logger] })).outcome).toBe('pass');
  expect((await verdictOf({ accepted, equipment: [logger, cell] })).outcome).toBe('incomplete');
});
