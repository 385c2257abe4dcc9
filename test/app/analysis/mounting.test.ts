import { expect, test } from 'vitest';
import { curvesAt } from '#app/analysis/model/model-curves.ts';
import { specifiedSettings } from '#app/campaign/specified-test.ts';
import { parseJob } from '#app/job/job.ts';
import { frictionStatement } from '#app/views/runs/static-run.ts';
import { pickup } from '#test/app/springs/installed/springs.ts';
import { expectClose } from '#test/support/close-to.ts';
import { analyse, gaugeAt, MPA, staticRun, STEP_LOADS } from './support.ts';

const steps = (peak, more = {}, channels = {}) =>
  staticRun({ A: 0.075 * (peak / 1000) }, more, {
    Load: { unit: 'N', values: STEP_LOADS.map((load) => (load * peak) / 1000) },
    ...channels,
  });
const onPickup = (settings, peak = 7000, design = pickup()) =>
  analyse({ design, gauges: [gaugeAt('A', 'front', 100)], runs: [steps(peak)], ...settings });

test('on its shackle, the map has the known stresses of the installed spring', async () => {
  const { run } = await onPickup({ mounting: 'shackle' });
  const curves = curvesAt(run.modelCurves, 7000, false);
  const peakOf = (leaf) =>
    Math.max(...curves.flatMap((curve) => (curve.leaf === leaf ? curve.points.map(({ stress }) => stress) : [])));
  expectClose(
    [1, 2, 3, 4, 5].map(peakOf),
    [546.163, 605.137, 607.801, 626.8, 802.982].map((each) => each * MPA),
    1e-3,
  );
  expect(run.model.methods.map(({ method }) => method)).toEqual([
    'installed-shackle',
    'tip-contact',
    'development',
    'sae',
    'contact',
  ]);
  expectClose(run.model.rate, 7000 / 0.111121, 1e-4);
});

test('without a mounting, or for a leaf alone, the model is the own method of the spring', async () => {
  expect((await onPickup({})).run.model.method).toBe('tip-contact');
  const { run } = await onPickup({ mounting: 'shackle', runs: [steps(500, { leafAlone: 1 })] });
  expect([run.model.method, run.modelCurves.method]).toEqual(['tip-contact', 'tip-contact']);
});

test.for([
  ['a load past a snap-through', 30_000, pickup(), /snaps through/],
  ['a spring without a shackle', 7000, pickup({}, { shackle: undefined }), /has no shackle/],
])('%s keeps the readings, says why, and does not pass the model', async ([, peak, design, reason]) => {
  const { run, analysis } = await onPickup({ mounting: 'shackle', limits: { maxModelError: 0.05 } }, peak, design);
  expect(run.gauges).toHaveLength(1);
  expect(run.warnings).toContainEqual(expect.stringMatching(reason));
  expect(run.modelCurves).toMatchObject({ method: 'tip-contact', refusal: expect.stringMatching(reason) });
  expect(analysis.verdict.outcome).toBe('incomplete');
});

test('a run that the model solves does not pass it for one that it does not', async () => {
  const outcomeOf = async (...runs) =>
    (await onPickup({ mounting: 'shackle', limits: { maxModelError: 0.05 }, runs })).analysis.verdict.outcome;
  expect(await outcomeOf(steps(7000))).toBe('pass');
  expect(await outcomeOf(steps(7000), steps(30_000, { name: 'Too far' }))).toBe('incomplete');
});

/** Three equal flat leaves of 709.3 N/mm, whose friction force is 0.75 μ (n − 1) P t / l = 0.048 μ P. */
function loopOf(coefficient, rate = 709.3e3) {
  const leaf = { front: 0.5, rear: 0.5, width: 0.07, thickness: 0.016 };
  const values = STEP_LOADS.map((load, step) => (load / rate) * (1 + 0.048 * coefficient * Math.sign(step - 4)));
  const runs = [steps(1000, { displacement: { channel: 'Travel' } }, { Travel: { unit: 'm', values } })];
  return analyse({
    design: { modulus: 206e9, leaves: [leaf, leaf, leaf] },
    gauges: [gaugeAt('A', 'front', 100)],
    mounting: 'rollers',
    runs,
  });
}

test('a loop gives back its friction coefficient, and says that nothing backs the model', async () => {
  const { run } = await loopOf(0.4);
  expectClose(run.model.frictionCoefficient, 0.4, 0.01);
  expect(frictionStatement(run)).toMatch(/^A coefficient of 0\.40 .* No measurement backs/);
  expect(frictionStatement((await loopOf(3)).run)).toMatch(/^No coefficient up to 1\.5/);
});

test('the effective clamp length is fitted to a mounted spring too', async () => {
  // The rate goes as 1 / l³.
  const { run } = await loopOf(0, 708.8e3 * (500 / 450) ** 3);
  expectClose(run.model.clampFit.length, 0.1, 0.01);
});

test('a new test takes its limits and mounting from the specification', () => {
  const settings = (specification) => specifiedSettings({ type: 'leaf-pack', design: pickup({ specification }) });
  expect(settings({ rate: 80e3, rateTolerance: 0.25, allowedStress: 9e8, mounting: 'shackle' })).toEqual({
    limits: { minRate: 60e3, maxRate: 100e3, maxStress: 9e8 },
    mounting: 'shackle',
  });
  expect(settings({ rate: 80e3 })).toEqual({ limits: {} });
  expect(settings(undefined)).toEqual({});
});

test('a job that names a shackle which its spring lacks is refused', () => {
  const job = { spring: pickup({}, { shackle: undefined }), mounting: 'shackle', runs: [] };
  expect(() => parseJob(job, 'job.json', 'id')).toThrow(/mounting: the spring has no shackle/);
});
