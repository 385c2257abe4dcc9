import { z } from 'zod';
import { nonNegative, quantity } from '#app/units/quantity.ts';
import { gaugeCalibrationSchema } from './calibration-settings.ts';
import { MOST_GAUGES, PLACE_KEYS } from './gauge.ts';

/** Names are often numbers, such as 104, and a file may give them so. */
const nameSchema = z
  .union([z.string(), z.int().transform(String)])
  .pipe(z.string().trim().min(1, 'a name is needed').max(100));

const angleSchema = quantity('angle').refine(
  (angle) => Math.abs(angle) <= 2 * Math.PI + 1e-9,
  'is more than a full turn. A bare number is in radians: write degrees as "45°"',
);

const gaugeFields = z.strictObject({
  name: nameSchema,
  /** 1 is the main leaf. A gauge without leaf, side and position has no place yet, and is only a channel. */
  leaf: z.int('must be a whole number').min(1, 'must be 1 or more: leaf 1 is the main leaf').optional(),
  side: z.enum(['front', 'rear']).optional(),
  /** From the centre bolt. */
  position: nonNegative('length').optional(),
  face: z.enum(['tension', 'compression']).default('tension'),
  /** From the leaf's length to the gauge's grid. Left out, the gauge lies along the leaf. */
  direction: angleSchema.optional(),
  /** Makes it a centre-hole gauge: its place round the hole, from the front of the spring. */
  holeAngle: angleSchema.optional(),
  /** Three gauges with the same rosette name, at one place and in three directions, form a rosette. */
  rosette: nameSchema.optional(),
  /** Left out, it is the channel with the gauge's name. */
  channel: nameSchema.optional(),
  /** Left out, it is the unit in the file. */
  unit: z.string().trim().optional(),
  /** The stress at the gauge when its channel reads zero. */
  baseline: quantity('stress').default(0),
  calibration: gaugeCalibrationSchema.optional(),
  /** Overrules the health check. */
  health: z.enum(['use', 'leave-out']).optional(),
});

export const gaugeSchema = gaugeFields.superRefine((gauge, context) => {
  const lacking = PLACE_KEYS.filter((key) => gauge[key] === undefined);
  if (lacking.length === PLACE_KEYS.length) return;
  const message = 'a value is needed: give leaf, side and position, or none of them';
  for (const key of lacking) context.addIssue({ code: 'custom', path: [key], message });
});

export const gaugesSchema = z
  .array(gaugeSchema)
  .max(MOST_GAUGES, `a test holds at most ${MOST_GAUGES} gauges`)
  .superRefine((gauges, context) => {
    gauges.forEach(({ name }, index) => {
      if (gauges.findIndex((other) => other.name === name) === index) return;
      context.addIssue({ code: 'custom', path: [index, 'name'], message: `two gauges are named ${name}` });
    });
  });
