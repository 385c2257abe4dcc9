import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { blocksOf, samplesOf } from '#app/recordings/samples.ts';
import { measureSignal } from '#app/signals/measure-signal.ts';
import { SpectrumAccumulator } from '#app/signals/spectrum.ts';
import { expectClose } from '#test/support/close-to.ts';
import scipy from './scipy-figures.json' with { type: 'json' };
import { generate, RATE, road, sine } from './signals.ts';

const measure = (values, sampleRate = RATE) => measureSignal(samplesOf(values), sampleRate);

describe('statistics', () => {
  it('agree with NumPy', () => {
    const { statistics } = measureSignal(road, RATE);
    for (const [name, value] of Object.entries(scipy.statistics)) expectClose(statistics[name], value, 1e-11, name);
  });

  it('skip missing samples, and keep their digits beside a large mean', () => {
    const { statistics } = measure([1e9 + 3, NaN, 1e9 - 3]);
    expect(statistics).toMatchObject({ count: 2, missing: 1, mean: 1e9, deviation: 3, amplitude: 3 });
  });
});

describe('the spectrum', () => {
  it('agrees with scipy.signal.welch', () => {
    const accumulator = new SpectrumAccumulator(RATE, scipy.welch);
    for (const block of blocksOf(road, 3001)) accumulator.push(block);
    const { density } = accumulator.finish();
    expectClose(
      scipy.welch.lines.map((line) => density[line]),
      scipy.welch.density,
      1e-7,
    );
  });

  it('finds a sine through noise, drift and a part cycle at the end', () => {
    const frequencies = fc.double({ min: 2, max: 200, noNaN: true });
    const property = fc.property(frequencies, fc.integer({ min: 1500, max: 9000 }), (frequency, length) => {
      const random = seededRandom(length);
      const values = generate(length, (time) => 400 + 90 * time + 50 * sine(frequency, time) + 5 * random.normal());
      const { peak } = measure(values).spectrum;
      expect(Math.abs(peak.frequency - frequency)).toBeLessThan(0.02);
      expectClose(peak.amplitude, 50, 0.03);
    });
    fc.assert(property, { numRuns: 40 });
  });

  it.each([
    [0.6, 200, 1000],
    [0.4, 2000, 60_000],
    [10, 80, 24],
    [1.5, 500, 1023],
  ])('finds a slow or brief sine of %d Hz beside a smaller, faster one', (frequency, rate, length) => {
    const valueAt = (time) => 300 * sine(frequency, time) + 40 * sine(0.4 * rate, time);
    const values = Array.from({ length }, (_, index) => valueAt(index / rate));
    const { peak } = measure(values, rate).spectrum;
    expectClose([peak.frequency, peak.amplitude], [frequency, 300], 0.01);
  });

  it('is not weakened by missing samples', () => {
    const values = generate(40_000, (time, index) => (index % 50 ? 400 + 50 * sine(12, time) : NaN));
    const { peak } = measure(values.fill(NaN, 30_000)).spectrum;
    expectClose([peak.frequency, peak.amplitude], [12, 50], 0.02);
  });

  it('does not pass off noise as the peak of a motion that is too slow to resolve', () => {
    const random = seededRandom(3);
    expect(measure(generate(20_000, (time) => 100 * sine(0.03, time) + random.normal())).spectrum.peak).toBeNull();
  });

  it('has no peak for a straight line', () => {
    expect(measure(generate(3000, (time) => 0.1 + 7.3 * time)).spectrum.peak).toBeNull();
  });
});

describe('cycle frequencies', () => {
  it('count the peaks that scipy.signal.find_peaks finds at the same prominence', () => {
    const { cycleFrequencies } = measureSignal(road, RATE);
    expect(cycleFrequencies.cycles).toBe(scipy.peaks - 1);
    expect(cycleFrequencies.commonest).toBe(12);
  });

  it('tell 12 Hz from 14 Hz, and count no cycle across a gap', () => {
    const values = generate(7500, (time) => sine(time < 10 ? 12 : 14, time));
    values[5000] = NaN;
    const { binWidth, counts } = measure(values).cycleFrequencies;
    const filled = counts.flatMap((count, bin) => (count ? [[bin * binWidth, count]] : []));
    expect(filled).toEqual([
      [12, 119],
      [14, 69],
    ]);
  });
});

it.each([[[]], [[NaN, NaN]], [[4, 4, 4]], [[1, 2, 3]]])('measures no frequency in %j', (values) => {
  expect(measure(values)).toMatchObject({ spectrum: null, cycleFrequencies: null });
});
