import { describe, expect, test } from 'vitest';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { expectClose } from '#test/support/close-to.ts';
import { analyse, gaugeAt, MPA, plainLeaf, series, staticRun, STEP_LOADS } from './support.ts';

const gauges = [
  gaugeAt('F1', 'front', 100),
  gaugeAt('F2', 'front', 200),
  gaugeAt('R1', 'rear', 100),
  gaugeAt('R2', 'rear', 300),
];
const exact = { F1: 0.18, F2: 0.12, R1: 0.2, R2: 0.12 };
const each = (run, key) => run.gauges.map((gauge) => gauge[key]);

test('each gauge stands beside the beam formula', async () => {
  const { run } = await analyse({ gauges, runs: [staticRun({ ...exact, F1: 0.198 })] });
  expectClose(each(run, 'stressPerLoad'), [1.98e5, 1.2e5, 2e5, 1.2e5]);
  expectClose(each(run, 'predictedStressPerLoad'), [1.8e5, 1.2e5, 2e5, 1.2e5]);
  expectClose(run.gauges[0].deviation, 0.1);
  expectClose(run.model.rmsError, 0.018 / Math.hypot(0.18, 0.12, 0.2, 0.12));
  expectClose(run.model.rate, 52_083.33, 1e-6);
  expect(run.model.methods.map(({ method }) => method)).toEqual(['tip-contact', 'development', 'sae', 'contact']);
  expect(run.loadSteps).toEqual([0, 250, 500, 750, 1000]);
  expect(run.sides).toMatchObject([{ short: { side: 'front', gauge: 'F1' }, long: { gauge: 'R1' } }]);
  expectClose(run.sides[0].ratio, 0.99);
});

test('the model is negative on the compression face, and silent in the clamp and across the leaf', async () => {
  const { run } = await analyse({
    design: { ...plainLeaf, clampLength: '100 mm' },
    gauges: [
      gaugeAt('Under', 'front', 100, { face: 'compression' }),
      gaugeAt('Clamped', 'front', 20),
      gaugeAt('Across', 'front', 100, { direction: '90°' }),
    ],
    runs: [staticRun({ Under: -0.18, Clamped: 0.1, Across: -0.054 })],
  });
  expect(each(run, 'predictedStressPerLoad')).toEqual([expect.closeTo(-1.8e5, 3), null, null]);
  expect(run.warnings).toEqual([]);
});

describe('a suspect gauge', () => {
  test.each([
    [-0.18, 'opposite sign'],
    [0.36, '2.0 times'],
    [0.09, '0.50 of'],
    [0.002, 'barely responds'],
  ])('that reads %d is pointed out, and kept from the RMS error', async (slope, words) => {
    const { run } = await analyse({ gauges, runs: [staticRun({ ...exact, F1: slope })] });
    expect(each(run, 'suspicion')).toEqual([expect.stringContaining(words), null, null, null]);
    expect(run.model.rmsError).toBeCloseTo(0, 9);
  });

  test('is not made of every gauge when all are off alike: that is one warning about the whole run', async () => {
    const { run } = await analyse({ gauges, runs: [staticRun({ F1: 0.36, F2: 0.24, R1: 0.4, R2: 0.24 })] });
    expect(each(run, 'suspicion')).toEqual([null, null, null, null]);
    expect(run.warnings).toEqual([expect.stringContaining('RMS stress error of the model is 100 %')]);
  });

  test('is not blamed for a load cell that reads negative', async () => {
    const negative = { Load: { unit: 'N', values: STEP_LOADS.map((load) => -load) } };
    const { run } = await analyse({ gauges, runs: [staticRun(exact, {}, negative)] });
    expectClose(run.gauges[0].stressPerLoad, -1.8e5);
    expect(run.warnings).toEqual([expect.stringContaining('load reads negative')]);
  });
});

describe('the effective clamp length', () => {
  test('follows from the rate', async () => {
    // Held over 80 mm, the halves are cantilevers of 360 and 560 mm, with E I = 1000 N·m².
    const compliance = (0.6 ** 2 * 0.36 ** 3 + 0.4 ** 2 * 0.56 ** 3) / 3000;
    const travel = { Travel: { unit: 'm', values: STEP_LOADS.map((load) => load * compliance) } };
    const { run } = await analyse({
      gauges,
      runs: [staticRun(exact, { displacement: { channel: 'Travel' } }, travel)],
    });
    expectClose(run.loadDeflection.rate, 1 / compliance);
    expect(run.model.clampFit).toMatchObject({ fittedTo: 'rate', length: expect.closeTo(0.08, 5) });
  });

  test('follows from the stresses of two leaves', async () => {
    // The tip of a short leaf of free length s under one of l takes (3 l − s) / (4 s) of the eye's load: 0.875 with
    // 450 and 300 mm, when 100 mm are held. The eye takes half of the load, and Z = 1000 mm³.
    const leaves = [0.5, 0.35].map((half) => ({ front: half, rear: half, width: 0.06, thickness: 0.01 }));
    const main = (at) => (0.5 * (500 - at - 0.875 * (350 - at))) / 1000;
    const second = (at) => (0.5 * 0.875 * (350 - at)) / 1000;
    const { run } = await analyse({
      design: { modulus: '200 GPa', clampLength: '40 mm', leaves },
      gauges: [gaugeAt('A', 'front', 120), gaugeAt('B', 'front', 250), gaugeAt('C', 'front', 120, { leaf: 2 })],
      runs: [staticRun({ A: main(120), B: main(250), C: second(120) })],
    });
    expect(run.model.clampFit).toMatchObject({ fittedTo: 'stresses', length: expect.closeTo(0.1, 3) });
  });

  test('is not made up where the stresses do not depend on it', async () => {
    const { run } = await analyse({ gauges, runs: [staticRun({ ...exact, F1: 0.185 })] });
    expect(run.model.clampFit).toBeNull();
  });
});

test('one leaf alone is solved as a beam of its own', async () => {
  const leaves = [{ ...plainLeaf.leaves[0], front: '700 mm', rear: '700 mm' }, plainLeaf.leaves[0]];
  const { run } = await analyse({
    design: { ...plainLeaf, leaves },
    gauges: [gaugeAt('Main', 'front', 100), gaugeAt('Second', 'front', 100, { leaf: 2 })],
    runs: [staticRun({ Second: 0.18 }, { leafAlone: 2 })],
  });
  expectClose(each(run, 'predictedStressPerLoad'), [1.8e5]);
  expect(run.leftOut).toMatchObject([{ name: 'Main', cause: 'not-recorded' }]);
});

test('the centre hole has the published spread, and shares of the highest stress away from it', async () => {
  const kgf = 9.80665 / 1000;
  const hole = (name, angle) => gaugeAt(name, 'front', 0, { holeAngle: `${angle}°` });
  const { run } = await analyse({
    gauges: [gauges[0], hole('Side', 90), hole('Ahead', 0)],
    runs: [staticRun({ F1: 0.18, Side: 135.45 * kgf, Ahead: -55.23 * kgf })],
  });
  const [{ spread, concentration, reference, gauges: round }] = run.centreHoles;
  expectClose([spread, concentration], [190.68 * 9.80665 * MPA, (135.45 * kgf) / 0.18]);
  expect([reference.name, ...round.map(({ name }) => name)]).toEqual(['F1', 'Ahead', 'Side']);
});

test('a ramp gives its slope through noise when the load is sampled more slowly than the gauge', async () => {
  const random = seededRandom(2);
  const loadAt = (time) => 1000 * (1 - Math.abs(1 - ((time / 5) % 2)));
  const channels = {
    F1: series(1730, (index) => 0.18 * loadAt(index / 100) + 0.5 * random.normal()),
    Load: { unit: 'kN', sampleRate: 10, values: series(173, (index) => loadAt(index / 10) / 1000) },
  };
  const { run } = await analyse({ gauges: [gauges[0]], runs: [staticRun({}, { channels })] });
  expectClose(run.gauges[0].stressPerLoad, 1.8e5, 1e-3);
  expect(run.gauges[0].hysteresis).toBeLessThan(0.005);
});

test.each([
  ['no load channel', { load: undefined }, {}, 'needs its load channel'],
  ['a constant load', {}, { Load: { unit: 'N', values: STEP_LOADS.map(() => 5) } }, 'never changes'],
  ['a load in millimetres', {}, { Load: { unit: 'mm', values: STEP_LOADS } }, 'wrong kind of unit'],
])('%s is a problem of the run', async (_, settings, channels, words) => {
  const { analysis } = await analyse({ gauges, runs: [staticRun(exact, settings, channels)] });
  expect(analysis.problems).toMatchObject([{ name: 'Steps', message: expect.stringContaining(words) }]);
});
