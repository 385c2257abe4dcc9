import { describe, expect, test } from 'vitest';
import { analyseLife } from '#app/life/analyse-life.ts';
import { lifeStudySchema } from '#app/life/life-study.ts';
import { materialCurve } from '#app/life/material-curve.ts';
import { expectClose } from '#test/support/close-to.ts';
import { livesAt, runoutsAtTheLimit } from './generated-lives.ts';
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

  test("two fits give a ratio whose bounds are a little wider than R's large-sample ones", () => {
    const specimens = [...batchOf('Car', automotive), ...batchOf('Shock', shockAbsorbers)];
    const [{ ratio, b10, finding }] = analyse(specimens, { referenceBatch: 'Shock' }).comparisons;
    const reach = Math.hypot(Math.log(39276.289 / 19170.0452), Math.log(17282.7645 / 13600.0347));
    expectClose([ratio, b10.ratio], [134651.037 / 27718.718, 19170.0452 / 13600.0347], 1e-6);
    const widening = Math.log(b10.bounds[1] / b10.bounds[0]) / (2 * reach);
    expect(widening).toBeGreaterThan(1);
    expect(widening).toBeLessThan(1.4);
    expect(finding).toBe('Longer life');
  });
});

test.each([
  ['every-specimen', 6700, 'pass'],
  ['every-specimen', 6701, 'fail'],
  ['b10', 13_600, 'pass'],
  ['b10', 13_601, 'fail'],
  ['b10-lower-bound', 9000, 'pass'],
  ['b10-lower-bound', 10_702, 'fail'],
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
  test("is R's median line, ending at the lowest stress that broke a specimen", () => {
    const analysis = analyse(sixtySprings, { meanStress: '500 MPa' });
    const curve = materialCurve(analysis, { batch: '', failedShare: 0.5 });
    expect(curve).toMatchObject({ name: 'Study (50 % survival)', amplitude: 700e6, mean: 500e6, survival: 0.5 });
    expect(curve.confidence).toBeUndefined();
    expectClose(curve.cycles, 1e6 * (812.83255 / 700) ** 14.7435649, 1e-6);
  });

  test('is the design line for 90 % survival, and says so', () => {
    const analysis = analyse(sixtySprings, { meanStress: '500 MPa' });
    const curve = materialCurve(analysis, { batch: '', failedShare: 0.1 });
    expect(curve).toMatchObject({ name: 'Study (90 % survival)', survival: 0.9, confidence: 0.95 });
    expectClose(curve.cycles, analysis.curves[0].lines[1].ends[1].cycles, 1e-6);
    expect(curve.cycles).toBeLessThan(0.8e6 * (812.83255 / 700) ** 14.7435649 * 10 ** (-1.2815516 * 0.2722417));
  });

  test('is not saved with a slope that run-outs have flattened', () => {
    const analysis = analyse(runoutsAtTheLimit, { meanStress: 0 });
    expect(() => materialCurve(analysis, { batch: '', failedShare: 0.5 })).toThrow('flatten the slope from 5.97');
  });

  test('needs the mean stress', () => {
    const analysis = analyse(sixtySprings);
    expect(() => materialCurve(analysis, { batch: '', failedShare: 0.5 })).toThrow('Enter the mean stress');
  });
});

describe('Weibayes judges a study in which nothing broke', () => {
  const required = { criterion: 'weibayes', requiredCycles: 1e5, shape: 3 };
  const verdictOf = (lives, rest) => analyse(batchOf('', lives), { ...required, ...rest }).groups[0].verdict.outcome;

  test('a test that is run as planned passes, and one a cycle shorter does not', () => {
    const { cycles } = analyse([], { ...required, plan: { specimens: 6 } }).plan;
    const runFor = (life) => verdictOf({ runouts: Array(6).fill(life) });
    expect([runFor(cycles), runFor(cycles - 1)]).toEqual(['pass', 'undecided']);
  });

  test('early failures fail it, and without a shape there is no verdict', () => {
    expect(verdictOf({ failures: [6e4, 9e4], runouts: [1e5] })).toBe('fail');
    expect(verdictOf({ runouts: [1e9] }, { shape: undefined })).toBe('undecided');
  });

  test('long run-outs do not outweigh an early failure that the shape cannot explain', () => {
    expect(verdictOf({ failures: [5e4], runouts: [1e7, 1e7] })).toBe('undecided');
    expect(verdictOf({ failures: [3e5], runouts: [4e5, 4e5, 4e5] })).toBe('pass');
  });

  test("a shape that the study's own lives rule out is noted", () => {
    expect(analyse(batchOf('', automotive), required).notes.join()).toContain('scatter more than the typed');
  });
});

describe('a curve with its knee', () => {
  const analysis = analyse(runoutsAtTheLimit, { meanStress: '500 MPa' });
  const curveFor = (failedShare, of = analysis) => materialCurve(of, { batch: '', failedShare, withKnee: true });

  test('has the slope of the failures, and its reference point at the limit', () => {
    const { name, slope, amplitude } = curveFor(0.5);
    expect(name).toBe('Study, with knee (50 % survival)');
    expect(Math.abs(slope - 6)).toBeLessThan(0.5);
    // One of five broke at 370 MPa, and three of five at 400 MPa.
    expect(Math.abs(amplitude - 392e6)).toBeLessThan(5e6);
  });

  test('is lower in both knee and life as a design line', () => {
    const [median, design] = [curveFor(0.5), curveFor(0.1)];
    expect(design.amplitude).toBeLessThan(370e6);
    expect(design.cycles * design.amplitude ** design.slope).toBeLessThan(
      0.5 * median.cycles * median.amplitude ** median.slope,
    );
  });

  test('is no design line when the tests prove no limit', () => {
    const few = analyse(livesAt({ 500: [100, 130], 400: [500, 2000], 380: [900], 360: [2000] }, 2000), {
      meanStress: 0,
    });
    expect(() => curveFor(0.1, few)).toThrow('prove no limit');
  });
});
