import { describe, expect, test } from 'vitest';
import { leafCalcModels } from '#app/calc/leaf-models.ts';
import { fieldErrors } from '#app/errors/parse-input.ts';
import { leafPackSchema, taperLeafSchema } from '#app/springs/leaf/schema.ts';

const leaf = { length: '600 mm', width: '70 mm', thickness: '20 mm', modulus: '206 GPa', load: '5 kN' };
const main = { front: '500 mm', rear: '600 mm', width: '60 mm', thickness: '10 mm' };
const pack = (second, keys) => ({
  modulus: '206 GPa',
  clampLength: '100 mm',
  leaves: [main, { ...main, ...second }],
  ...keys,
});

describe('impossible geometry is refused at its field', () => {
  test.for([
    [{ thickness: '0 mm' }, 'thickness', 'above zero'],
    [{ length: 600 }, 'length', 'Check its unit'],
    [{ modulus: 206 }, 'modulus', 'Check its unit'],
    [{ thickness: '700 mm' }, 'thickness', 'less than the length'],
    [{ rootLand: '300 mm', tipLand: '400 mm' }, 'tipLand', 'longer than the leaf'],
    [{ rootLand: '400 mm', tipLand: '200 mm', tipThickness: '9 mm' }, 'rootLand', 'no room for the taper'],
    [{ holeDiameter: '70 mm' }, 'holeDiameter', 'narrower than the leaf'],
    [{ leafCount: 1.5 }, 'leafCount', 'whole number'],
  ])('taper leaf with %j', ([change, field, reason]) => {
    expect(fieldErrors(taperLeafSchema, { ...leaf, ...change })).toEqual({ [field]: expect.stringContaining(reason) });
  });

  test.for([
    [{ front: '50 mm' }, 'front', 'beyond the clamp'],
    [{ rear: 0 }, 'rear', 'beyond the clamp'],
    [{ rear: '601 mm' }, 'rear', 'longer than the leaf above'],
    [{ taperLength: '450 mm', tipLand: '60 mm' }, 'taperLength', 'past the centre bolt'],
    [{ taperLength: 0, tipThickness: '5 mm' }, 'taperLength', 'above zero'],
    [{ tipLand: '450 mm' }, 'tipLand', 'reaches the clamp'],
    [{ freeRadius: '300 mm' }, 'freeRadius', 'quarter circle'],
  ])('second leaf with %j', ([change, field, reason]) => {
    expect(fieldErrors(leafPackSchema, pack(change))).toEqual({
      [`leaves.1.${field}`]: expect.stringContaining(reason),
    });
  });

  test('a pack without leaves, or with too many', () => {
    expect(fieldErrors(leafPackSchema, pack({}, { leaves: [] })).leaves).toContain('at least one');
    expect(fieldErrors(leafPackSchema, pack({}, { leaves: Array(31).fill(main) })).leaves).toContain('at most 30');
  });
});

describe('design warnings', () => {
  const warnings = (model, input) => leafCalcModels.find(({ name }) => name === model).calculate(input).warnings;

  test('a sound design has none', () => {
    expect(warnings('taper-leaf', { ...leaf, yieldStrength: '650 MPa' })).toEqual([]);
    expect(warnings('leaf-pack', pack({}, { load: '3 kN', yieldStrength: '1080 MPa' }))).toEqual([]);
  });

  test.for([
    ['taper-leaf', { ...leaf, yieldStrength: '640 MPa' }, '642.9 MPa, over the yield strength of 640.0 MPa'],
    ['taper-leaf', { ...leaf, yieldStrength: '500 MPa', tensileStrength: '600 MPa' }, 'over the tensile strength'],
    ['taper-leaf', { ...leaf, yieldStrength: '1000 MPa', holeDiameter: '12 mm' }, 'centre hole reaches 1029 MPa'],
    ['taper-leaf', { ...leaf, load: '25 kN' }, '31 % of the free length'],
    ['taper-leaf', { ...leaf, length: '150 mm' }, 'Shear'],
    ['taper-leaf', { ...leaf, tipThickness: '22 mm' }, 'not swapped'],
    ['taper-optimum', { ...leaf, profile: 'parabolic' }, 'Add a tip land'],
    ['leaf-pack', pack({ thickness: '12 mm' }, { load: '3 kN', yieldStrength: '200 MPa' }), 'Leaf 2 reaches'],
    ['leaf-pack', pack({}, { load: '15 kN' }), 'of the free length'],
    ['leaf-pack', pack({ freeRadius: '2 m' }, { load: '3 kN' }), 'only the contact solver'],
    ['leaf-pack', pack({ profile: 'parabolic' }, { load: '3 kN', method: 'contact' }), 'spacers'],
  ])('%s warns: %$', ([model, input, warning]) => {
    expect(warnings(model, input)).toEqual([expect.stringContaining(warning)]);
  });
});
