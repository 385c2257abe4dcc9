import { z } from 'zod';
import { UserError } from '#app/errors/user-error.ts';
import { isProblem, type Problem } from '#app/fatigue/problem.ts';
import { confidenceSchema, cyclesSchema, snMethods } from '#app/life/life-study.ts';
import { fitSnCurve } from '#app/life/sn-fit.ts';
import { rankFailures } from '#app/life/weibull-plot.ts';
import { fitWeibull } from '#app/life/weibull.ts';
import { positive } from '#app/units/quantity.ts';
import { defineCalcModel, type CalcModel } from './calc-model.ts';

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
  points: z
    .array(z.strictObject({ stress: positive('stress'), cycles: cyclesSchema, runout: z.boolean().default(false) }))
    .max(MOST_LIVES, tooMany),
});

export const lifeCalcModels: CalcModel[] = [
  defineCalcModel('weibull', weibullInput, (input) => {
    const { covariance, ...fit } = fitted(fitWeibull(input, input.confidence));
    return { ...fit, points: rankFailures(input) };
  }),
  defineCalcModel('sn-fit', snInput, ({ method, points }) => {
    const byLevel = points.map(({ stress, ...life }) => ({ level: stress, ...life }));
    const { levelAtMillionCycles, lowestLevel, highestLevel, ...fit } = fitted(fitSnCurve(byLevel, method));
    return {
      ...fit,
      stressAtMillionCycles: levelAtMillionCycles,
      lowestStress: lowestLevel,
      highestStress: highestLevel,
    };
  }),
];
