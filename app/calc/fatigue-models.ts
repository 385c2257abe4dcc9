import { extent, range } from 'd3-array';
import { z } from 'zod';
import { UserError } from '#app/errors/user-error.ts';
import { blockProgramme, classifyCycles } from '#app/fatigue/rig-test/block-programme.ts';
import { cycleDamage, exceedsStrength } from '#app/fatigue/stress/damage.ts';
import { estimatedCurve, estimateLimit } from '#app/fatigue/stress/estimate.ts';
import { DRIVE_CAUTION, peakValleyDrive, type RangedChannel } from '#app/fatigue/rig-test/peak-valley.ts';
import { answered } from '#app/fatigue/problem.ts';
import {
  blockKeys,
  checkDamageRules,
  curveEstimateSchema,
  damageKeys,
  reductionSchema,
  slopeSchema,
  snCurveSchema,
  strainLifeSchema,
  strengthSchema,
} from '#app/fatigue/settings.ts';
import { strainLife } from '#app/fatigue/strain/strain-life.ts';
import { samplesOf } from '#app/recordings/samples.ts';
import { positive, quantity } from '#app/units/quantity.ts';
import { type CalcModel, defineCalcModel } from './calc-model.ts';

const LONGEST_HISTORY = 2_000_000;
const FEWEST_CYCLES = 1e4;

const history = (value: z.ZodType<number>): z.ZodType<number[]> =>
  z
    .array(value)
    .min(2, 'a history needs at least two values')
    .max(LONGEST_HISTORY, `holds more than ${LONGEST_HISTORY} values: use a job file`);

const estimateInput = curveEstimateSchema.safeExtend({
  at: z.strictObject({ amplitude: strengthSchema, mean: quantity('stress').default(0) }).optional(),
});

const programmeInput = z
  .strictObject({
    stresses: history(quantity('stress')),
    repeats: positive('number'),
    curve: snCurveSchema,
    ...damageKeys,
    ...blockKeys,
  })
  .transform(({ meanStress = 'none', ...input }, context) => {
    checkDamageRules({ ...input, meanStress }, context);
    return { ...input, meanStress };
  });

const driveInput = reductionSchema.safeExtend({
  channels: z
    .array(history(z.number()))
    .min(1, 'needs at least one history')
    .refine((channels) => channels.every(({ length }) => length === channels[0]!.length), 'must all be of one length'),
  slope: slopeSchema,
});

const strainInput = strainLifeSchema
  .safeExtend({
    modulus: positive('modulus').refine(
      (modulus) => modulus >= 1e9,
      'is too small: a bare number is in Pa, so give the unit, as in "206 GPa"',
    ),
    strains: history(quantity('strain')).optional(),
    stresses: history(quantity('stress')).optional(),
  })
  .refine(({ strains, stresses }) => !strains !== !stresses, {
    path: ['strains'],
    error: 'give either strains or stresses',
  });

function ranged(values: readonly number[]): RangedChannel {
  const [min = 0, max = 0] = extent(values);
  return { samples: samplesOf(values), span: max - min };
}

export const fatigueCalcModels: CalcModel[] = [
  defineCalcModel('sn-estimate', estimateInput, ({ at, ...estimate }) => {
    const { warnings, ...limit } = estimateLimit(estimate);
    const curve = estimatedCurve(estimate);
    const settings = { curve, estimate, miner: 'elementary', meanStress: 'fkm' } as const;
    const life = at ? 1 / cycleDamage(settings)(at.amplitude, at.mean) : null;
    const cautions = [
      life !== null &&
        life < FEWEST_CYCLES &&
        `A life under ${FEWEST_CYCLES} cycles is beyond this method. Use strain-life.`,
      at !== undefined &&
        exceedsStrength(at.mean + at.amplitude, settings) &&
        'The peak stress is above the tensile strength: a static failure.',
    ].filter((caution) => caution !== false);
    return { ...limit, ...curve, life, warnings: [...warnings, ...cautions] };
  }),
  defineCalcModel('block-programme', programmeInput, ({ stresses, repeats, blocks, cutoff, passes, ...settings }) => {
    if (stresses.some((stress) => exceedsStrength(stress, settings))) {
      throw new UserError('The history passes the tensile strength: a static failure, with no life to match.');
    }
    const { samples, span } = ranged(stresses);
    const classes = classifyCycles(samples, { largest: span / 2, blocks, cutoff }, { ...settings, residue: 'repeat' });
    return answered(blockProgramme([{ classes, repeats }], passes));
  }),
  defineCalcModel('peak-valley', driveInput, ({ channels, slope, ...reduction }) => {
    const { kept, ...drive } = answered(peakValleyDrive(channels.map(ranged), slope, reduction));
    return {
      ...drive,
      indices: range(channels[0]!.length).filter((index) => kept.has(index)),
      warnings: [DRIVE_CAUTION],
    };
  }),
  defineCalcModel('strain-life', strainInput, ({ modulus, strains, stresses, ...settings }) => {
    const samples = samplesOf(strains ?? stresses!);
    const life = answered(strainLife({ samples, measure: strains ? 'strain' : 'stress', modulus }, settings));
    const estimated = !settings.constants;
    return {
      ...life,
      estimated,
      warnings: estimated ? ['The constants, and so the damage, are an estimate from the tensile strength.'] : [],
    };
  }),
];
