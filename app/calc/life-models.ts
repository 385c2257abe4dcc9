import { z } from 'zod';
import { UserError } from '#app/errors/user-error.ts';
import { isProblem, type Problem } from '#app/fatigue/problem.ts';
import { probabilitySchema } from '#app/fatigue/settings.ts';
import { FEW_FAILURES } from '#app/life/bounds.ts';
import { calibratedBounds } from '#app/life/calibrated-bounds.ts';
import { designLine, USUAL_SURVIVAL } from '#app/life/design-line.ts';
import { confidenceSchema, cyclesSchema, snMethods } from '#app/life/life-study.ts';
import { fitSnCurve } from '#app/life/sn-fit.ts';
import { flattenedSlope, snCautions } from '#app/life/sn-warnings.ts';
import { rankFailures } from '#app/life/weibull-plot.ts';
import { fitWeibull } from '#app/life/weibull.ts';
import { positive } from '#app/units/quantity.ts';
import { type CalcModel, defineCalcModel } from './calc-model.ts';

const MOST_LIVES = 100_000;
const tooMany = `holds more than ${MOST_LIVES} lives`;
const lives = z.array(cyclesSchema).max(MOST_LIVES, tooMany);

function fitted<Fit extends object>(result: Fit | Problem): Fit {
  if (isProblem(result)) throw new UserError(result.problem);
  return result;
}

const weibullInput = z.strictObject({ failures: lives, runouts: lives.default([]), confidence: confidenceSchema });

const snInput = z.strictObject({
  method: z.enum(snMethods).default('likelihood'),
  survival: probabilitySchema.default(USUAL_SURVIVAL),
  confidence: probabilitySchema.default(0.95),
  points: z
    .array(z.strictObject({ stress: positive('stress'), cycles: cyclesSchema, runout: z.boolean().default(false) }))
    .max(MOST_LIVES, tooMany),
});

export const lifeCalcModels: CalcModel[] = [
  defineCalcModel('weibull', weibullInput, (input) => {
    const fit = fitted(fitWeibull(input, input.confidence));
    const { covariance, ...figures } = fit;
    const [b10LowerCalibrated, b10UpperCalibrated] = calibratedBounds(input, fit, 0.1);
    const few = `With as few as ${input.failures.length} failures, b10Bounds and the other bounds are too narrow. Use b10LowerCalibrated.`;
    const warnings = input.failures.length < FEW_FAILURES ? [few] : [];
    return { ...figures, b10LowerCalibrated, b10UpperCalibrated, points: rankFailures(input), warnings };
  }),
  defineCalcModel('sn-fit', snInput, ({ method, points, ...assurance }) => {
    const byLevel = points.map(({ stress, ...life }) => ({ level: stress, ...life }));
    const fit = fitted(fitSnCurve(byLevel, method));
    const { levelAtMillionCycles, lowestLevel, highestLevel, ...figures } = fit;
    const { levelAtMillionCycles: designStress, ...design } = designLine(byLevel, fit, assurance);
    const flattened = flattenedSlope(byLevel, fit);
    return {
      ...figures,
      stressAtMillionCycles: levelAtMillionCycles,
      lowestStress: lowestLevel,
      highestStress: highestLevel,
      design: { ...design, slope: fit.slope, stressAtMillionCycles: designStress },
      warnings: [...(flattened ? [`${flattened} Use the fatigue-limit model.`] : []), ...snCautions(fit)],
    };
  }),
];
