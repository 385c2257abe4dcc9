import { expect, test } from 'vitest';
import { calcModels } from '#app/calc/models.ts';
import { livesAt } from '#test/app/life/generated-lives.ts';
import { expectClose } from '#test/support/close-to.ts';
import cases from './durability-cases.json' with { type: 'json' };

const calc = (name, input) => calcModels.find((model) => model.name === name).calculate(input);

test.each(cases)('$model: $id', ({ model, input, expect: expected, tolerance }) => {
  const result = calc(model, input);
  for (const [key, value] of Object.entries(expected)) expectClose(result[key], value, tolerance, key);
});

const leaf = { tensileStrength: '1450 MPa', thickness: '12 mm' };
const steel = { modulus: '206 GPa', tensileStrength: '1450 MPa' };
const road = {
  stresses: ['100 MPa', '700 MPa'],
  repeats: 1000,
  curve: { amplitude: '400 MPa', cycles: 1e6, slope: 5 },
};
const stairs = (...rows) =>
  rows.map(([stress, runout]) => ({ stress: `${stress} MPa`, cycles: runout ? 2e6 : 5e5, runout }));

test.each([
  ['test-plan', { life: 1e5, specimens: 6 }, 'needs the Weibull shape'],
  ['test-plan', { life: 1e5, cycles: 2e5 }, 'needs the Weibull shape'],
  ['test-plan', { life: 1e5, specimens: 2, failures: 2, shape: 3 }, 'more specimens than'],
  ['test-plan', { life: 1e5, specimens: 6, cycles: 2e5, shape: 3 }, 'either the specimens or the cycles'],
  ['test-plan', { life: 1e5, cycles: 10, shape: 5 }, 'needs over'],
  ['test-plan', { life: 1e5, reliability: 90 }, 'write "90 %"'],
  ['weibayes', { shape: 3 }, 'needs a failure or a run-out'],
  ['fatigue-limit', { points: [] }, 'needs a run-out at a higher level'],
  ['fatigue-limit', { points: livesAt({ 450: [300], 400: [900, 2000] }, 2000) }, 'needs a run-out at a higher level'],
  ['fatigue-limit', { points: livesAt({ 450: [2000], 400: [900] }, 2000) }, 'no higher levels'],
  ['fatigue-limit', { method: 'staircase', points: stairs([400, true], [420, true], [450, false]) }, 'one equal step'],
  ['fatigue-limit', { method: 'staircase', points: stairs([400, true], [420, true]) }, 'both failures and run-outs'],
  ['sn-estimate', { ...leaf, thickness: '1.9 mm' }, 'thickness: must be from 2'],
  ['sn-estimate', { ...leaf, tensileStrength: '399 MPa' }, 'from 400'],
  ['sn-estimate', { ...leaf, vickers: 440 }, 'either the tensile strength or'],
  ['sn-estimate', { ...leaf, roughness: 40 }, 'roughness: must be from'],
  ['sn-estimate', { ...leaf, survival: 0.9 }, 'logLifeDeviation: a value is needed'],
  ['block-programme', { ...road, tensileStrength: '650 MPa' }, 'static failure'],
  ['block-programme', { ...road, miner: 'original' }, 'no damage'],
  ['block-programme', { ...road, stresses: [5e8, 5e8] }, 'no damage'],
  ['block-programme', { ...road, meanStress: 'fkm' }, 'or else the sensitivity'],
  ['block-programme', { ...road, cutoff: 1 }, 'cutoff'],
  [
    'peak-valley',
    {
      channels: [
        [1, 2],
        [1, 2, 3],
      ],
      slope: 5,
    },
    'one length',
  ],
  ['peak-valley', { channels: [[0, 1000, 500, 505, 0]], slope: 1, retain: 1 }, 'No gate'],
  ['peak-valley', { channels: [[0, 1]], slope: 5, gate: 0.1, retain: 0.9 }, 'either the gate'],
  ['strain-life', { ...steel, tensileStrength: '2400 MPa', strains: [0, 0.001] }, 'Give measured ones'],
  ['strain-life', { ...steel, strains: [-900, 900] }, 'Check the units'],
  ['strain-life', steel, 'either strains or stresses'],
])('%s refuses %j', (model, input, message) => {
  expect(() => calc(model, input)).toThrow(message);
});

test.each([
  ['test-plan', { life: 1e5, specimens: 6, shape: 3 }, 'Too high a shape'],
  ['fatigue-limit', { method: 'staircase', points: stairs([400, true], [420, false], [400, true]) }, '0.53 steps'],
  [
    'fatigue-limit',
    { method: 'staircase', points: stairs([400, true], [400, true], [420, false]) },
    'do not go one step',
  ],
  [
    'fatigue-limit',
    { points: livesAt({ 450: [300, 900], 420: [800, 2000], 400: [900, 2000, 9000] }, 2000) },
    'stopped at',
  ],
  ['sn-estimate', { ...leaf, tensileStrength: '1700 MPa' }, 'Above 1600'],
  ['sn-estimate', { ...leaf, surfaceFactor: 1.4 }, 'above 1.3'],
  ['sn-estimate', { ...leaf, at: { amplitude: '1100 MPa' } }, 'under 10000 cycles'],
  ['block-programme', { ...road, repeats: 2 }, '5 times as damaging'],
  ['strain-life', { ...steel, strains: [0, 0.004] }, 'an estimate'],
])('%s warns of %j', (model, input, warning) => {
  expect(calc(model, input).warnings.join(' ')).toContain(warning);
});

test('a staircase goes down after a failure and up after a run-out', () => {
  const next = (...rows) => calc('fatigue-limit', { method: 'staircase', points: stairs(...rows) }).nextStress;
  expectClose([next([400, true], [420, false]), next([420, false], [400, true])], [400e6, 420e6]);
});

test('a history that never moves does no strain damage, nor does one in compression by SWT', () => {
  expect(calc('strain-life', { ...steel, strains: [0.001, 0.001] })).toMatchObject({ cycles: 0, damage: 0 });
  expect(calc('strain-life', { ...steel, strains: [-0.001, -0.002] })).toMatchObject({ cycles: 1, damage: 0 });
});
