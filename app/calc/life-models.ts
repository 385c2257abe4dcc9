import { z } from 'zod';
import { answered } from '#app/fatigue/problem.ts';
import { probabilitySchema } from '#app/fatigue/settings.ts';
import { calibratedBounds, calibratedShapeBounds } from '#app/life/calibrated-bounds.ts';
import { designLine, USUAL_SURVIVAL } from '#app/life/design-line.ts';
import { fitFatigueLimit, nextLevel } from '#app/life/fatigue-limit.ts';
import {
  confidenceSchema,
  cyclesSchema,
  limitMethods,
  planSettingsSchema,
  shapeSchema,
  snMethods,
} from '#app/life/life-study.ts';
import { fitSnCurve } from '#app/life/sn-fit.ts';
import { flattenedSlope, snCautions } from '#app/life/sn-warnings.ts';
import { planTest } from '#app/life/test-plan.ts';
import { fitWeibayes, reliabilityShown } from '#app/life/weibayes.ts';
import { rankFailures } from '#app/life/weibull-plot.ts';
import { CHARACTERISTIC_SHARE, fitWeibull } from '#app/life/weibull.ts';
import { positive } from '#app/units/quantity.ts';
import { type CalcModel, defineCalcModel } from './calc-model.ts';

const MOST_LIVES = 100_000;
const tooMany = `holds more than ${MOST_LIVES} lives`;
const lives = z.array(cyclesSchema).max(MOST_LIVES, tooMany);

const weibullInput = z.strictObject({ failures: lives, runouts: lives.default([]), confidence: confidenceSchema });

const pointsSchema = z
  .array(z.strictObject({ stress: positive('stress'), cycles: cyclesSchema, runout: z.boolean().default(false) }))
  .max(MOST_LIVES, tooMany)
  .transform((points) => points.map(({ stress, ...life }) => ({ level: stress, ...life })));

const snInput = z.strictObject({
  method: z.enum(snMethods).default('likelihood'),
  survival: probabilitySchema.default(USUAL_SURVIVAL),
  confidence: probabilitySchema.default(0.95),
  points: pointsSchema,
});

const limitInput = z.strictObject({ method: z.enum(limitMethods).default('likelihood'), points: pointsSchema });

const planInput = planSettingsSchema.safeExtend({ life: cyclesSchema, shape: shapeSchema.optional() });

const weibayesInput = z
  .strictObject({
    failures: lives.default([]),
    runouts: lives.default([]),
    shape: shapeSchema,
    confidence: probabilitySchema.default(0.9),
    life: cyclesSchema.optional(),
  })
  .refine(
    ({ failures, runouts }) => failures.length + runouts.length > 0,
    'Too little data for Weibayes: it needs a failure or a run-out',
  );

export const lifeCalcModels: CalcModel[] = [
  defineCalcModel('weibull', weibullInput, (input) => {
    const fit = answered(fitWeibull(input, input.confidence));
    const b10Bounds = calibratedBounds(input, fit, 0.1);
    return {
      ...fit,
      shapeBounds: calibratedShapeBounds(input, fit),
      scaleBounds: calibratedBounds(input, fit, CHARACTERISTIC_SHARE),
      b10Bounds,
      b10LowerCalibrated: b10Bounds[0],
      b10UpperCalibrated: b10Bounds[1],
      points: rankFailures(input),
      warnings: [],
    };
  }),
  defineCalcModel('sn-fit', snInput, ({ method, points, ...assurance }) => {
    const fit = answered(fitSnCurve(points, method));
    const { levelAtMillionCycles, lowestLevel, highestLevel, ...figures } = fit;
    const { levelAtMillionCycles: designStress, ...design } = designLine(points, fit, assurance);
    const flattened = flattenedSlope(points, fit);
    return {
      ...figures,
      stressAtMillionCycles: levelAtMillionCycles,
      lowestStress: lowestLevel,
      highestStress: highestLevel,
      design: { ...design, slope: fit.slope, stressAtMillionCycles: designStress },
      warnings: [...(flattened ? [`${flattened} Use the fatigue-limit model.`] : []), ...snCautions(fit)],
    };
  }),
  defineCalcModel('fatigue-limit', limitInput, ({ method, points }) => {
    const { limit, logDeviation, deviation, finite, warnings } = answered(fitFatigueLimit(points, method));
    return {
      method,
      fatigueLimit: limit,
      logStressDeviation: logDeviation,
      stressDeviation: deviation,
      slope: finite?.fit.slope ?? null,
      logLifeDeviation: finite?.fit.logLifeDeviation ?? null,
      kneeCycles: finite?.kneeCycles ?? null,
      nextStress: nextLevel(points, method),
      warnings,
    };
  }),
  defineCalcModel('test-plan', planInput, (goal) => ({
    ...goal,
    shape: goal.shape ?? null,
    ...answered(planTest(goal)),
  })),
  defineCalcModel('weibayes', weibayesInput, ({ shape, confidence, life, ...tested }) => {
    const fit = fitWeibayes(tested, shape, confidence);
    const warnings = [
      fit.isShapeTooHigh
        ? `These lives scatter too much for a Weibull shape of ${shape}, so the bounds are too high. Use a lower one.`
        : `These figures rest on the Weibull shape of ${shape}, which is assumed.`,
    ];
    return { ...fit, reliabilityLower: life ? reliabilityShown(fit, life) : null, warnings };
  }),
];
