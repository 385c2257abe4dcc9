import { mean, sort } from 'd3-array';
import { UserError } from '#app/errors/user-error.ts';
import { interpolate } from '#app/numeric/interpolate.ts';
import { siUnits } from '#app/units/display-units.ts';
import { airStiffness, stiffnessLimits, type StiffnessModel } from './chambers.ts';
import type { DualChamber, StiffnessPoint } from './schema.ts';

/** A rig never repeats an amplitude exactly: amplitudes within this ratio count as one setting. */
export const SAME_AMPLITUDE = 1.1;

export interface Sweep {
  amplitude: number;
  /** By rising frequency. */
  points: StiffnessPoint[];
}

/** Groups points by amplitude, from the smallest up. */
export function sweepsOf(points: readonly StiffnessPoint[]): Sweep[] {
  const groups: StiffnessPoint[][] = [];
  for (const point of sort(points, ({ amplitude }) => amplitude)) {
    const group = groups.at(-1);
    if (group && point.amplitude <= SAME_AMPLITUDE * group[0]!.amplitude) group.push(point);
    else groups.push([point]);
  }
  return groups.map((group) => ({
    amplitude: mean(group, ({ amplitude }) => amplitude)!,
    points: sort(group, ({ frequency }) => frequency),
  }));
}

/** Straight in the logarithms of frequency and amplitude. Beyond the table its edge holds. */
function tableLookup(
  sweeps: readonly Sweep[],
  valueOf: (point: StiffnessPoint) => number,
): (amplitude: number, frequency: number) => number {
  const amplitudes = sweeps.map(({ amplitude }) => Math.log(amplitude));
  const frequencies = sweeps.map(({ points }) => points.map(({ frequency }) => Math.log(frequency)));
  const values = sweeps.map(({ points }) => points.map(valueOf));
  return (amplitude, frequency) => {
    const at = Math.log(frequency);
    const bySweep = values.map((row, index) => interpolate(frequencies[index]!, row, at));
    return interpolate(amplitudes, bySweep, Math.log(amplitude));
  };
}

/** The air and the diaphragm in parallel. */
export function springStiffness(design: DualChamber): StiffnessModel {
  const air = airStiffness(design);
  if (design.diaphragm.length === 0) return air;
  const sweeps = sweepsOf(design.diaphragm);
  const realAt = tableLookup(sweeps, ({ stiffness }) => stiffness);
  const imaginaryAt = tableLookup(sweeps, ({ stiffness, lossFactor }) => stiffness * lossFactor);
  return (amplitude, frequency) => {
    const { real, imaginary } = air(amplitude, frequency);
    return { real: real + realAt(amplitude, frequency), imaginary: imaginary + imaginaryAt(amplitude, frequency) };
  };
}

/** To the digits that a measurement can bear, since the table is shown and edited. */
const rounded = (value: number): number => Number(value.toPrecision(4));

/** With the tube blocked the air is a pure spring, k₀ (N + 1). Whatever else was measured is the diaphragm. */
export function extractDiaphragm(
  design: DualChamber,
  blocked: readonly StiffnessPoint[],
  units = siUnits,
): StiffnessPoint[] {
  const { high } = stiffnessLimits(design);
  return blocked.map((point, index) => {
    const stiffness = point.stiffness - high;
    if (stiffness <= 0.001 * high) {
      throw new UserError(
        `Row ${index + 1} of the blocked-tube measurement, ${units.format(point.stiffness, 'rate')}, is no stiffer than ` +
          `the top chamber's air alone, ${units.format(high, 'rate')}. Check the pressure, the piston area and the top volume`,
      );
    }
    return {
      ...point,
      stiffness: rounded(stiffness),
      lossFactor: rounded((point.lossFactor * point.stiffness) / stiffness),
    };
  });
}
