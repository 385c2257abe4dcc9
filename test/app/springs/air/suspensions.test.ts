import { describe, expect, it } from 'vitest';
import { solveLeafAir } from '#app/springs/air/leaf-air/mechanics.ts';
import { leafRatePart } from '#app/springs/air/parts.ts';
import { leafAirType } from '#app/springs/air/spring-types.ts';
import { springSchema } from '#app/springs/spring.ts';
import { studyLeafAir } from '#app/views/air/leaf-air-study.ts';
import { expectClose } from '#test/support/close-to.ts';
import { calculate, sleeve, truck } from './designs.ts';

describe('leaf and air side by side', () => {
  const air = { ...sleeve, workingPressure: '8 kgf/cm2' };
  const solve = (changes) =>
    calculate('leaf-air', { leafRate: '2.79 kgf/mm', air, targetFrequency: '1.5 Hz', ...changes });

  it.each([
    ['450 kgf', [253149.5, 46384.08, 1.61584]],
    ['700 kgf', [698906.3, 65209.73, 1.536128]],
  ])('matches an independent solution at %s', (load, expected) => {
    const { leafDeflection, leafLoad, gaugePressure, rate, naturalFrequency } = solve({ load });
    expectClose(
      [leafDeflection, leafLoad, gaugePressure, rate, naturalFrequency],
      [0.1104024, 3020.67, ...expected],
      1e-6,
    );
  });

  it('is usable from the share of the leaf to the working pressure', () => {
    expectClose(solve({ load: '450 kgf' }).greatestLoad, 3020.67 + 440 * 9.80665, 1e-6);
    expect(() => solve({ load: '300 kgf' })).toThrow(/vacuum.*3021 N/);
    expect(solve({ load: '760 kgf' }).warnings[0]).toContain('over the working pressure');
  });

  it('holds the leaf at another deflection when told to', () => {
    expectClose(solve({ load: '450 kgf', leafDeflection: '100 mm' }).airLoad, 171 * 9.80665);
  });

  it('says so when a measured point is outside the model', () => {
    const result = solve({ load: '450 kgf', measured: [{ load: '200 kgf', frequency: 2 }] });
    expect(result.frequencyRmsError).toBeUndefined();
    expect(result.warnings[0]).toContain('leaves them out');
  });
});

describe('trailing arm', () => {
  const solve = (changes) => calculate('trailing-arm', { ...truck, ...changes });
  const roll = { springSpacing: '900 mm', rollDisplacement: '10 mm' };

  it('matches an independent solution', () => {
    const { rate, rigidLinkRate, rollMoment } = solve(roll);
    expectClose([rate, rigidLinkRate, rollMoment], [310608.2, 335116.6, 4766.032], 1e-6);
    expectClose(solve({ leafRate: '1430 kgf/mm' }).rate, 334121, 1e-6);
  });

  it('tends to the rigid link from below as the leaf stiffens', () => {
    const { rate } = solve({ leafRate: 1e12 });
    expectClose(rate, 335116.6, 1e-6);
    expect(rate).toBeLessThan(solve({}).rigidLinkRate);
  });

  it('has a roll stiffness of the moment over the roll angle', () => {
    expectClose(solve(roll).rollStiffness, 4766.032 / (10 / 450), 1e-6);
  });

  it('shares the load by the lever, and stresses the leaf and its eye', () => {
    const section = { leafWidth: '100 mm', leafThickness: '40 mm', eyeThickness: '20 mm', eyeDiameter: '50 mm' };
    const result = solve({ leafArm: 0.6, airArm: 0.4, load: '30 kN', frictionCoefficient: 0.8, ...section });
    // 6 × 12 kN × 600 / (100 × 40²), and 3 × 24 kN × 70 / (100 × 20²) + 24 kN / 2000.
    expectClose(
      [result.leafForce, result.airForce, result.leafStress, result.eyeStress],
      [12_000, 18_000, 270e6, 138e6],
    );
  });

  it('takes its rates from a leaf and an air spring', () => {
    const leaf = { length: 0.5, width: 0.06, thickness: 0.02, modulus: 200e9 };
    const result = calculate('trailing-arm', { leaf, air: sleeve, leafArm: 0.5, airArm: 0.5, load: '440 kgf' });
    // E b t³ / 4 l³, and the sleeve at 4 kgf/cm².
    expectClose([result.leafRate, result.airRate, result.leafStress], [192_000, 24898.83, 269.68288e6], 1e-6);
    expect(calculate('trailing-arm', { leaf, airRate: 1e5, leafArm: 0.3, airArm: 0.5 }).warnings[0]).toContain(
      'Correct the leaf arm',
    );
  });

  it('has no rate on an unstable air spring', () => {
    const result = solve({ airRate: undefined, air: { ...sleeve, areaRate: -0.3 }, load: '400 kgf' });
    expect([result.rate, result.naturalFrequency]).toEqual([null, null]);
    expect(result.warnings[0]).toContain('unstable');
  });
});

it('a leaf from the catalogue has its stress at the set deflection, until its rate is typed over', () => {
  const bar = { front: 0.6, rear: 0.6, width: 0.07, thickness: 0.008 };
  const spring = springSchema.parse({
    id: 'bar',
    name: 'Bar',
    type: 'leaf-pack',
    design: { modulus: 206e9, leaves: [bar] },
  });
  const design = { ...leafAirType.startingDesign, ...leafRatePart.partOf(spring), leafDeflection: 0.1 };
  // 3 E t δ / 2 l²
  expectClose(solveLeafAir(design).leafStress, (3 * 206e9 * 0.008 * 0.1) / 0.72, 1e-6);
  expect(studyLeafAir(design, undefined, { yieldStrength: { value: 600e6 } }).warnings).toContainEqual(
    expect.stringContaining('set deflection the leaf reaches 686.7 MPa'),
  );
  expect(solveLeafAir({ ...design, leafRate: 2 * design.leafRate }).leafStress).toBeUndefined();
});
