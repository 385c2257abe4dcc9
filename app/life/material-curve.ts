import { parseInput } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import { answered, solved } from '#app/fatigue/problem.ts';
import { type SnCurve, snCurveSchema } from '#app/fatigue/settings.ts';
import { siUnits } from '#app/units/display-units.ts';
import type { BatchCurve, BatchLimit, LifeAnalysis } from './analyse-life.ts';
import { oneSided } from './bounds.ts';
import { type Assurance, designLife, designLine } from './design-line.ts';
import { describeGenerated, type LifeStudy } from './life-study.ts';
import { type SnFit, snLife, type SnPoint } from './sn-fit.ts';
import { assuredLimit, fitStrengthScatter } from './strength-scatter.ts';

export type NamedCurve = SnCurve & { name: string; source: string };

export interface CurveChoice {
  batch: string;
  failedShare: number;
  /** The curve of the fatigue limit, in place of the one straight line. */
  withKnee?: boolean;
}

/** A sloping line, and the amplitude on it that becomes the curve's reference point. */
interface Basis {
  title: string;
  points: readonly SnPoint[];
  fit: SnFit;
  amplitude: number;
  source: string;
}

/** The reference point is the lowest stress that broke a specimen, so no Miner rule discounts one known to do damage. */
function straightBasis({ batch, points, flattened, ...curve }: BatchCurve): Basis {
  const fit = answered(curve.fit);
  if (flattened) throw new UserError(`${flattened} Save the curve from the Fatigue limit tab.`);
  const runouts = fit.method === 'likelihood' ? ` and ${fit.runouts} run-outs by likelihood` : ' by least squares';
  return {
    title: batch,
    points,
    fit,
    amplitude: fit.lowestLevel,
    source: `Fitted to ${fit.failures} failures${runouts}.`,
  };
}

function kneeBasis({ batch, points, ...found }: BatchLimit, assurance: Assurance | undefined): Basis {
  const fit = answered(found.fit);
  if (!fit.finite)
    throw new UserError('The curve has no slope yet: it needs three failures above the limit, at two or more levels.');
  const scatter = solved(fitStrengthScatter(points));
  const amplitude = assurance ? scatter && assuredLimit(points, scatter, assurance) : fit.limit;
  if (!amplitude)
    throw new UserError(
      'These tests prove no limit at this confidence. Test more specimens below it, or save the median.',
    );
  const source = `Fatigue limit of ${points.length} specimens by ${assurance ? 'likelihood' : fit.method}; slope from ${fit.finite.fit.failures} failures.`;
  return { ...fit.finite, title: [batch, 'with knee'].filter(Boolean).join(', '), amplitude, source };
}

function curveOn(
  study: LifeStudy,
  { title, points, fit, amplitude, source }: Basis,
  survival: number,
  assurance?: Assurance,
): NamedCurve {
  if (study.meanStress === undefined) {
    throw new UserError('Enter the mean stress of these tests first: 0 if they were fully reversed.');
  }
  const cycles = Math.round(
    assurance ? designLife(fit, designLine(points, fit, assurance), amplitude) : snLife(fit, amplitude, 1 - survival),
  );
  if (cycles < 1)
    throw new UserError('So few specimens prove no life at this confidence. Test more, or save the median.');
  const curve = {
    name: `${[study.name, title].filter(Boolean).join(', ').slice(0, 170)} (${siUnits.formatInput(survival, 'percent')} survival)`,
    amplitude,
    cycles,
    slope: fit.slope,
    mean: study.meanStress,
    survival,
    ...assurance,
    source: [describeGenerated(study), source, study.source].filter(Boolean).join(' '),
  };
  parseInput(snCurveSchema, curve, 'The fitted curve');
  return curve;
}

/** One of a batch's lines as a curve for damage. If it promises more than half survival, it is a design line. */
export function materialCurve(
  { study, curves, limits }: LifeAnalysis,
  { batch, failedShare, withKnee }: CurveChoice,
): NamedCurve {
  const place = curves.findIndex((curve) => curve.batch === batch);
  if (place < 0) throw new UserError('The batch has been deleted.', 'not-found');
  if (study.level !== 'stress') {
    throw new UserError("A material's curve is in stress. Enter each specimen's stress amplitude and fit on that.");
  }
  const survival = Number((1 - failedShare).toPrecision(12));
  const assurance = survival > 0.5 ? { survival, confidence: oneSided(study.confidence) } : undefined;
  const basis = withKnee ? kneeBasis(limits[place]!, assurance) : straightBasis(curves[place]!);
  return curveOn(study, basis, survival, assurance);
}
