import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gaugeCalibrationSchema, transducerCalibrationSchemas } from '#app/gauges/calibration-settings.ts';
import { calibrateGauge, calibrateTransducer } from '#app/gauges/calibration.ts';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { samplesOf } from '#app/recordings/samples.ts';
import { expectClose } from '#test/support/close-to.ts';

const channel = (unit, values) => ({ label: 'Gauge 104', unit, samples: samplesOf(values) });
const calibrate = (unit, values, settings?) =>
  calibrateGauge(channel(unit, values), 200e9, settings && gaugeCalibrationSchema.parse(settings));
const stress = (unit, value, settings?) => calibrate(unit, [value], settings).samples.read(0, 1)[0];

describe('a gauge channel', () => {
  it('turns strain into stress, and takes stress as it is', () => {
    expectClose(stress('µε', 1000), 200e6);
    expectClose(stress('m/m', 0.001), 200e6);
    expectClose(stress('kgf/mm2', 10), 98.0665e6);
    expect(stress('µε', NaN)).toBeNaN();
  });

  it('applies gain and polarity', () => {
    expectClose(stress('µε', 1000, { method: 'unit', gain: 1.05, reversed: true }), -210e6);
  });

  it.each([
    ['', 'has no unit'],
    ['furlong', 'unknown unit "furlong"'],
    ['kN', 'wrong kind of unit'],
    ['mV/V', 'needs a calibration'],
    ['counts', 'needs a calibration'],
  ])('asks about the unit "%s"', (unit, message) => {
    expect(() => stress(unit, 1)).toThrow(message);
  });

  it('reads a bridge in mV/V, or in volts through its excitation and amplifier', () => {
    const bridge = { method: 'bridge', bridge: 'full-bending', gaugeFactor: 2 };
    expectClose(stress('mV/V', -2, bridge), 200e6);
    expectClose(stress('V', -1, { ...bridge, excitation: '5 V', amplifierGain: 100 }), 200e6);
    expect(() => stress('V', -1, bridge)).toThrow('excitation');
    expect(() => stress('µε', -1, bridge)).toThrow('needs readings in mV/V or volts');
  });

  it('takes 59 880 Ω on 120 Ω as 1000 µε of compression, shared among the active arms', () => {
    const shunt = { method: 'shunt', gaugeFactor: 2, gaugeResistance: 120, shuntResistance: 59_880 };
    const readings = { zeroReading: 0.1, shuntReading: 2.1 };
    expectClose(stress('V', 2.1, { ...shunt, ...readings, bridge: 'quarter' }), -200e6);
    expectClose(stress('V', -0.9, { ...shunt, ...readings, bridge: 'quarter' }), 100e6);
    expectClose(stress('V', 2.1, { ...shunt, ...readings, bridge: 'full-bending' }), -50e6);
  });

  it('follows two points, in whatever unit they were noted', () => {
    const points = { method: 'two-point', firstReading: 1, firstValue: 0, secondReading: 3, secondValue: '1000 µε' };
    expectClose(stress('counts', 2, points), 100e6);
    expectClose(stress('mV', 2000, { ...points, readingUnit: 'V' }), 100e6);
    expect(() => stress('counts', 2, { ...points, readingUnit: 'V' })).toThrow('calibrated in "V"');
    expect(() => stress('V', 2, { ...points, secondReading: 1 })).toThrow('must differ');
  });
});

describe('a calibration square wave', () => {
  const settings = { method: 'square-wave', height: '1000 µε' };
  const hold = (levels, length) => levels.flatMap((level) => Array(length).fill(level));
  const road = (size) => Array.from({ length: 3000 }, (_, index) => 0.2 + size * Math.sin(index / 7));

  it('gives the scale and is left out, through noise, whatever the size of the signal after it', () => {
    const size = fc.double({ min: 0.3, max: 10, noNaN: true });
    fc.assert(
      fc.property(size, fc.integer({ min: 20, max: 200 }), fc.nat(), (amplitude, length, seed) => {
        const random = seededRandom(seed);
        const values = [...hold([0.2, 1.2, 0.2, 1.2, 0.2, 1.2], length), ...road(amplitude)];
        const { skipped, convert, samples } = calibrate(
          'V',
          values.map((value) => value + 0.005 * random.normal()),
          settings,
        );
        expect(skipped).toBe(6 * length);
        expectClose(convert(1.2), 200e6, 0.01);
        expect([...samples.read(skipped - 1, 2)].map(Number.isNaN)).toEqual([true, false]);
      }),
      { numRuns: 30 },
    );
  });

  it('is found through the rounded edges of a filter, and its last edge is left out too', () => {
    let filtered = 0;
    const values = hold([0, 1, 0, 1, 0, 1], 200).concat(road(3));
    const { convert, skipped } = calibrate(
      'V',
      values.map((value) => (filtered += 0.1 * (value - filtered))),
      settings,
    );
    expectClose(convert(1), 200e6, 1e-3);
    expect(skipped).toBeGreaterThan(1225);
    expect(skipped).toBeLessThan(1260);
  });

  it('ends where the last level runs on into a signal at rest', () => {
    const { skipped } = calibrate('V', [...hold([0.2, 1.2, 0.2, 1.2, 0.2, 0.2, 0.2], 50), ...road(1)], settings);
    expect(skipped).toBe(250);
  });

  it('may swing about zero after a rest', () => {
    const { convert, skipped } = calibrate('V', [...hold([0, 1, -1, 1, -1], 50), ...road(1)], {
      ...settings,
      zero: 'middle',
    });
    expectClose(convert(1), 100e6);
    expect(skipped).toBe(250);
  });

  it.each([
    ['a sine', road(1)],
    ['a slow sine', Array.from({ length: 3000 }, (_, index) => Math.cos(index / 60))],
    ['load steps', hold([0, 1, 2, 3, 2, 1, 0], 50)],
    ['a flat channel', hold([1], 100)],
  ])('is not found in %s', (_, values) => {
    expect(() => calibrate('V', values, settings)).toThrow('does not start with a calibration square wave');
  });
});

describe('a transducer channel', () => {
  it.each([
    ['force', 'kgf', 19.6133],
    ['length', 'mm', 0.002],
    ['pressure', 'bar', 2e5],
    ['acceleration', 'g', 19.6133],
  ])('gives %s in SI', (kind, unit, expected) => {
    expectClose(calibrateTransducer(channel(unit, [2]), kind).samples.read(0, 1)[0], expected);
  });

  it('scales a load cell by its rated output', () => {
    const rated = { method: 'two-point', firstReading: 0, firstValue: 0, secondReading: 2, secondValue: '50 kN' };
    const { samples } = calibrateTransducer(
      channel('mV/V', [0.5]),
      'force',
      transducerCalibrationSchemas.force.parse(rated),
    );
    expectClose(samples.read(0, 1)[0], 12_500);
  });
});
