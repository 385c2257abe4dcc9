import { describe, expect, it } from 'vitest';
import { fieldErrors } from '#app/errors/parse-input.ts';
import { checkHeat } from '#app/materials/check-heat.ts';
import { materialSchema } from '#app/materials/material.ts';
import library from '#resources/materials.json' with { type: 'json' };

const written = library.find(({ id }) => id === 'sps5');
const sps5 = materialSchema.parse(written);

/** Checks the published SPS5 specimen with some of its figures changed. */
function checkWith(changes) {
  const [heat] = written.heats;
  const { heats } = materialSchema.parse({
    ...written,
    heats: [{ ...heat, figures: { ...heat.figures, ...changes } }],
  });
  return checkHeat(heats[0], sps5.grade);
}

describe('a heat against SPS5', () => {
  it('passes the published specimen on all eleven limits', () => {
    const { verdict, findings } = checkWith({});
    expect(verdict).toBe('conforms');
    expect(Object.values(findings)).toEqual(Array(11).fill('within'));
  });

  it.each([
    ['carbon', '0.49 %', 'low'],
    ['carbon', '0.61 %', 'high'],
    ['sulphur', '0.036 %', 'high'],
    ['tensileStrength', '1220 MPa', 'low'],
    ['hardness', 430, 'high'],
    ['temperTemperature', '800 °F', 'low'],
  ])('fails %s of %s as %s', (property, figure, finding) => {
    expect(checkWith({ [property]: figure })).toMatchObject({ verdict: 'fails', findings: { [property]: finding } });
  });

  it('passes a figure on a limit, in whatever unit, unless the grade says "over"', () => {
    expect(checkWith({ carbon: '0.6 %', hardness: 363, quenchTemperature: '1580 °F' }).verdict).toBe('conforms');
    expect(checkWith({ elongation: '9 %' }).findings.elongation).toBe('low');
    expect(checkWith({ tensileStrength: '1225.83125 MPa' }).findings.tensileStrength).toBe('low');
  });

  it('never passes a heat that leaves out a limited figure, or a grade without limits', () => {
    expect(checkWith({ chromium: undefined }).verdict).toBe('incomplete');
    expect(checkWith({ chromium: undefined, carbon: '0.7 %' }).verdict).toBe('fails');
    expect(checkHeat(sps5.heats[0], {}).verdict).toBe('no-limits');
  });
});

describe('a material', () => {
  it.each([
    [{ modulus: { value: '200 GPa', source: ' ' } }, 'modulus.source', /where this figure comes from/],
    [{ yieldStrength: { value: '1300 MPa', source: 'x' } }, 'yieldStrength.value', /above the tensile/],
    [{ tensileStrength: { value: 1300, source: 'x' } }, 'tensileStrength.value', /give the unit/],
    [{ grade: { carbon: { min: '0.6 %', max: '0.5 %', source: 'x' } } }, 'grade.carbon.max', /below the minimum/],
    [{ grade: { elongation: { min: 9, source: 'x' } } }, 'grade.elongation.min', /at most 100 %/],
  ])('refuses %j', (changes, field, reason) => {
    expect(fieldErrors(materialSchema, { ...written, ...changes })[field]).toMatch(reason);
  });
});
