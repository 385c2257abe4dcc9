import { describe, expect, it } from 'vitest';
import { floorResponse, resonanceOf } from '#app/springs/air/dual-chamber/isolation.ts';
import { dualChamberSchema } from '#app/springs/air/dual-chamber/schema.ts';
import { expectClose } from '#test/support/close-to.ts';
import { calculate, isolator } from './designs.ts';

const solve = (changes) => calculate('dual-chamber', { ...isolator, ...changes });
const design = (changes) => dualChamberSchema.parse({ ...isolator, ...changes });
const point = (amplitude, frequency, stiffness, lossFactor) => ({ amplitude, frequency, stiffness, lossFactor });
const [K0, K_TOP] = [8392.952, 23935.45];

describe('dual-chamber spring', () => {
  it.each([
    [{ amplitude: '10 µm', frequency: 4 }, [12305.28, 0.5481751, 4.059113], 'laminar'],
    [{ frequency: 2 }, [14165.96, 0.5301407, 1.725177], 'laminar'],
    [{ frequency: 3 }, [20070.39, 0.3347312, 1.725177], 'transitional'],
    [{ frequency: 10 }, [23893.27, 0.0338446, 1.725177], 'turbulent'],
    [{ frequency: 4, flow: 'laminar' }, [9345.24, 0.3988639, 9.27135], 'transitional'],
  ])('matches an independent solution for %j', (changes, expected, regime) => {
    const result = solve(changes);
    expectClose([result.stiffness, result.lossFactor, result.peakLossFrequency], expected, 1e-5);
    expectClose(
      [result.lowFrequencyStiffness, result.highFrequencyStiffness, result.peakLossFactor],
      [K0, K_TOP, 0.5482931],
      1e-5,
    );
    expect(result.flowRegime).toBe(regime);
  });

  it('runs from k₀ when slow to k₀ (N + 1) when fast', () => {
    expectClose([solve({ frequency: 0.001 }).stiffness, solve({ frequency: 1000 }).stiffness], [K0, K_TOP], 1e-6);
  });

  it('finds the piston area from its radii', () => {
    expectClose(
      solve({ pistonArea: undefined, pistonRadius: '38 mm', rollRadius: '3 mm' }).pistonArea,
      Math.PI * 1684e-6,
    );
  });

  it('balances 212 kg, and says what pressure another payload needs', () => {
    expectClose(solve({}).balancedPayload, 211.68, 1e-4);
    expect(solve({ payload: '100 kg' }).warnings.join()).toContain('286.4 kPa');
  });

  it('warns near sonic speed, and refuses a vacuum', () => {
    expect(solve({ frequency: 19 }).warnings).toEqual([]);
    expect(solve({ frequency: 24 }).warnings[0]).toMatch(/Mach 0.37.*widen the tube/);
    expect(() => solve({ absolutePressure: '90 kPa' })).toThrow('vacuum');
  });

  it('gives the RMS errors of measured points', () => {
    const result = solve({ measured: [point(1e-5, 4, 12305.28 / 1.02, 0.5481751 / 0.9)] });
    expectClose([result.stiffnessRmsError, result.lossFactorRmsError], [0.02, 0.1], 1e-4);
  });
});

describe('diaphragm', () => {
  it('adds in parallel, straight in the logarithms between its rows', () => {
    const diaphragm = [
      point(1e-5, 1, 8000, 0.1),
      point(1e-5, 4, 10_000, 0.1),
      point(1e-3, 1, 4000, 0.1),
      point(1e-3, 4, 6000, 0.1),
    ];
    const { stiffness, lossFactor, warnings } = solve({ diaphragm });
    expectClose([stiffness, stiffness * lossFactor], [14165.96 + 7000, 14165.96 * 0.5301407 + 700], 1e-5);
    expect(warnings).toEqual([]);
    expect(solve({ diaphragm, frequency: 9 }).warnings[0]).toContain('outside the diaphragm table');
  });

  it('is what a blocked tube leaves over the air', () => {
    const [row] = solve({ blockedTube: [point(1e-4, 2, K_TOP + 6000, 600 / (K_TOP + 6000))] }).diaphragm;
    expectClose([row.stiffness, row.lossFactor], [6000, 0.1], 1e-5);
    expect(() => solve({ blockedTube: [point(1e-4, 2, 20_000, 0.1)] })).toThrow('Row 1');
  });
});

describe('isolation', () => {
  it('is |k* / (k* − mω²)| at the amplitude across the spring', () => {
    const { transmissibility, amplitude } = floorResponse(design({ payload: 200, floorAmplitude: '30 µm' }))(1.4);
    const { stiffness, lossFactor } = solve({ amplitude, frequency: 1.4 });
    const inertia = 200 * (2 * Math.PI * 1.4) ** 2;
    const divisor = Math.hypot(stiffness - inertia, stiffness * lossFactor);
    expectClose(
      [transmissibility, amplitude],
      [Math.hypot(stiffness, stiffness * lossFactor) / divisor, (30e-6 * inertia) / divisor],
      1e-5,
    );
  });

  it('finds the classical least peak, (N + 2) / N, for a laminar tube', () => {
    expectClose(solve({ flow: 'laminar' }).bestPeakTransmissibility, 1 + (2 * 0.81) / 1.5, 1e-4);
  });

  it('finds a tube that no other beats, wider for a larger floor motion', () => {
    const [small, large] = ['10 µm', '100 µm'].map((floorAmplitude) => solve({ floorAmplitude }));
    expect(large.bestTubeDiameter).toBeGreaterThan(1.2 * small.bestTubeDiameter);
    for (let tubeDiameter = 2e-4; tubeDiameter < 4e-3; tubeDiameter *= 1.07) {
      expect(resonanceOf(design({ tubeDiameter })).transmissibility).toBeGreaterThan(
        0.999 * large.bestPeakTransmissibility,
      );
    }
  });

  it('gives no figure for a resonance that the tube cannot damp', () => {
    const result = solve({ floorAmplitude: '1 mm' });
    expect(result.peakTransmissibility).toBeNull();
    expect(result.warnings.join()).toContain('cannot damp');
  });
});
