import { describe, expect, it } from 'vitest';
import { parseInput } from '#app/errors/parse-input.ts';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { blocksOf, samplesOf } from '#app/recordings/samples.ts';
import { processSignal } from '#app/signals/process-signal.ts';
import { processingSchema } from '#app/signals/processing-schema.ts';
import { describeProcessing } from '#app/signals/processing.ts';
import { expectClose } from '#test/support/close-to.ts';
import scipy from './scipy-figures.json' with { type: 'json' };
import { generate, RATE, readAll, road, sine } from './signals.ts';

const processed = (samples, settings, timeBase = { sampleRate: RATE }) =>
  processSignal(samples, timeBase, processingSchema.parse(settings));
const valuesAfter = (values, settings, timeBase?) => readAll(processed(samplesOf(values), settings, timeBase).samples);
const worstError = (values, expected) => Math.max(...values.map((value, index) => Math.abs(value - expected[index])));

describe('the low-pass filter', () => {
  it.each(scipy.filters)('agrees with sosfiltfilt at $cutoff Hz, order $order', ({ cutoff, order, values }) => {
    const filtered = readAll(processed(road, { lowPass: { cutoff, order } }).samples);
    expectClose(
      scipy.places.map((place) => filtered[place]),
      values,
      1e-9,
    );
  });

  it('gives the same samples in whatever pieces it is read', () => {
    const settings = { lowPass: { cutoff: 20 }, spikes: {} };
    const pieces = Array.from(blocksOf(processed(road, settings).samples, 9973), (block) =>
      Buffer.from(block.slice().buffer),
    );
    expect(Buffer.concat(pieces).equals(Buffer.from(readAll(processed(road, settings).samples).buffer))).toBe(true);
  });

  it('keeps missing samples missing, and does not ring across a long gap', () => {
    const steps = generate(600, (_, index) => (index < 300 ? 5 : 900)).fill(NaN, 250, 300);
    steps[100] = NaN;
    expect(valuesAfter(steps, { lowPass: { cutoff: 10 } })).toEqual(steps);
  });

  it('refuses a cut-off that the rate cannot carry, and a run without a rate', () => {
    expect(() => processed(road, { lowPass: { cutoff: '250 Hz' } })).toThrow(/to below 250 Hz/);
    expect(() => processed(road, { lowPass: { cutoff: 5 } }, { sampleRate: null })).toThrow(/Give the run a sample/);
  });
});

describe('the window', () => {
  it('includes both of its ends', () => {
    const { ranges, samples } = processed(road, { window: { start: '70 ms', end: 0.29 } }, { sampleRate: 100 });
    expect(ranges).toEqual([{ start: 7, end: 30 }]);
    expect(samples.read(20, 99)).toEqual(road.read(27, 3));
  });

  it('cuts the filtered signal, and so adds no false peak at its edges', () => {
    const lowPass = { cutoff: 5 };
    const {
      ranges: [range],
      samples,
    } = processed(road, { lowPass, window: { start: 10.01, end: 11 } });
    expect(readAll(samples)).toEqual(processed(road, { lowPass }).samples.read(range.start, samples.length));
  });

  it('follows uneven times', () => {
    const timeBase = { sampleRate: 1, times: samplesOf([0, 1, 2, 60, 61]) };
    expect([...valuesAfter([1, 2, 3, 4, 5], { window: { start: 2, end: 60.5 } }, timeBase)]).toEqual([3, 4]);
  });

  it('is refused when it is reversed or beyond the recording', () => {
    expect(() => parseInput(processingSchema, { window: { start: 2, end: 1 } })).toThrow(/window.end: must be later/);
    expect(() => processed(road, { window: { start: 400 } })).toThrow(/holds no sample: the recording lasts 300/);
  });
});

describe('zero and drift', () => {
  const motion = generate(5001, (time) => (time > 2 && time < 8 ? 70 + 40 * Math.cos(6 * Math.PI * (time - 5)) : 0));
  const drifting = motion.map((value, index) => value + 15 + (3 * index) / RATE);

  it('zeroes on a stretch outside the window', () => {
    const settings = { zero: { end: 1 }, window: { start: 2 } };
    expect([...valuesAfter([9, 11, 30, NaN], settings, { sampleRate: 1 })]).toEqual([20, NaN]);
  });

  it.each(['ends', 'least-squares'])('takes out a known drift by %s, and keeps the mean stress', (method) => {
    expect(worstError(valuesAfter(drifting, { drift: { method }, zero: { end: 1 } }), motion)).toBeLessThan(1e-9);
  });

  it('keeps the level at the start when there is no zero', () => {
    expect(valuesAfter(drifting, { drift: { method: 'least-squares' } }).at(-1)).toBeCloseTo(15, 9);
  });

  it('gives no figure where the zero is unknown', () => {
    expect([...valuesAfter([NaN, NaN, 3], { zero: { end: 1 } }, { sampleRate: 1 })]).toEqual([NaN, NaN, NaN]);
  });

  it('refuses rests that overlap', () => {
    expect(() => valuesAfter(drifting, { drift: { method: 'ends', rest: 6 } })).toThrow(/Shorten the rest/);
  });
});

describe('spike removal', () => {
  it('replaces and counts spikes of up to three samples, and touches nothing else', () => {
    const random = seededRandom(7);
    const clean = generate(70_000, (time) => 100 * sine(12, time) + 2 * random.normal());
    const places = [0, 1000, 2000, 2001, 2002, 65_535, 65_536, 69_999];
    const spiked = clean.map((value, index) => value + (places.includes(index) ? 900 : 0));
    const signal = processed(samplesOf(spiked), { spikes: {} });
    const values = readAll(signal.samples);
    expect([...values.keys()].filter((index) => values[index] !== spiked[index])).toEqual(places);
    expect(worstError(values, clean)).toBeLessThan(60);
    expect(signal.spikesRemoved()).toBe(places.length);

    const windowed = processed(samplesOf(spiked), { spikes: {}, window: { start: 3, end: 5 } });
    readAll(windowed.samples);
    expect(windowed.spikesRemoved()).toBe(3);
  });

  it('keeps load steps and the peaks of an impact in a quiet record', () => {
    const impact = (time) => (time < 0 ? 0 : 500 * Math.exp(-5 * time) * sine(25, time));
    const values = generate(20_000, (time) => Math.round(impact(time - 10) + 200 * Math.floor(time / 15)));
    expect(worstError(valuesAfter(values, { spikes: {} }), values)).toBe(0);
  });
});

it('lists the settings in words', () => {
  const settings = { window: { start: '2 s' }, zero: { end: 0.5 }, lowPass: { cutoff: '30 Hz' } };
  expect(describeProcessing(processingSchema.parse(settings))).toEqual([
    'Window from 2 s to the end',
    'Low-pass filter at 30 Hz (zero-phase Butterworth, order 4)',
    'Zeroed on the mean from 0 s to 0.5 s',
  ]);
});
