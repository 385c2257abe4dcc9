import { z } from 'zod';
import { positive, quantity } from '#app/units/quantity.ts';
import { bridgeSchema, wiringSchema } from './bridge-schema.ts';

/** What a channel measures: a gauge's strain, or a transducer's load, displacement, pressure, acceleration or speed. */
export type MeasuredKind = 'strain' | 'force' | 'length' | 'pressure' | 'acceleration' | 'roadSpeed';

/** Changes the sign of the result, for a channel that is wired the other way round. */
const reversed = z.boolean().default(false);

/** The unit in which calibration readings were noted. Left out, it is the channel's own. */
const readingUnit = z.string().trim().min(1).optional();

const unitMethod = z.strictObject({
  method: z.literal('unit'),
  reversed,
  /** Multiplies the reading: the recorder's gauge factor over the gauge's true one, for instance. */
  gain: positive('number').default(1),
});

const bridgeMethod = bridgeSchema.safeExtend({
  method: z.literal('bridge'),
  reversed,
  /** Both apply only to a channel in volts. */
  excitation: positive('voltage').optional(),
  amplifierGain: positive('number').default(1),
});

const shuntMethod = wiringSchema
  .omit({ leadResistance: true })
  .extend({
    method: z.literal('shunt'),
    reversed,
    gaugeResistance: positive('resistance'),
    shuntResistance: positive('resistance'),
    zeroReading: quantity('number'),
    shuntReading: quantity('number'),
    readingUnit,
  })
  .refine((shunt) => shunt.shuntReading !== shunt.zeroReading, {
    path: ['shuntReading'],
    error: 'must differ from the reading without the shunt',
  });

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the schema is the type
function methodsFor(kind: MeasuredKind) {
  const twoPoint = z
    .strictObject({
      method: z.literal('two-point'),
      reversed,
      firstReading: quantity('number'),
      firstValue: quantity(kind),
      secondReading: quantity('number'),
      secondValue: quantity(kind),
      readingUnit,
    })
    .refine((points) => points.firstReading !== points.secondReading, {
      path: ['secondReading'],
      error: 'must differ from the first reading',
    })
    .refine((points) => points.firstValue !== points.secondValue, {
      path: ['secondValue'],
      error: 'must differ from the first value',
    });
  const squareWave = z.strictObject({
    method: z.literal('square-wave'),
    reversed,
    /** What the step from the lower level to the upper one stands for. */
    height: positive(kind),
    /** The level of the wave that stands for zero. */
    zero: z.enum(['lower', 'middle', 'upper']).default('lower'),
  });
  return [unitMethod, twoPoint, squareWave] as const;
}

export const gaugeCalibrationSchema = z.discriminatedUnion('method', [
  ...methodsFor('strain'),
  bridgeMethod,
  shuntMethod,
]);

/** For load (`force`), displacement (`length`), pressure, acceleration and speed channels. */
export const transducerCalibrationSchemas = {
  force: z.discriminatedUnion('method', methodsFor('force')),
  length: z.discriminatedUnion('method', methodsFor('length')),
  pressure: z.discriminatedUnion('method', methodsFor('pressure')),
  acceleration: z.discriminatedUnion('method', methodsFor('acceleration')),
  roadSpeed: z.discriminatedUnion('method', methodsFor('roadSpeed')),
};

export type Calibration = z.output<typeof gaugeCalibrationSchema>;
export type CalibrationBy<Method extends Calibration['method']> = Extract<Calibration, { method: Method }>;
export type TransducerCalibration = CalibrationBy<'unit' | 'two-point' | 'square-wave'>;

export const calibrationNames: Record<Calibration['method'], string> = {
  unit: 'As recorded',
  bridge: 'Bridge',
  shunt: 'Shunt',
  'two-point': 'Two points',
  'square-wave': 'Square wave',
};
