// Parts of one recording, cuts, speed and calculated channels, on signals whose figures can be worked out by hand.
import { describe, expect, test } from 'vitest';
import { bendingAndAxial, gaugesReadAlike, wheelForce } from '#app/views/signals/offered-channels.ts';
import {
  A,
  B,
  codesOf,
  curve,
  dead,
  from,
  judged,
  LENGTH,
  noisy,
  onAll,
  road,
  steps,
  times,
  wave,
  withLoad,
} from '#test/app/verdict/bench.ts';
import { rigRecord, rigRun } from '#test/app/fatigue/rig-lab.ts';
import { expectClose } from '#test/support/close-to.ts';
import { MPA, series } from './support.ts';

/** 30 s at 2 Hz about 400 MPa, with an amplitude for each 10 s. */
const thirds = (...amplitudes) => onAll(wave((index) => amplitudes[Math.floor(index / 1000)]));
const part = (channels, name, start, end, more) =>
  road(channels, { name, distance: 10 * (end - start), processing: { window: { start, end } }, ...more });
const cut = (start, end) => ({ processing: { cuts: [{ start, end, reason: 'Kerb' }] } });
const life = (limit, dutyCycle) => ({
  fatigue: { curve: { ...curve, mean: '400 MPa' }, dutyCycle },
  limits: { minLifeDistance: limit },
});
const verdictOf = async (settings) => (await judged(settings)).output.verdict;

describe('runs of one recording', () => {
  const day = thirds(100, 400, 200);

  test('time that another run analyses raises no doubt, and time in no run does', async () => {
    const runs = [part(day, 'First', 0, 9.99), part(day, 'Rough', 10, 19.99), part(day, 'Last', 20, 30)];
    expect(await codesOf({ runs, limits: { maxStress: '810 MPa' } })).toEqual([]);
    for (const kept of [[0], [2], [0, 2]]) {
      const { outcome, gaps } = await verdictOf({ runs: kept.map((index) => runs[index]) });
      expect([outcome, gaps.join()]).toEqual(['incomplete', expect.stringContaining('without the time window')]);
    }
  });

  test.each([
    ['drift', (value) => value - 60, { limits: { maxStress: '790 MPa' } }],
    ['loose', (value) => 400 + 0.8 * (value - 400), { limits: { maxStress: '790 MPa' } }],
  ])('a gauge that changes between two runs, and stays so, is a doubt: %s', async (code, change, settings) => {
    const runsOf = (changed) => {
      const channels = { ...day, A: changed(day.A) };
      return [part(channels, 'First', 0, 9.99), part(channels, 'Rough', 10, 19.99), part(channels, 'Last', 20, 30)];
    };
    // Without a model, which would show that A reads low.
    const codes = (changed) => codesOf({ design: null, runs: runsOf(changed), ...settings }, ['doubts']);
    expect(await codes(from(1000, change))).toEqual([code]);
    expect(await codes(from(1000, (value, index) => (index < 2000 ? change(value) : value)))).not.toContain(code);
  });

  test('a peak in no run that is cut flat has no bound', async () => {
    const channels = { ...day, A: day.A.map((value) => Math.min(value, 720)) };
    const runs = [part(channels, 'First', 0, 9.99), part(channels, 'Last', 20, 30)];
    const { outcome, gaps } = await verdictOf({ runs });
    expect([outcome, gaps.join()]).toEqual(['incomplete', expect.stringContaining('cut flat')]);
  });

  test('a run of another kind in which the vehicle drives is a doubt for the life', async () => {
    const channels = { ...thirds(100, 20, 100), Speed: { unit: 'm/s', values: wave(0, 10) } };
    const parked = { kind: 'rest', distance: undefined, speed: { channel: 'Speed' } };
    const runs = [part(channels, 'Road', 0, 9.99), part(channels, 'Parked', 10, 19.99, parked)];
    expect(await codesOf({ runs, ...life('100 km') }, ['doubts'])).toContain('wrong-kind');
  });

  test('a long stop does not thin out the damage of a road that is in no run', async () => {
    // 10 s of ±200 MPa over 100 m last 57 000 km. With 2 s of ±300 MPa that is under 21 000 km.
    const values = wave((index) => (index < 1000 ? 200 : index < 1200 ? 300 : 0), 400, 50, 30_000);
    const runs = [part(onAll(values), 'Road', 0, 9.99)];
    expect((await verdictOf({ runs, ...life('30000 km') })).outcome).toBe('incomplete');
    expect((await verdictOf({ runs, ...life('8000 km') })).outcome).toBe('pass');
  });

  test('time beside a run without a share counts for the runs that have one', async () => {
    const channels = thirds(100, 100, 300);
    const runs = [part(channels, 'Road', 0, 9.99), part(channels, 'Transfer', 10, 19.99)];
    const duty = [
      { run: 'Road', share: 1 },
      { run: 'Transfer', share: 0 },
    ];
    expect(await codesOf({ runs, ...life('100000 km', duty) }, ['doubts'])).toContain('processing');
  });

  test('a logger that pauses between two roads has sampled each evenly', async () => {
    const clock = series(LENGTH, (index) => index / 100 + (index < 1500 ? 0 : 600));
    const channels = Object.fromEntries(
      Object.entries(onAll()).map(([name, values]) => [name, { values, times: clock }]),
    );
    const { run } = await judged({ run: part(channels, 'Late', 600, 640, { distance: undefined }) });
    expect([run.warnings, run.start]).toEqual([[], 615]);
    expectClose(run.duration, 15);
  });

  test('windows that overlap cannot count the cycles of a rig twice', async () => {
    const whole = rigRun(rigRecord({ cycles: 100 }));
    const { duration } = (await judged({ gauges: [A], design: null, run: whole })).run;
    const share = (name, start, end) => ({
      ...whole,
      name,
      processing: { window: { start: start * duration, end: end * duration } },
    });
    const runs = [share('Morning', 0, 0.6), share('Noon', 0.4, 1)];
    const { outcome, doubts } = await verdictOf({ gauges: [A], design: null, runs, limits: { minCycles: 110 } });
    expect([outcome, doubts.map(({ code }) => code)]).toEqual(['incomplete', expect.arrayContaining(['overlap'])]);
  });
});

describe('a cut', () => {
  const channels = thirds(300, 400, 300);

  test('joins what is on either side, and leaves out its time', async () => {
    const { run, output } = await judged({ run: road(channels, cut(10, 19.99)), ...life('1 km') });
    const spliced = Object.fromEntries(
      Object.entries(channels).map(([name, values]) => [name, values.toSpliced(1000, 1000)]),
    );
    const plain = (await judged({ run: road(spliced), ...life('1 km') })).run;
    for (const key of [
      'minStress',
      'maxStress',
      'meanStress',
      'cycles',
      'damage',
      'samples',
      'missing',
      'dominantFrequency',
    ])
      expectClose(run.gauges[0][key], plain.gauges[0][key]);
    expectClose([run.duration, run.gauges[0].cycles], [20, 40]);
    expect(output.runs[0].cuts).toEqual([{ start: 10, end: 19.99, reason: 'Kerb' }]);
    expect(output.runs[0].processing).toEqual(['Cut from 10 s to 19.99 s: Kerb']);
  });

  test('cannot hide an overload, unless another run analyses it', async () => {
    const { outcome, gaps } = await verdictOf({ run: road(channels, cut(10, 19.99)) });
    expect([outcome, gaps.join()]).toEqual(['incomplete', expect.stringContaining('without the cuts')]);
    const runs = [road(channels, cut(10, 19.99)), part(channels, 'Kerb', 10, 19.99)];
    expect(await codesOf({ runs, limits: { maxStress: '810 MPa' } })).toEqual([]);
  });

  test('leaves no Pass that rests on a distance which may have been typed before it', async () => {
    // 40 cycles last 7500 km in 300 m, and 5000 km in the 200 m that are left of them.
    const run = road(onAll(), cut(10, 19.99));
    expect(await codesOf({ run, ...life('6000 km') }, ['doubts'])).toEqual(['distance']);
    expect((await verdictOf({ run, ...life('4000 km') })).outcome).toBe('pass');
  });

  test('takes a dropout with it, and its joint is no fault', async () => {
    const lost = onAll(wave(), { all: (values) => values.fill(NaN, 1010, 1500) });
    expect(await codesOf({ run: road(lost, cut(10, 15.24)) })).toEqual([]);
  });

  test('that misses the run is named, and one that takes all of it is refused', async () => {
    expect((await judged({ run: road(channels, cut(100, 120)) })).run.warnings.join()).toMatch(
      /cut from 100 s holds no sample/,
    );
    expect((await judged({ run: road(channels, cut(0, 40)) })).run.leftOut[0].message).toMatch(/leave no sample/);
  });
});

describe('the speed', () => {
  const driven = async (Speed, more) =>
    (await judged({ run: road({ ...onAll(), Speed }, { distance: undefined, speed: { channel: 'Speed' }, ...more }) }))
      .run;
  const steady = (unit, value) => ({ unit, values: series(LENGTH, () => value) });

  test.each([
    ['km/h', 36, 300],
    ['mph', 50, 670.56],
    ['m/s', -10, 300],
  ])('in %s gives the distance', async (unit, value, distance) => {
    expectClose((await driven(steady(unit, value))).distance, distance);
  });

  test('counts only the analysed time, at any rate of its own, and under any filter', async () => {
    // v = t, so 5 s to 25 s are 300 m, of which 10 s to 15 s are 62.5 m.
    const ramp = { unit: 'm/s', sampleRate: 1, values: series(30, (second) => second) };
    const processing = { window: { start: 5, end: 25 }, ...cut(10, 15).processing, lowPass: { cutoff: 20 } };
    const { distance, duration } = await driven(ramp, { processing });
    expect(distance).toBeCloseTo(237.5, 0);
    expect(duration).toBeCloseTo(15, 1);
  });

  test('is bridged where it is missing or wild, and gives none if it says too little', async () => {
    const { values } = steady('km/h', 36);
    expectClose((await driven({ unit: 'km/h', values: values.with(7, 6553.5).fill(NaN, 1000, 1400) })).distance, 300);
    for (const useless of [steady('km/h', 0), steady('m/s', 90), { unit: 'km/h', values: values.fill(NaN, 1000) }]) {
      const { distance, warnings } = await driven(useless);
      expect([distance, warnings.join()]).toEqual([null, expect.stringContaining('The speed gives no distance')]);
    }
  });

  test('gives way to a typed distance', async () => {
    const { distance, distanceBySpeed } = await driven(steady('m/s', 10), { distance: '290 m' });
    expectClose([distance, distanceBySpeed], [290, 300]);
  });
});

describe('a calculated channel', () => {
  const strain = (values, more) => ({ unit: 'µε', values: values.map((stress) => 5 * stress), ...more });
  const pair = (change = (values) => values) => ({
    Top: strain(noisy(wave(), 1)),
    Bottom: strain(change(noisy(times(-0.9)(wave()), 2))),
  });
  const calculated = [{ name: 'A', formula: '([Top] - [Bottom]) / 2', unit: 'µε' }];
  const ofPair = (channels, more) => ({ gauges: [A], calculated, run: road(channels, more) });

  test('is read by a gauge, from the zero of each input, and is printed with its formula', async () => {
    const { run, output } = await judged(ofPair(pair(), { zeros: [{ channel: 'Top', reading: 100 }] }));
    expect(run.gauges[0].maxStress / MPA).toBeCloseTo(0.95 * 700 - 10, 1);
    expect(output.runs[0].gauges[0].calibration).toBe('calculated as ([Top] - [Bottom]) / 2, recorded in µε');
  });

  test('has the times of its fastest input', async () => {
    const Bottom = { unit: 'µε', sampleRate: 1, values: series(21, (second) => -100 * second) };
    const { samples, missing, maxStress } = (
      await judged({ ...ofPair({ Bottom, Top: strain(wave(1, 100)) }), gauges: [{ ...A, health: 'use' }] })
    ).run.gauges[0];
    expect([samples, missing]).toEqual([2001, 999]);
    expectClose(maxStress, ((101 + 400) / 2) * MPA);
  });

  test.each([
    ['dies', from(1500, () => 0)],
    ['is dead', dead],
    ['is clipped', (values) => values.map((value) => Math.max(value, -450))],
    ['comes loose', from(1500, (value) => 0.5 * value)],
  ])('does not pass when an input that no gauge reads %s', async (_, change) => {
    const settings = (channels) => ({ ...ofPair(channels), limits: { maxStress: '720 MPa' } });
    expect((await verdictOf(settings(pair()))).outcome).toBe('pass');
    const { verdict, runs } = (await judged(settings(pair(change)))).output;
    expect(verdict.outcome).toBe('incomplete');
    expect([...verdict.gaps, ...runs[0].warnings].join()).toContain('calculated from channel Bottom');
  });

  test('says so when its inputs are in different units', async () => {
    const { Top, Bottom } = pair(times(0.001));
    const { warnings } = (await judged(ofPair({ Top, Bottom: { ...Bottom, unit: 'mm/m' } }))).run;
    expect(warnings.join()).toContain('from readings in µε and in mm/m');
  });

  test('is no witness for its inputs', async () => {
    const copies = [
      { name: 'B', formula: '0.75 * [A]', unit: 'MPa' },
      { name: 'Force', formula: '[A] / 0.24', unit: 'N' },
    ];
    const { run } = await judged({
      gauges: [A, B],
      calculated: copies,
      run: road({ A: noisy(wave()) }, { load: { channel: 'Force' } }),
    });
    expect(run.gauges.map(({ health }) => health.witnesses)).toEqual([[], []]);
  });

  test('cannot be the load that a rate or the model is judged by', async () => {
    const run = steps({ rate: 52.083, load: { channel: 'Force' } });
    const settings = {
      calculated: [{ name: 'Force', formula: '[A] / 0.24', unit: 'N' }],
      limits: { minRate: '50 N/mm' },
    };
    expect((await verdictOf({ ...settings, run })).gaps.join()).toMatch(/load.* is calculated from the gauges/);
  });

  test('is not offered for a gauge that has another channel in one run', async () => {
    const gaugeChannels = [
      { gauge: 'A', channel: 'B' },
      { gauge: 'B', channel: 'A' },
    ];
    const { analysis } = await judged({ runs: [steps(), road(onAll(), { gaugeChannels })] });
    expect(gaugesReadAlike(analysis).map(({ name }) => name)).toEqual(['C']);
  });

  test('for bending, axial strain and wheel force is offered with the calibration of each gauge', async () => {
    const gauges = [A, { ...B, calibration: { method: 'unit', gain: 2, reversed: true } }];
    const halved = steps({ changes: { B: times(-0.5) } });
    const measured = (await judged({ gauges, run: halved })).run.gauges;
    const offered = [...bendingAndAxial(...measured, 200e9), wheelForce(measured)];
    const run = road(onAll(wave(), { B: times(-0.5) }), { load: { channel: 'Wheel force' } });
    const derived = ['Bending A', 'Axial A'].map((name) => ({ name }));
    const result = (await judged({ gauges: [...gauges, ...derived], calculated: offered, run })).run;
    expect(result.gauges.slice(2).map(({ maxStress }) => Math.round(maxStress / MPA / 0.5) * 0.5)).toEqual([
      87.5, 612.5,
    ]);
    expect(result.transducers[0].max).toBeCloseTo(700 / 0.24, 0);
  });
});

test('the load is counted like a gauge', async () => {
  const { output } = await judged({ run: withLoad(road()) });
  const { cycles, maxRange } = output.runs[0].transducers[0].counted;
  expect([cycles, Math.round(maxRange)]).toEqual([60, 2500]);
});
