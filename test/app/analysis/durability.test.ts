import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { calcModels } from '#app/calc/models.ts';
import { amplitudeAtMean, equivalentAmplitude } from '#app/fatigue/stress/damage.ts';
import { KeptSamples } from '#app/fatigue/counting/kept-samples.ts';
import { fatigueSettingsSchema } from '#app/fatigue/settings.ts';
import { parseInput } from '#app/errors/parse-input.ts';
import { samplesOf } from '#app/recordings/samples.ts';
import { siUnits } from '#app/units/display-units.ts';
import { describeCurveInUse } from '#app/views/fatigue/describe-settings.ts';
import { lifeFigures } from '#app/views/fatigue/life-tables.ts';
import { warningsOf } from '#app/views/summary/notices.ts';
import { constantCycles } from '#test/app/fatigue/fixtures.ts';
import { expectClose } from '#test/support/close-to.ts';
import { analyse, gaugeAt, MPA, series } from './support.ts';

const curve = { amplitude: '400 MPa', cycles: 1e6, slope: 5 };
const estimate = { tensileStrength: '1450 MPa', roughness: '40 µm', thickness: '12 mm' };
const free = { baseline: { state: 'free' } };
const calc = (name, input) => calcModels.find((model) => model.name === name).calculate(input);

/** Gauge A takes 0.18 MPa for each newton, and B half of that. */
function roadTest(fatigue, runs, more = {}) {
  const face = more.face ?? 'tension';
  const sign = face === 'tension' ? 1 : -1;
  return analyse({
    gauges: [gaugeAt('A', 'front', 100, { face }), gaugeAt('B', 'front', 250)],
    runs: Object.entries(runs).map(([name, stresses]) => ({
      name,
      distance: '2 km',
      ...free,
      channels: {
        A: stresses.map((stress) => sign * stress),
        B: stresses.map((stress) => stress / 2),
        ...more.channels,
      },
    })),
    fatigue,
    limits: more.limits,
  });
}

describe('an estimated curve', () => {
  test('gives the life of the separate solution by the FKM rule, marked as an estimate', async () => {
    const { analysis } = await roadTest({ estimate }, { Road: constantCycles(300, 520, 10) });
    const { worst, settings } = analysis.fatigue;
    expectClose(10 / worst.damage, 213_671.814, 1e-6);
    expect(lifeFigures(worst).at(-1).label).toBe('Estimated life in distance');
    expect(describeCurveInUse(settings, siUnits)).toMatch(/^Estimate: ±471.7 MPa .* 50 % survival/);
  });

  test.each([
    [{ minLifeDistance: '1 km' }, 'incomplete'],
    [{ minLifeRepeats: 1 }, 'incomplete'],
    [{ maxStress: '1200 MPa' }, 'pass'],
  ])('leaves the limit %j %s, which a measured curve passes', async (limits, outcome) => {
    const runs = { Road: series(2000, (index) => 300 + 200 * Math.sin(index / 9.1) * Math.sin(index / 301)) };
    const verdictBy = async (fatigue) => (await roadTest(fatigue, runs, { limits })).analysis.verdict;
    const verdict = await verdictBy({ estimate });
    expect(verdict.outcome).toBe(outcome);
    expect([...verdict.doubts, ...verdict.notes].map(({ code }) => code)).toContain('estimated-curve');
    expect((await verdictBy({ curve })).outcome).toBe('pass');
  });

  test('takes its strength as the limit of a static failure', async () => {
    const { analysis } = await roadTest({ estimate }, { Road: constantCycles(1000, 500, 10) });
    expect(analysis.fatigue.worst.staticFailure).toBe(true);
  });

  test('reads back as it was saved, and follows an edit', () => {
    const saved = fatigueSettingsSchema.parse({ estimate });
    expect(fatigueSettingsSchema.parse(saved)).toEqual(saved);
    const edited = fatigueSettingsSchema.parse({ ...saved, estimate: { ...estimate, surfaceFactor: 1.2 } });
    expectClose(edited.curve.amplitude, 1.2 * saved.curve.amplitude);
  });
});

test('a survival probability shortens the life by the scatter of life', async () => {
  const { analysis } = await roadTest(
    { curve, survival: 0.9, logLifeDeviation: 0.2 },
    { Road: constantCycles(300, 200, 10) },
  );
  expectClose(10 / analysis.fatigue.worst.damage, 32e6 * 10 ** (-0.2 * 1.2815516), 1e-6);
  expect(describeCurveInUse(analysis.fatigue.settings, siUnits)).toContain('90 % survival');
});

test.each([
  [{}, 'curve: a value is needed'],
  [{ curve, estimate }, 'either a curve or an estimate'],
  [{ curve, survival: 0.9 }, 'logLifeDeviation: a value is needed'],
  [{ curve: { ...curve, survival: 0.9 }, survival: 0.9, logLifeDeviation: 0.2 }, 'applies to a median curve'],
  [
    { estimate: { ...estimate, survival: 0.9, logLifeDeviation: 0.2 }, survival: 0.9, logLifeDeviation: 0.2 },
    'median curve',
  ],
])('the settings %j are refused', (settings, message) => {
  expect(() => parseInput(fatigueSettingsSchema, settings)).toThrow(message);
});

test("the FKM rule's Haigh line is its inverse", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(1, 900), between(-1500, 1500), between(0, 0.9), (amplitude, mean, meanStressSensitivity) => {
      const rule = { meanStress: 'fkm', meanStressSensitivity };
      expectClose(amplitudeAtMean(equivalentAmplitude(amplitude, mean, rule), mean, rule), amplitude, 1e-9);
    }),
  );
});

describe('a block programme', () => {
  const roads = { Rough: constantCycles(450, 360, 10), Paved: constantCycles(360, 180, 20) };
  const dutyCycle = [
    { run: 'Rough', share: 0.25 },
    { run: 'Paved', share: 0.75 },
  ];
  const programme = { distance: '8000 km' };

  test.each(['tension', 'compression'])('pools the runs by their shares, on the %s face', async (face) => {
    const result = (await roadTest({ curve, dutyCycle, programme }, roads, { face })).analysis.fatigue.programme;
    // 1000 passes of the rough road and 3000 of the paved one, in ten passes of the programme.
    expect(result.blockCycles).toEqual([1000, 6000]);
    expectClose(result.blockPreloads, [2500, 2000], 1e-6);
    expectClose(result.blockStrokes, [2 / 52.08333, 1 / 52.08333], 1e-4);
    expectClose(
      [result.damage, result.rigTime, result.roadTime],
      [0.01 * 0.9 ** 5 + 0.06 * 0.45 ** 5, 70_000 / 3, 1440],
      1e-9,
    );
    expectClose(
      result.gauges.map(({ severity }) => severity),
      [1, 1],
      1e-6,
    );
  });

  test.each([
    [{ curve, programme }, 'Complete that first'],
    [{ curve, dutyCycle, programme, miner: 'original' }, 'no damage'],
    [{ curve, dutyCycle, programme, tensileStrength: '800 MPa' }, 'fails statically'],
  ])('says what stands in its way', async (fatigue, message) => {
    expect(warningsOf((await roadTest(fatigue, roads)).analysis).join()).toContain(message);
  });
});

describe('a drive', () => {
  const road = series(3000, (index) => 400 + 250 * Math.sin(index / 40) + 20 * Math.sin(index / 3));
  const driveOf = async (drive, stresses = road, channels = {}) =>
    (await roadTest({ curve, drive: { run: 'Road', ...drive } }, { Road: stresses }, { channels })).analysis.fatigue
      .drive;

  test('keeps the twelve large waves of a rippled road, and their damage at every gauge', async () => {
    const drive = await driveOf({ channels: ['Axle'] }, road, { Axle: { unit: 'mm', values: road } });
    expect(drive).toMatchObject({ gate: 0.25, samples: 3000, keptSamples: 2 * 12 + 2, warnings: [] });
    expectClose(
      drive.gauges.map(({ damageRetained }) => damageRetained),
      [1, 1],
      1e-3,
    );
  });

  test('warns of a gap, and of channels that miss the damage at the worst gauge', async () => {
    const unrelated = series(3000, (index) => (index === 7 ? NaN : Math.sin(index / 300)));
    const { warnings } = await driveOf({ channels: ['Axle'] }, road, { Axle: unrelated });
    expect(warnings).toEqual([
      expect.stringContaining('missing in "Axle"'),
      expect.stringContaining('gauge A, the worst'),
    ]);
  });

  test.each([
    [{ channels: ['C'] }, 'has no channel "C"'],
    [{ channels: ['A', 'Slow'] }, 'differ in length'],
    [{ channels: ['Empty'] }, 'no readings'],
    [{ channels: ['A'], run: 'Gone' }, 'not a counted run'],
  ])('%j is a problem', async (drive, message) => {
    expect((await driveOf(drive, road, { Slow: [1, 2, 3], Empty: road.map(() => NaN) })).problem).toContain(message);
  });

  test('reads any stretch of its kept samples across pages', () => {
    const all = samplesOf(series(40_000, (index) => index));
    const places = fc.uniqueArray(fc.nat(39_999), { maxLength: 40 });
    fc.assert(
      fc.property(places, fc.nat(45), fc.nat(45), (indices, start, count) => {
        const kept = new KeptSamples(all.length);
        for (const index of indices) kept.add(index);
        expect([...kept.of(all).read(start, count)]).toEqual(
          indices.toSorted((a, b) => a - b).slice(start, start + count),
        );
      }),
    );
  });
});

describe('strain-life in a test', () => {
  const strainLife = { tensileStrength: '1450 MPa', notchFactor: 1.6 };
  const road = series(40_000, (index) => 500 + 300 * Math.sin(index / 4) * Math.sin(index / 901));

  test.each(['tension', 'compression'])(
    'takes the total stress over the modulus as strain, on the %s face',
    async (face) => {
      const { run, analysis } = await roadTest({ curve, strainLife }, { Road: road }, { face });
      const { damage } = calc('strain-life', {
        ...strainLife,
        modulus: 200e9,
        strains: road.map((stress) => (stress * MPA) / 200e9),
      });
      expectClose(run.gauges[0].strainDamage, damage, 1e-9);
      expect(analysis.fatigue.strainLife.runs[0].worst).toMatchObject({ name: 'A', estimated: true });
    },
  );

  test('is absent unless asked for, and a refusal stops nothing else', async () => {
    const runs = { Road: constantCycles(300, 200, 10) };
    expect((await roadTest({ curve }, runs)).run.gauges[0]).not.toHaveProperty('strainDamage');
    const { run, analysis } = await roadTest({ curve, strainLife: { tensileStrength: '2400 MPa' } }, runs);
    expect(run.gauges[0]).toMatchObject({ strainDamage: null, damage: expect.closeTo(10 / 32e6, 12) });
    expect(warningsOf(analysis).join()).toContain('Strain-life at A, B: The tensile strength is too high');
  });
});
