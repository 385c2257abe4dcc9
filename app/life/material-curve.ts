import { parseInput } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import { isProblem } from '#app/fatigue/problem.ts';
import { snCurveSchema, type SnCurve } from '#app/fatigue/settings.ts';
import { siUnits } from '#app/units/display-units.ts';
import type { BatchCurve } from './analyse-life.ts';
import { oneSided } from './bounds.ts';
import { designLife, designLine } from './design-line.ts';
import type { LifeStudy } from './life-study.ts';
import { snLife } from './sn-fit.ts';

export type NamedCurve = SnCurve & { name: string; source: string };

/**
 * One of a batch's lines as a curve for damage: a design line if it promises more than half survival. Its reference point
 * is the lowest stress that broke a specimen, so that no Miner rule discounts a stress which is known to do damage.
 */
export function materialCurve(
  study: LifeStudy,
  { batch, points, fit, flattened }: BatchCurve,
  failedShare: number,
): NamedCurve {
  if (isProblem(fit)) throw new UserError(fit.problem);
  if (study.level !== 'stress') {
    throw new UserError("A material's curve is in stress. Enter each specimen's stress amplitude and fit on that.");
  }
  if (flattened) throw new UserError(`${flattened} Fit by least squares.`);
  if (study.meanStress === undefined) {
    throw new UserError('Enter the mean stress of these tests first: 0 if they were fully reversed.');
  }
  const survival = Number((1 - failedShare).toPrecision(12));
  const design =
    survival > 0.5 ? designLine(points, fit, { survival, confidence: oneSided(study.confidence) }) : undefined;
  const cycles = Math.round(
    design ? designLife(fit, design, fit.lowestLevel) : snLife(fit, fit.lowestLevel, failedShare),
  );
  if (cycles < 1)
    throw new UserError('So few specimens prove no life at this confidence. Test more, or save the median.');
  const title = [study.name, batch].filter(Boolean).join(', ').slice(0, 170);
  const runouts = fit.method === 'likelihood' ? ` and ${fit.runouts} run-outs by likelihood` : ' by least squares';
  const curve = {
    name: `${title} (${siUnits.formatInput(survival, 'percent')} survival)`,
    amplitude: fit.lowestLevel,
    cycles,
    slope: fit.slope,
    mean: study.meanStress,
    survival,
    ...(design && { confidence: design.confidence }),
    source: `Fitted to ${fit.failures} failures${runouts}. ${study.source}`.trim(),
  };
  parseInput(snCurveSchema, curve, 'The fitted curve');
  return curve;
}
