import { expect, it } from 'vitest';
import { compareSprings } from '#app/views/catalogue/compare-springs.ts';

const compared = (type, rate, figures) => ({
  spring: { type, customer: 'Van' },
  summary: { rate, span: 1.2, figures },
  materialName: undefined,
});

it('lines up figures by label and gives each as a change from the first spring', () => {
  const rows = compareSprings([
    compared('leaf-pack', 40_000, [{ label: 'Method', value: 'SAE' }]),
    compared('taper-leaf', 50_000, [{ label: 'Mass', kind: 'mass', value: 4 }]),
    compared('leaf-pack', 30_000, [{ label: 'Mass', kind: 'mass', value: null }]),
  ]);
  const row = (label) => rows.find((candidate) => candidate.label === label);

  expect(rows.map(({ label }) => label)).toEqual([
    'Type',
    'Vehicle or customer',
    'Spring rate',
    'Span',
    'Method',
    'Mass',
  ]);
  expect(row('Spring rate').cells.map(({ change }) => change)).toEqual([undefined, 0.25, -0.25]);
  expect(row('Mass').cells).toEqual([undefined, { figure: { label: 'Mass', kind: 'mass', value: 4 } }, undefined]);
  expect(rows.filter(({ differs }) => !differs).map(({ label }) => label)).toEqual(['Vehicle or customer', 'Span']);
});
