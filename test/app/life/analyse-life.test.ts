import { describe, expect, test } from 'vitest';
import { analyseLife } from '#app/life/analyse-life.ts';
import { lifeStudySchema } from '#app/life/life-study.ts';
import { materialCurve } from '#app/life/material-curve.ts';
import { expectClose } from '#test/support/close-to.ts';
import { automotive, shockAbsorbers, sixtySprings } from './published-lives.ts';

const analyse = (specimens, rest) => analyseLife(lifeStudySchema.parse({ id: 'a', name: 'Study', specimens, ...rest }));

const batchOf = (batch, { failures = [], runouts = [] }, stress = '45 kgf/mm2') => [
  ...failures.map((cycles) => ({ batch, stress, cycles })),
  ...runouts.map((cycles) => ({ batch, stress, cycles, runout: true })),
];

describe('batch against batch', () => {
  test('single lives give ratios and a statement, not a fit', () => {
    const { groups, comparisons, curves } = analyse([
      ...batchOf('None', { failures: [66_000] }),
      ...batchOf('Steel', { failures: [104_000] }, '441.3 MPa'),
      ...batchOf('Polyacetal', { runouts: [219_000] }),
      ...batchOf('Rubber', { failures: [500_000] }, '300 MPa'),
    ]);
    expect(groups[0].weibull.problem).toContain('Too little data');
    expect(curves[0].fit.problem).toContain('Too little data');
    expectClose([comparisons[0].ratio, comparisons[1].ratio], [104 / 66, 219 / 66]);
    expect(comparisons).toMatchObject([
      { bounds: null },
      { finding: expect.stringContaining('At least') },
      { ratio: null, finding: expect.stringContaining('not tested at this level') },
    ]);
  });

  test("two fits give a ratio whose bounds combine R's bounds on each B10", () => {
    const specimens = [...batchOf('Car', automotive), ...batchOf('Shock', shockAbsorbers)];
    const [{ ratio, b10, finding }] = analyse(specimens, { referenceBatch: 'Shock' }).comparisons;
    const factor = Math.exp(Math.hypot(Math.log(39276.289 / 19170.0452), Math.log(17282.7645 / 13600.0347)));
    const b10Ratio = 19170.0452 / 13600.0347;
    expectClose([ratio, ...b10.bounds], [134651.037 / 27718.718, b10Ratio / factor, b10Ratio * factor], 1e-6);
    expect(finding).toBe('Longer life');
  });
});

test.each([
  ['every-specimen', 6700, 'pass'],
  ['every-specimen', 6701, 'fail'],
  ['b10', 13_600, 'pass'],
  ['b10', 13_601, 'fail'],
  ['b10-lower-bound', 10_702, 'pass'],
  ['b10-lower-bound', 10_703, 'fail'],
])('%s against %d is a %s', (criterion, requiredCycles, outcome) => {
  expect(analyse(batchOf('', shockAbsorbers), { criterion, requiredCycles }).groups[0].verdict.outcome).toBe(outcome);
});

test.each(['every-specimen', 'b10'])('an early run-out does not pass by %s', (criterion) => {
  const { groups } = analyse(batchOf('', { failures: [2e5], runouts: [5e4] }), { criterion, requiredCycles: 1e5 });
  expect(groups[0].verdict.outcome).toBe('undecided');
});

test('levels are fitted apart, and a required life holds at its own level', () => {
  const { groups } = analyse(sixtySprings, { requiredCycles: 2e5, requiredAtLevel: 850e6 });
  expect(groups.map(({ verdict }) => verdict?.outcome)).toEqual([
    undefined,
    undefined,
    'pass',
    ...Array(3).fill(undefined),
  ]);
  expect(analyse(sixtySprings, { requiredCycles: 2e5, requiredAtLevel: 1e6 }).notes.at(-1)).toContain('no verdict');
});

describe('a fitted curve for a material', () => {
  test("is R's line, 1.28 deviations down for 90 % survival, ending at the lowest stress that broke a specimen", () => {
    const { study, curves } = analyse(sixtySprings, { meanStress: '500 MPa' });
    const curve = materialCurve(study, curves[0], 0.1);
    const cycles = 1e6 * (812.83255 / 700) ** 14.7435649 * 10 ** (-1.2815516 * 0.2722417);
    expect(curve).toMatchObject({ name: 'Study (90 % survival)', amplitude: 700e6, mean: 500e6 });
    expectClose([curve.cycles, curves[0].lines[0].ends[1].cycles], [cycles, cycles], 1e-6);
  });

  test('needs the mean stress', () => {
    const { study, curves } = analyse(sixtySprings);
    expect(() => materialCurve(study, curves[0], 0.5)).toThrow('Enter the mean stress');
  });
});
