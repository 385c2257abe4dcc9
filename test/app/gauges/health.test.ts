import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkHealth, isUsed } from '#app/gauges/health.ts';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { samplesOf } from '#app/recordings/samples.ts';

const series = (length, valueAt) => Array.from({ length }, (_, index) => valueAt(index));
const inPascals = (values) => samplesOf(values.map((value) => value * 1e6));
const stateOf = (values, loads?) => checkHealth(inPascals(values), loads && samplesOf(loads)).state;

function road(seed = 1) {
  const random = seededRandom(seed);
  return series(5000, (index) => 200 * Math.sin(index / 7) * Math.sin(index / 300) + 3 * random.normal());
}

describe('channel health', () => {
  it('passes a road signal at any resolution', () => {
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom(1e-6, 0.1, 1, 10, 50), (seed, step) => {
        expect(stateOf(road(seed).map((value) => step * Math.round(value / step)))).toBe('good');
      }),
      { numRuns: 40 },
    );
  });

  it('passes a rounded sine, whose peaks are flat', () => {
    fc.assert(
      fc.property(fc.double({ min: 3, max: 2000, noNaN: true }), fc.integer({ min: 8, max: 2000 }), (size, period) => {
        expect(stateOf(series(4000, (index) => Math.round(size * Math.sin((2 * Math.PI * index) / period))))).toBe(
          'good',
        );
      }),
    );
  });

  it.each([
    ['a few reversals', [-2, 1, -3, 5, -1, 3, -4, 4, -2]],
    ['a square wave', series(1000, (index) => (index % 100 < 50 ? 100 : 300))],
    ['pulses from rest', series(1000, (index) => Math.max(0, 100 * Math.sin(index / 9)))],
    ['a trapezoid', series(1000, (index) => Math.min(100, Math.max(-100, 20 * Math.abs((index % 50) - 25) - 240)))],
    ['a quiet start', [...series(2000, () => 0), ...road()]],
    ['samples held for a slower channel', road().flatMap((value) => [value, value, value, value])],
    ['gaps', road().map((value, index) => (index % 500 < 20 ? NaN : value))],
  ])('passes %s', (_, values) => {
    expect(stateOf(values)).toBe('good');
  });

  it.each([
    ['open', 'no readings', series(100, () => NaN)],
    ['open', 'an overload code', road().with(9, 9.9e31)],
    ['dead', 'a flat channel', series(100, () => 12)],
    ['dead', 'a gauge that dies', road().fill(0, 3000)],
    ['dead', 'a gauge that only flickers after it dies', road().fill(0, 3000, 4950)],
    ['pausing', 'a rest between blocks', road().fill(0, 2000, 3000)],
    [
      'saturated',
      'a clean sine cut at half its height',
      series(2000, (index) => Math.min(300, Math.max(-300, 600 * Math.sin((Math.PI * index) / 125)))),
    ],
    ['saturated', 'clipped peaks', road().map((value) => Math.min(value, 180))],
    ['saturated', 'clipped valleys', road().map((value) => Math.round(Math.max(value, -150)))],
    [
      'saturated',
      'a slow clipped sine',
      series(9000, (index) => Math.min(400, Math.round(500 * Math.sin(index / 500)))),
    ],
    ['saturated', 'a gauge that jumps to the rail', road().fill(1000, 3000)],
    ['spiking', 'a spike', road().with(2500, 900)],
    ['implausible', 'a wrong unit', road().map((value) => value * 1000)],
  ])('reports %s for %s', (state, _, values) => {
    expect(stateOf(values)).toBe(state);
  });

  it('lets a static test hold its steps, but not while the load rises', () => {
    const loads = [0, 1, 2, 3, 4, 5, 4, 3, 2, 1, 0].flatMap((load) => series(30, () => load));
    expect(
      stateOf(
        loads.map((load) => 100 * load),
        loads,
      ),
    ).toBe('good');
    expect(
      stateOf(
        loads.map((load) => 100 * Math.max(0, load - 3)),
        loads,
      ),
    ).toBe('good');
    expect(
      stateOf(
        loads.map((load) => -100 * Math.min(load, 3.5)),
        loads,
      ),
    ).toBe('saturated');
  });

  it('leaves out what is broken and keeps what is doubtful, unless overruled', () => {
    const used = (state, overrule?) => isUsed({ state, reason: '' }, overrule);
    expect(
      ['good', 'pausing', 'spiking', 'implausible', 'open', 'dead', 'saturated'].filter((state) => used(state)),
    ).toEqual(['good', 'pausing', 'spiking', 'implausible', 'saturated']);
    expect([used('dead', 'use'), used('good', 'leave-out')]).toEqual([true, false]);
  });
});
