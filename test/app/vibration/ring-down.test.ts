import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { samplesOf } from '#app/recordings/samples.ts';
import { analyseRingDown } from '#app/vibration/ring-down.ts';
import { expectClose } from '#test/support/close-to.ts';

function decay(frequency, ratio, from = 0) {
  const omega = 2 * Math.PI * frequency;
  return (time) =>
    time < from
      ? 0
      : Math.exp(-ratio * omega * (time - from)) * Math.sin(omega * Math.sqrt(1 - ratio ** 2) * (time - from));
}

function record(signal, { seconds = 10.37, rate = 200, noise = 0, seed = 1 } = {}) {
  const random = seededRandom(seed);
  const length = Math.round(seconds * rate);
  return samplesOf(Array.from({ length }, (_, index) => signal(index / rate) + noise * random.normal()));
}

describe('ring-down', () => {
  it('gives back the undamped frequency and the damping of a clean decay', () => {
    const result = analyseRingDown(record(decay(1.6, 0.2, 1)), 200);
    expectClose(result.naturalFrequency, 1.6, 1e-6);
    expectClose(result.dampedFrequency, 1.567673, 1e-6);
    expectClose(result.dampingRatio, 0.2, 1e-5);
    expectClose(result.logDecrement, 1.28255, 1e-5);
    expect(result.warnings).toEqual([]);
  });

  it('gives them back through noise, an offset, drift and a part cycle at the end', () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(between(1, 12), between(0.01, 0.25), fc.nat(), (frequency, ratio, seed) => {
        const signal = (time) => 9.81 + 0.002 * time + decay(frequency, ratio, 0.8)(time);
        const result = analyseRingDown(record(signal, { rate: 500, noise: 0.01, seed }), 500);
        expectClose(result.naturalFrequency, frequency, 0.02);
        expectClose(result.dampingRatio, ratio, 0.1);
      }),
      { numRuns: 25 },
    );
  });

  it('passes over the blow and a fast mode', () => {
    const signal = (time) => decay(1.5, 0.05, 1)(time) + 8 * decay(90, 0.08, 1)(time);
    const result = analyseRingDown(record(signal, { rate: 2000, noise: 0.02 }), 2000);
    expectClose(result.naturalFrequency, 1.5, 0.002);
    expectClose(result.dampingRatio, 0.05, 0.02);
  });

  it('keeps to the few cycles of a heavily damped decay, ahead of a long stretch of noise', () => {
    const result = analyseRingDown(record(decay(1, 0.35, 1), { seconds: 50, noise: 0.03 }), 200);
    expectClose([result.naturalFrequency, result.dampingRatio], [1, 0.35], 0.05);
  });

  it('stops before a second blow', () => {
    const signal = (time) => decay(2, 0.04, 0.5)(time) + 0.6 * decay(2, 0.04, 6.13)(time);
    const result = analyseRingDown(record(signal, { seconds: 14, noise: 0.005 }), 200);
    expect(result.trace.times.at(-1)).toBeLessThan(6.13);
    expectClose(result.dampingRatio, 0.04, 0.01);
  });

  it('fits across missing samples', () => {
    const result = analyseRingDown(
      record((time) => (time > 2 && time < 2.2 ? NaN : decay(1.5, 0.05)(time))),
      200,
    );
    expectClose(result.dampingRatio, 0.05, 1e-5);
  });

  it('finds a short decay in a long drifting record', () => {
    const signal = (time) => decay(8, 0.1, 2)(time) + 0.05 * Math.sin(time / 5);
    expectClose(analyseRingDown(record(signal, { seconds: 120, noise: 0.005 }), 200).naturalFrequency, 8, 0.01);
  });

  it('warns of a motion that does not die away', () => {
    expect(analyseRingDown(record(decay(3, 0.0001)), 200).warnings.join()).toContain('hardly dies away');
  });

  it.each([
    ['noise', record(() => 0, { noise: 1 })],
    ['a flat channel', record(() => 1)],
    ['missing samples', record(() => NaN)],
    ['nothing', samplesOf([])],
  ])('refuses %s', (_, samples) => {
    expect(() => analyseRingDown(samples, 200)).toThrow('No decaying vibration');
  });
});
