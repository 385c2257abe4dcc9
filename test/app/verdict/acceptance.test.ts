import { describe, expect, test } from 'vitest';
import { withAcceptances } from '#app/campaign/acceptance.ts';
import { siUnits } from '#app/units/display-units.ts';
import { outcomeView } from '#app/views/verdict/checks.ts';
import { acceptedLines, describeSpareAcceptance } from '#app/views/verdict/doubts.ts';
import { curve, dead, judged, onAll, road, steps, wave } from './bench.ts';

// With A dead, the model puts it at 1.1 times its true peak: 770 MPa, and a life of 5000 km / 1.1⁶ = 2822 km.
const word = {
  code: 'no-reading',
  run: 'Road',
  gauge: 'A',
  by: 'Test engineer',
  reason: 'Read 700 MPa on the first pass',
};
const withDeadA = (name = 'Road', seed = 0) => road(onAll(wave(), { A: dead, seed }), { name });
const fatigue = { curve: { ...curve, mean: '400 MPa' } };
const verdictOf = async (more) => (await judged({ run: withDeadA(), fatigue, ...more })).output.verdict;

describe('an acceptance without data', () => {
  test('gives a Pass that says so, and what it covers', async () => {
    const { verdict } = (await judged({ run: withDeadA(), accepted: [word] })).analysis;
    expect(outcomeView(verdict)).toMatchObject({
      name: 'Pass, with 1 accepted doubt',
      title: 'Pass, with 1 accepted doubt (limits on stress only)',
    });
    expect(acceptedLines(verdict, siUnits)).toEqual([
      expect.stringMatching(/could be 770 MPa\. Accepted by Test engineer: Read 700 MPa on the first pass\.$/),
    ]);
  });

  test('is unconditional, but only for its own doubt and never against a Fail', async () => {
    const outcomeOf = async (accepted, limits) =>
      (await verdictOf({ accepted: [{ ...word, ...accepted }], limits })).outcome;
    const limits = { maxStress: '600 MPa', minLifeDistance: '4000 km' };
    expect(await outcomeOf({}, limits)).toBe('pass');
    for (const other of [{ gauge: 'B' }, { gauge: undefined }, { run: 'Other' }, { code: 'stuck' }])
      expect(await outcomeOf(other, limits)).toBe('incomplete');
    expect(await outcomeOf({}, { maxStress: '500 MPa' })).toBe('fail');
  });
});

describe('an acceptance of what was shown', async () => {
  const [{ data }] = (await verdictOf()).doubts;
  const accepted = [{ ...word, data }];

  test.each([
    ['nothing changes', {}, 'pass'],
    ['the title and the notes change', { title: 'New', conditions: { notes: 'New' } }, 'pass'],
    ['the limit is widened', { limits: { maxStress: '760 MPa' } }, 'pass'],
    [
      'a limit is added that it does not touch',
      { limits: { maxStress: '750 MPa', minLifeDistance: '2000 km' } },
      'pass',
    ],
    ['the limit is tightened', { limits: { maxStress: '745 MPa' } }, 'incomplete'],
    ['it touches the life too', { limits: { maxStress: '750 MPa', minLifeDistance: '4000 km' } }, 'incomplete'],
    ['the run has new data', { run: withDeadA('Road', 5) }, 'incomplete'],
  ])('when %s', async (_, change, outcome) => {
    const verdict = await verdictOf({ accepted, ...change });
    expect(verdict.outcome).toBe(outcome);
    const who = { by: word.by, reason: word.reason };
    expect(verdict.doubts).toMatchObject([
      outcome === 'pass' ? { accepted: who, acceptedBefore: null } : { accepted: null, acceptedBefore: who },
    ]);
  });

  test('that does not say what it reached is shown to be confirmed again', async () => {
    const { outcome, gaps } = await verdictOf({ accepted: [{ ...word, data: data.slice(0, 8) }] });
    expect([outcome, gaps]).toEqual([
      'incomplete',
      [
        expect.stringContaining(
          'It was accepted by Test engineer: Read 700 MPa on the first pass. The data or a limit has changed',
        ),
      ],
    ]);
  });

  test('is kept and shown when its doubt is gone', async () => {
    const { verdict } = (await judged({ accepted })).analysis;
    expect(outcomeView(verdict).name).toBe('Pass');
    expect(verdict.spareAcceptances.map(describeSpareAcceptance)).toEqual([
      expect.stringMatching(/gauge A in run "Road".*by Test engineer/),
    ]);
  });

  test('is replaced by its confirmation, and the others stay', () => {
    const [other, confirmed] = [
      { ...word, gauge: 'B' },
      { ...word, data: 'new' },
    ];
    expect(withAcceptances([...accepted, other], structuredClone(accepted), confirmed)).toEqual([other, confirmed]);
  });
});

describe('one cause in several runs', async () => {
  const runs = [withDeadA('Paved', 1), withDeadA('Rough', 5)];
  const { doubts } = await verdictOf({ runs });
  const [{ code, run, gauge, data }] = doubts;
  const outcomeOf = async (accepted, more) => (await verdictOf({ runs, accepted, ...more })).outcome;

  test('is one doubt', () => {
    expect(doubts).toMatchObject([
      {
        run: null,
        runs: expect.arrayContaining(['Paved', 'Rough']),
        gauge: 'A',
        text: expect.stringMatching(/The same holds in run "/),
      },
    ]);
  });

  test('takes one acceptance, which holds for those runs and no further one', async () => {
    const accepted = [{ ...word, code, run, gauge, data }];
    expect(await outcomeOf(accepted)).toBe('pass');
    expect(await outcomeOf(accepted, { runs: runs.slice(1) })).toBe('pass');
    expect(await outcomeOf(accepted, { runs: [...runs, withDeadA('Cobbles', 9)] })).toBe('incomplete');
  });

  test('or one for each run', async () => {
    const each = runs.map(({ name }) => ({ ...word, run: name }));
    expect([await outcomeOf(each), await outcomeOf(each.slice(1))]).toEqual(['pass', 'incomplete']);
  });
});

test.each([
  [{ minRate: '50 N/mm', maxRate: '55 N/mm' }, 'Pass (rate only)', 'No limit is set on stress or life.'],
  [{ maxStress: '750 MPa', minRate: '50 N/mm' }, 'Pass (stress and rate only)', 'No limit is set on life.'],
  [{ maxStress: '750 MPa', minLifeRepeats: 100 }, 'Pass (stress and life)', 'Every limit that is set is met.'],
])('a Pass of %j says what it covers', async (limits, title, words) => {
  const { verdict } = (await judged({ runs: [road(), steps({ rate: 52 })], fatigue, limits })).analysis;
  expect(outcomeView(verdict)).toMatchObject({ title, meaning: expect.stringContaining(words) });
});
