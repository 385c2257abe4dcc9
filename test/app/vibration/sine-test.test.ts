import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { samplesOf } from '#app/recordings/samples.ts';
import { analyseSineTest } from '#app/vibration/sine-test.ts';
import { expectClose } from '#test/support/close-to.ts';

const STEP = { frequency: 2, amplitude: 1e-4, stiffness: 14_000, lossFactor: 0.5, cycles: 8.37 };

function analyse(steps, { rate = 500, noise = 0, seed = 1, harmonic = 0, sign = 1 } = {}) {
  const random = seededRandom(seed);
  const [forces, displacements] = [[], []];
  let angle = 0;
  for (const { frequency, amplitude, stiffness, lossFactor, cycles } of steps) {
    for (let index = 0; index < (cycles * rate) / frequency; index++) {
      angle += (2 * Math.PI * frequency) / rate;
      const shape = Math.sin(angle) + lossFactor * Math.cos(angle) + harmonic * Math.sin(3 * angle + 1);
      displacements.push(0.02 + amplitude * Math.sin(angle) + noise * random.normal());
      forces.push(sign * (2000 + stiffness * (amplitude * shape + noise * random.normal())));
    }
  }
  return analyseSineTest(samplesOf(forces), samplesOf(displacements), rate);
}

describe('sine test', () => {
  it('gives the complex stiffness and the energy of the loop', () => {
    const { points, warnings } = analyse([STEP]);
    expect(points).toHaveLength(1);
    expect(warnings).toEqual([]);
    const { frequency, amplitude, stiffness, lossFactor, phase, energyPerCycle } = points[0];
    // The loop's area is π η k X².
    expectClose(
      [frequency, amplitude, stiffness, lossFactor, phase, energyPerCycle],
      [2, 1e-4, 14_000, 0.5, 0.4636476, 2.199115e-4],
      1e-6,
    );
  });

  it('gives it back through noise, a harmonic and a part cycle at the end', () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(
        between(0.5, 24),
        between(0.05, 0.8),
        between(8, 14),
        fc.nat(),
        (frequency, lossFactor, cycles, seed) => {
          const { points } = analyse([{ ...STEP, frequency, lossFactor, cycles }], {
            noise: 3e-6,
            harmonic: 0.15,
            seed,
          });
          expect(points).toHaveLength(1);
          expectClose(points[0].frequency, frequency, 0.002);
          expectClose(points[0].stiffness, 14_000, 0.025);
          expect(Math.abs(points[0].phase - Math.atan(lossFactor))).toBeLessThan(0.02);
        },
      ),
      { numRuns: 40 },
    );
  });

  it('splits a stepped sweep into its amplitudes and frequencies', () => {
    const steps = [1e-5, 5e-5, 1e-4].flatMap((amplitude) =>
      [0.5, 1.4, 1.5, 1.6, 8, 24].map((frequency) => ({
        ...STEP,
        amplitude,
        frequency,
        stiffness: 9000 + 500 * frequency,
      })),
    );
    const { points } = analyse(steps, { noise: 1e-7 });
    for (const key of ['amplitude', 'frequency', 'stiffness', 'lossFactor']) {
      expectClose(
        points.map((point) => point[key]),
        steps.map((step) => step[key]),
        0.015,
        key,
      );
    }
  });

  it('needs only two cycles of a single sine, or bears heavy noise', () => {
    expectClose(analyse([{ ...STEP, cycles: 2.2 }]).points[0].lossFactor, 0.5, 1e-4);
    const { points } = analyse([{ ...STEP, cycles: 40.5 }], { noise: 3e-5 });
    expect(points).toHaveLength(1);
    expectClose(points[0].stiffness, 14_000, 0.03);
  });

  it('draws the measured loop about its mean', () => {
    const { loop, ellipse } = analyse([STEP]).points[0];
    expectClose(Math.max(...loop.displacements), 1e-4, 0.01);
    expectClose(Math.max(...loop.forces), 1.4 * Math.hypot(1, 0.5), 0.01);
    expectClose(Math.min(...ellipse.forces), -1.4 * Math.hypot(1, 0.5), 0.01);
  });

  it('points out a reversed channel and a lagging force', () => {
    expect(analyse([STEP], { sign: -1 }).warnings.join()).toContain('Reverse the polarity');
    expect(analyse([{ ...STEP, lossFactor: -0.1 }]).warnings.join()).toContain('lags');
  });

  it('refuses a record without a sine', () => {
    expect(() => analyse([{ ...STEP, amplitude: 0 }], { noise: 1e-6 })).toThrow('No steady sine');
    expect(() => analyse([{ ...STEP, amplitude: 0 }])).toThrow('No steady sine');
    expect(() => analyseSineTest(samplesOf([1, 2]), samplesOf([1]), 100)).toThrow('differ in length');
  });
});
