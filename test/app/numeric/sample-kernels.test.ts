import { deviation, max, min, pairs, range, sum } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { applyLine, blocksOf, samplesOf } from '#app/recordings/samples.ts';
import { summarise } from '#app/recordings/summary.ts';
import { SamplingStudy } from '#app/signals/between-samples.ts';
import { CycleFrequencyAccumulator } from '#app/signals/cycle-frequency.ts';
import { PowerSum } from '#app/signals/power-sum.ts';
import { StatisticsAccumulator } from '#app/signals/statistics.ts';
import { expectClose } from '#test/support/close-to.ts';

const sampled = (values) => {
  const study = new SamplingStudy();
  study.push(values);
  return study.finish();
};

// The kernels take two samples at a time, in parts of 2048.
describe.each([35, 2047, 2048, 2049, 2050, 4095, 10_001])('%i samples with gaps', (length) => {
  const { normal, uniform } = seededRandom(length);
  const values = Float64Array.from({ length }, (_, at) =>
    uniform() < 0.02 ? NaN : 7 + Math.sin(at / 3) + normal() / 50,
  );
  const valid = values.filter(Number.isFinite);

  it('add up as in a plain loop', () => {
    const missing = length - valid.length;
    expect(summarise(values)).toEqual({
      count: length,
      missing,
      overRange: 0,
      min: min(valid),
      max: max(valid),
      sum: sum(valid),
    });
    const statistics = new StatisticsAccumulator();
    statistics.push(values);
    expectClose(statistics.finish().deviation, deviation(valid) * Math.sqrt(1 - 1 / valid.length), 1e-12);
  });

  it('are calibrated to the last one, and no further', () => {
    const longer = Float64Array.of(...values, 1);
    applyLine(longer.subarray(0, length), 3, -2);
    expect(longer).toEqual(Float64Array.of(...values.map((value) => 3 - 2 * value), 1));
  });

  it('give the samples to a cycle from every three in a row', () => {
    const steps = pairs(pairs(values, (a, b) => b - a)).filter(([before, step]) => !Number.isNaN(before + step));
    const ratio = sum(steps, ([before, step]) => (step - before) ** 2) / sum(steps, ([, step]) => step ** 2);
    const expected = steps.length < 32 ? null : expect.closeTo(Math.PI / Math.asin(Math.sqrt(ratio) / 2), 9);
    expect(sampled(values).samplesPerCycle).toEqual(expected);
  });
});

it.each(range(2043, 2052))('sees a peak and a valley between samples at number %i', (at) => {
  const values = Float64Array.from({ length: 3000 }, (_, index) => Math.sin(index / 2));
  values.fill(5, at, at + 2);
  expect(sampled(values).high).toBeGreaterThan(5);
  expect(sampled(values.map((value) => -value)).low).toBeLessThan(-5);
});

it.each([1, 7, 2048, 5000])('places each peak of a sine of 125 Hz in blocks of %i', (blockLength) => {
  // Its 1250 peaks come every 8.003 samples, so they fall on every place in a block.
  const values = range(10_002).map((at) => Math.sin((2 * Math.PI * at) / 8.003));
  const frequencies = new CycleFrequencyAccumulator(1000.375, 0.2);
  for (const block of blocksOf(samplesOf(values), blockLength)) frequencies.push(block);
  const { counts, binWidth, cycles } = frequencies.finish();
  expect([cycles, counts[125 / binWidth]]).toEqual([1249, 1249]);
});

it('keeps two spectra apart that are summed at one time', () => {
  const window = new Float64Array(16);
  new PowerSum(16, window).finish();
  const sums = [2, 3].map((height) => {
    const power = new PowerSum(16, window);
    power.segment.fill(0)[0] = height;
    power.add();
    return power;
  });
  expect(sums.map((power) => [...power.finish()])).toEqual([Array(9).fill(4), Array(9).fill(9)]);
});
