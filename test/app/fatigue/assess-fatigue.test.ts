import { describe, expect, test } from 'vitest';
import { assessFatigue } from '#app/fatigue/stress/assess-fatigue.ts';
import { expectClose } from '#test/support/close-to.ts';
import { assess, constantCycles, MPA, settingsWith } from './fixtures.ts';

const dutyCycle = [
  { run: 'Paved', share: '75 %' },
  { run: 'Pavé', share: 0.25 },
];

/** 100 N/mm and 0.1 MPa/N: each millimetre of stroke is 10 MPa at gauge 101. */
const response = {
  rate: 1e5,
  gauges: [
    { name: '101', stressPerLoad: 1e5, source: 'model' },
    { name: '102', stressPerLoad: 5e4, source: 'model' },
  ],
};

/** At gauge 101: Paved does 1e-6 in 2 km and 100 s, and Pavé 1e-5 in 0.5 km and 60 s. */
function assessRoads(rules, edit = () => undefined) {
  const settings = settingsWith(rules);
  const gauge = (name, amplitude, cycles) => ({
    name,
    fatigue: assess(constantCycles(0, amplitude, cycles), settings),
  });
  const runs = [
    { name: 'Paved', duration: 100, distance: 2000, gauges: [gauge('101', 200, 32), gauge('102', 100, 32)] },
    { name: 'Pavé', duration: 60, distance: 500, gauges: [gauge('101', 400, 10), gauge('102', 200, 10)] },
  ];
  edit(runs, gauge);
  return assessFatigue(settings, runs, response);
}

test('gives life in repeats, time and distance, and the worst gauge', () => {
  const { runs, worst, dutyCycle } = assessRoads({});
  const { repeats, time, distance, cycles } = runs[0].worst.life;
  expectClose([repeats, time, distance], [1e6, 1e8, 2e9]);
  expect(cycles).toBeNull();
  expect(worst).toMatchObject({ name: '101', run: 'Pavé' });
  expect(dutyCycle).toBeNull();
});

test('a static failure is worse than any damage, and has no life', () => {
  const {
    worst,
    dutyCycle: duty,
    bench,
  } = assessRoads(
    { dutyCycle, bench: { preload: 0, stroke: 0.04 } },
    (runs, gauge) => (runs[0].gauges[1] = gauge('102', 1600, 1)),
  );
  expect(worst).toMatchObject({ name: '102', staticFailure: true, life: null });
  expect(duty.worst).toMatchObject({ name: '102', life: null });
  expect(bench.problem).toContain('fails statically');
});

describe('a duty cycle', () => {
  test('mixes by distance: 375 passes of Paved and 500 of Pavé in 1000 km', () => {
    const { damage, life, damageShares } = assessRoads({ dutyCycle }).dutyCycle.worst;
    expectClose([damage, life.distance, life.time], [5.375e-3, 1e6 / 5.375e-3, 67_500 / 5.375e-3]);
    expectClose(damageShares, [0.375 / 5.375, 5 / 5.375]);
  });

  test('leaves out a gauge that died in one of its runs', () => {
    const duty = assessRoads({ dutyCycle }, (runs) => runs[1].gauges.shift()).dutyCycle;
    expect(duty).toMatchObject({ leftOut: ['101'], worst: { name: '102' } });
  });

  test.each([
    ['add up to 75 %', [dutyCycle[0]], undefined],
    ['"Gravel", which is not', [{ run: 'Gravel', share: 1 }], undefined],
    ['"Pavé" has no distance', dutyCycle, (runs) => (runs[1].distance = null)],
    ['Two runs are called "Paved"', dutyCycle, (runs) => (runs[1].name = 'Paved')],
  ])('says: %s', (message, mix, edit) => {
    expect(assessRoads({ dutyCycle: mix }, edit).dutyCycle.problem).toContain(message);
  });
});

describe('the rig test of equal damage', () => {
  const plan = (bench, rules) => assessRoads({ dutyCycle, bench, ...rules }).bench;

  test('gives the cycles for a stroke: 100 000 km is a damage of 0.5375, and ±40 mm is ±400 MPa', () => {
    const bench = plan({ preload: '5 kN', stroke: '40 mm', distance: '100000 km' });
    expectClose([bench.cycles, bench.minLoad, bench.maxLoad], [537_500, 1000, 9000]);
    expectClose([bench.matched.mean, bench.gauges[1].severity], [500 * MPA, 1]);
    expect(bench.warnings).toEqual([]);
  });

  test('gives the stroke for a number of cycles, with the preload as mean stress', () => {
    // The whole life in a million cycles needs ±400 MPa at zero mean, which is ±200 MPa at half the tensile strength.
    expectClose(plan({ preload: '7.5 kN', cycles: 1e6 }, { meanStress: 'goodman' }).stroke, 0.02);
  });

  test('warns when the rig would have to pull', () => {
    expect(plan({ preload: '1 kN', stroke: '40 mm' }).warnings[0]).toContain('past its free state');
  });

  test.each([
    ['tensile strength', { preload: '5 kN', cycles: 10 }, {}],
    ['longer stroke', { preload: '5 kN', stroke: '30 mm' }, { miner: 'original' }],
    ['fewer cycles', { preload: '5 kN', cycles: 1e7 }, { miner: 'original' }],
    ['Complete that first', { preload: '5 kN', cycles: 1e6 }, { dutyCycle: undefined }],
  ])('refuses with "%s"', (message, bench, rules) => {
    expect(plan(bench, rules).problem).toContain(message);
  });
});
