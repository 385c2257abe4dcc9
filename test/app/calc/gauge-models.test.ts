import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gaugeCalcModels } from '#app/calc/gauge-models.ts';
import { expectClose } from '#test/support/close-to.ts';

const [bridge, rosette] = gaugeCalcModels;

describe('bridge', () => {
  const input = { ratio: '2.75308 mV/V', gaugeFactor: 2.1, poisson: 0.3, gaugeResistance: '350 ohm' };

  // npTDMS's test vectors for NI strain scaling.
  it.each([
    ['quarter', -0.005215246],
    ['half-poisson', -0.004021893],
    ['half-bending', -0.002621981],
    ['full-bending', -0.00131099],
    ['full-bending-poisson', -0.002016908],
    ['full-axial-poisson', -0.002013923],
  ])('gives the strain of a %s bridge', (type, strain) => {
    expectClose(bridge.calculate({ ...input, bridge: type }).strain, strain, 1e-6);
  });

  it('corrects for the zero, the leads and the gain', () => {
    const corrections = { zeroRatio: '0.54 mV/V', leadResistance: '1.234 ohm', gain: 1.123 };
    expectClose(bridge.calculate({ ...input, ...corrections, bridge: 'quarter' }).strain, -0.00472964, 1e-6);
  });

  it('leaves the leads out of a full bridge', () => {
    expectClose(bridge.calculate({ ...input, bridge: 'full-bending', leadResistance: 10 }).strain, -0.00131099, 1e-6);
  });

  it('refuses leads without the gauge resistance, and mV/V typed as a bare number', () => {
    const quarter = { bridge: 'quarter', gaugeFactor: 2 };
    expect(() => bridge.calculate({ ...quarter, ratio: 0.001, leadResistance: 1 })).toThrow('gaugeResistance');
    expect(() => bridge.calculate({ ...quarter, ratio: 2.75 })).toThrow('V/V');
  });
});

describe('rosette', () => {
  it('matches a textbook example', () => {
    const strains = ['770 µε', '1180 µε', '-350 µε'];
    const state = rosette.calculate({ layout: 'rectangular', strains, modulus: '70 GPa', poisson: 0.33 });
    const { maxStrain, minStrain, angle, maxStress, minStress } = state;
    expectClose(
      [maxStrain, minStrain, angle, maxStress, minStress],
      [0.00133004, -0.00091004, 0.523592, 80.89e6, -37.01e6],
      1e-4,
    );
  });

  it.each([
    ['rectangular', 45],
    ['delta', 60],
  ])('finds a uniaxial stress at any angle with a %s rosette', (layout, step) => {
    fc.assert(
      fc.property(fc.integer({ min: -89, max: 89 }), (degrees) => {
        const strains = [0, step, 2 * step].map((direction) => {
          const between = ((direction - degrees) * Math.PI) / 180;
          return 0.001 * (Math.cos(between) ** 2 - 0.3 * Math.sin(between) ** 2);
        });
        const state = rosette.calculate({ layout, strains, modulus: 200e9, poisson: 0.3 });
        expectClose([state.maxStress, state.vonMisesStress], [200e6, 200e6]);
        expect(state.minStress).toBeCloseTo(0, 3);
        expect((state.angle * 180) / Math.PI).toBeCloseTo(degrees, 9);
      }),
    );
  });
});
