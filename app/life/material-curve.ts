import { parseInput } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import { isProblem } from '#app/fatigue/problem.ts';
import { snCurveSchema, type SnCurve } from '#app/fatigue/settings.ts';
import type { BatchCurve } from './analyse-life.ts';
import type { LifeStudy } from './life-study.ts';
import { snLife } from './sn-fit.ts';

/**
 * One of a batch's fitted lines as a curve for damage. Its reference point is the lowest stress that broke a specimen,
 * so that no Miner rule discounts a stress which is known to do damage.
 */
export function materialCurve(study: LifeStudy, { batch, fit }: BatchCurve, failedShare: number): Required<SnCurve> {
  if (isProblem(fit)) throw new UserError(fit.problem);
  if (study.level !== 'stress') {
    throw new UserError("A material's curve is in stress. Enter each specimen's stress amplitude and fit on that.");
  }
  if (study.meanStress === undefined) {
    throw new UserError('Enter the mean stress of these tests first: 0 if they were fully reversed.');
  }
  const title = [study.name, batch].filter(Boolean).join(', ').slice(0, 170);
  const runouts = fit.method === 'likelihood' ? ` and ${fit.runouts} run-outs by likelihood` : ' by least squares';
  const curve = {
    name: `${title} (${Math.round(100 * (1 - failedShare))} % survival)`,
    amplitude: fit.lowestLevel,
    cycles: Math.round(snLife(fit, fit.lowestLevel, failedShare)),
    slope: fit.slope,
    mean: study.meanStress,
    source: `Fitted to ${fit.failures} failures${runouts}. ${study.source}`.trim(),
  };
  parseInput(snCurveSchema, curve, 'The fitted curve');
  return curve;
}
