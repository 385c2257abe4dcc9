import { z } from 'zod';
import {
  area,
  between,
  frequency,
  leftOutTests,
  onceValid,
  rate,
  size,
  table,
  volume,
} from '#app/springs/air/fields.ts';
import { ATMOSPHERE } from '#app/units/constants.ts';
import { nonNegative, quantity } from '#app/units/quantity.ts';

const amplitude = between('microLength', 1e-10, 0.1);
const lossFactor = quantity('number').refine((value) => Math.abs(value) <= 100, 'is over 100. Give it as a ratio');

/** Complex stiffness at several amplitudes and frequencies: its real part, and the imaginary over the real. */
export const stiffnessPoints = table(z.strictObject({ amplitude, frequency, stiffness: rate, lossFactor }));
export type StiffnessPoint = z.output<typeof stiffnessPoints>[number];

const fields = z.strictObject({
  absolutePressure: between('pressure', 1, 1e8).refine(
    (pressure) => pressure > ATMOSPHERE,
    'must be above the atmosphere, or the spring holds a vacuum. Add one atmosphere to a gauge pressure',
  ),
  temperature: between('temperature', 173.15, 573.15).default(293.15),
  topVolume: volume,
  bottomVolume: volume,
  /** Left out, it is the equivalent area of `pistonRadius` and `rollRadius`. */
  pistonArea: area.optional(),
  pistonRadius: size.optional(),
  /** Of the diaphragm's fold. */
  rollRadius: size.optional(),
  tubeLength: size,
  tubeDiameter: size,
  /** The pressure lost at the tube's ends, in velocity heads. */
  minorLoss: nonNegative('number')
    .refine((value) => value <= 1000, 'is over 1000')
    .default(1.5),
  flow: z.enum(['amplitude-dependent', 'laminar']).default('amplitude-dependent'),
  /** The motion across the spring, and its frequency, for which the figures are given. */
  amplitude,
  frequency,
  /** The amplitudes to draw curves for. Left empty, they are the measured ones, or else a spread round `amplitude`. */
  curveAmplitudes: z.array(amplitude).max(8, 'may list at most 8 amplitudes').default([]),
  /** Acts in parallel with the air. */
  diaphragm: stiffnessPoints,
  /** Left out, it is the payload that the pressure balances. */
  payload: between('mass', 1e-3, 1e7).optional(),
  /** Left out, it is `amplitude`. */
  floorAmplitude: amplitude.optional(),
  measured: stiffnessPoints,
  leftOutTests,
});

export type DualChamber = z.output<typeof fields>;

export const dualChamberSchema = fields.superRefine(({ pistonArea, pistonRadius, rollRadius }, context) => {
  const fault = (key: keyof DualChamber, message: string): void =>
    context.addIssue({ code: 'custom', path: [key], message });
  if (pistonArea && (pistonRadius ?? rollRadius))
    fault('pistonArea', 'give either the area or the two radii, not both');
  if (pistonArea) return;
  if (!pistonRadius) fault('pistonRadius', 'a value is needed, or else the piston area');
  else if (!rollRadius) fault('rollRadius', 'is needed with the piston radius');
}, onceValid);
