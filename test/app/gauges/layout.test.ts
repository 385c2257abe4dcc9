import { describe, expect, it } from 'vitest';
import { gaugeSchema, gaugesSchema } from '#app/gauges/gauge-schema.ts';
import { readsBendingStress } from '#app/gauges/gauge.ts';
import { layoutFaults, layoutWarnings } from '#app/gauges/layout.ts';
import { rosettesOf, rosetteState } from '#app/gauges/rosette.ts';
import { expectClose } from '#test/support/close-to.ts';

const pack = { leaves: [{ front: 0.52, rear: 0.64 }] };
const gauge = (changes = {}) =>
  gaugeSchema.parse({ name: 104, leaf: 1, side: 'front', position: '120 mm', ...changes });
const rosette = (directions) =>
  directions.map((degrees) => gauge({ name: `R${degrees}`, rosette: 'R', direction: `${degrees}°` }));

describe('a gauge layout', () => {
  it('refuses a gauge beyond its leaf, or on a leaf that is not there', () => {
    expect(layoutFaults([gauge({ position: '600 mm', side: 'rear' })], pack)).toEqual([]);
    expect(layoutFaults([gauge({ position: '600 mm' })], pack)[0].message).toMatch(
      'Gauge 104 at 600 mm is beyond the front end of leaf 1, 520 mm',
    );
    expect(layoutFaults([gauge({ leaf: 2 })], pack)[0].message).toMatch('only one leaf');
  });

  it('refuses two gauges of one name, and degrees typed as a bare number', () => {
    expect(() => gaugesSchema.parse([gauge(), gauge()])).toThrow('two gauges are named 104');
    expect(() => gauge({ direction: 45 })).toThrow('radians');
  });

  it('compares only plain gauges with the beam model', () => {
    const gauges = [gauge(), gauge({ direction: '180°' }), gauge({ direction: '90°' }), gauge({ holeAngle: 0 })];
    expect(gauges.map(readsBendingStress)).toEqual([true, true, false, false]);
  });

  it('points out a rosette that is incomplete, scattered or flat', () => {
    expect(layoutWarnings(rosette([0, 45, 90]))).toEqual([]);
    expect(layoutWarnings(rosette([0, 45]))[0]).toContain('needs three gauges');
    expect(layoutWarnings(rosette([0, 45, 180]))[0]).toContain('distinct directions');
    expect(layoutWarnings([...rosette([0, 45]), gauge({ rosette: 'R', side: 'rear' })])[0]).toContain(
      'not at one place',
    );
  });

  it('measures the angle of a rosette from the leaf, in any order of its gauges', () => {
    // 100 MPa along the leaf reads (1 − ν)/2 of that at ±45°.
    const state = rosetteState(rosettesOf(rosette([45, -45, 0]))[0], [35e6, 35e6, 100e6], {
      modulus: 206e9,
      poisson: 0.3,
    });
    expectClose(state.maxStress, 100e6);
    expect(state.angle).toBeCloseTo(0, 12);
  });
});
