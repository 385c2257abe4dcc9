import { z } from 'zod';
import { UserError } from '#app/errors/user-error.ts';
import { bridgeSchema, poissonSchema } from '#app/gauges/bridge-schema.ts';
import { bridgeStrain } from '#app/gauges/bridge.ts';
import { principalState, rosetteLayouts } from '#app/gauges/rosette.ts';
import { positive, quantity } from '#app/units/quantity.ts';
import { defineCalcModel } from './calc-model.ts';

const strain = quantity('strain').refine(
  (value) => Math.abs(value) < 1,
  'is 100 % or more. A bare number is in m/m: write microstrain as "770 µε"',
);

const ratio = quantity('bridgeRatio').refine(
  (value) => Math.abs(value) < 0.25,
  'is more than a bridge can give. A bare number is in V/V: write it as "2.75 mV/V"',
);

const rosetteSchema = z.strictObject({
  layout: z.enum(['rectangular', 'delta']),
  strains: z.tuple([strain, strain, strain], 'give three strains, one for each gauge'),
  modulus: positive('modulus'),
  poisson: poissonSchema,
});

export const gaugeCalcModels = [
  defineCalcModel('bridge', bridgeSchema.safeExtend({ ratio }), (input) => {
    const strain = bridgeStrain(input)(input.ratio);
    if (Number.isNaN(strain)) throw new UserError('No strain gives this ratio over zeroRatio. Check the units of both');
    return { strain };
  }),
  defineCalcModel('rosette', rosetteSchema, (input) =>
    principalState(input.strains, rosetteLayouts[input.layout], input),
  ),
];
