import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { airState, strokeLoad } from '#app/springs/air/air-spring/mechanics.ts';
import { airBagSchema } from '#app/springs/air/air-spring/schema.ts';
import { expectClose } from '#test/support/close-to.ts';
import { calculate, sleeve } from './designs.ts';

const solve = (changes) => calculate('air-spring', { ...sleeve, gaugePressure: '4 kgf/cm2', ...changes });
const table = (rows) => rows.map(([stroke, area]) => ({ stroke: `${stroke} mm`, area: `${area} cm2` }));

describe('air spring', () => {
  it('matches an independent solution', () => {
    const { load, staticRate, dynamicRate, naturalFrequency, warnings } = solve({});
    expectClose([load, staticRate, dynamicRate, naturalFrequency], [2157.463, 13301.84, 24898.83, 1.693161], 1e-6);
    expect(warnings).toEqual([]);
  });

  it.each([
    ['an area rate', sleeve],
    [
      'an area table',
      {
        volume: '515 cm3',
        areaTable: table([
          [30, 48],
          [-30, 70],
          [0, 55],
          [10, 52],
        ]),
      },
    ],
  ])('has a stroke curve whose slope is its rate, from %s', (_, input) => {
    const bag = airBagSchema.parse(input);
    fc.assert(
      fc.property(fc.integer({ min: 1e4, max: 1e6 }), (pressure) => {
        const slope = (index) =>
          (strokeLoad(bag, pressure, index)(1e-8) - strokeLoad(bag, pressure, index)(-1e-8)) / 2e-8;
        const { staticRate, dynamicRate } = airState(bag, pressure);
        expectClose([slope(1), slope(1.4)], [staticRate, dynamicRate], 1e-5);
      }),
    );
  });

  it('follows the gas law over the whole stroke', () => {
    // At 20 mm the area is 47 cm², and 102 cm³ are swept: (501 325 × 515/413 − 101 325) Pa × 47 cm².
    const fromTable = airBagSchema.parse({
      volume: '515 cm3',
      areaTable: table([
        [-20, 63],
        [5, 53],
        [20, 47],
      ]),
    });
    for (const bag of [airBagSchema.parse(sleeve), fromTable])
      expectClose(strokeLoad(bag, 4e5, 1)(0.02), 2461.925, 1e-6);
    expect(strokeLoad(fromTable, 4e5, 1)(0.021)).toBeNull();
  });

  it('has no load where the stroke would draw a vacuum', () => {
    expect(strokeLoad(airBagSchema.parse(sleeve), 1e4, 1.4)(-0.03)).toBeNull();
  });

  it('says what to change when unstable or over its pressure', () => {
    const unstable = solve({ areaRate: '-0.2 m2/m' });
    expect(unstable.naturalFrequency).toBeNull();
    expect(unstable.warnings[0]).toMatch(/unstable.*smaller volume/);
    expect(solve({ areaRate: '-0.08 m2/m' }).warnings[0]).toContain('unstable under a steady load');
    expect(solve({ workingPressure: '2 kgf/cm2' }).warnings[0]).toContain('110.0 cm²');
  });

  it('refuses a vacuum, litres as a bare number and a table that misses the design height', () => {
    expect(() => solve({ gaugePressure: '-10 kPa' })).toThrow('vacuum');
    expect(() => solve({ volume: 515 })).toThrow(/^volume: is far too large for a real spring. Check its unit$/);
    expect(() =>
      solve({
        effectiveArea: undefined,
        areaRate: 0,
        areaTable: table([
          [5, 50],
          [10, 49],
        ]),
      }),
    ).toThrow('reach zero');
  });

  it('does not choose between an area and a table', () => {
    expect(() =>
      solve({
        areaTable: table([
          [0, 50],
          [10, 49],
        ]),
      }),
    ).toThrow('one or the other');
  });

  it('gives the RMS error of measured frequencies', () => {
    const measured = [1.03, 0.96].map((ratio) => ({ load: 2157.463, frequency: 1.693161 / ratio }));
    expectClose(solve({ measured }).frequencyRmsError, Math.sqrt((0.03 ** 2 + 0.04 ** 2) / 2), 1e-4);
  });
});
