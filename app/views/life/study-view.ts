import { isProblem } from '#app/fatigue/problem.ts';
import { analyseLife, type LifeAnalysis } from '#app/life/analyse-life.ts';
import type { LifeStudy } from '#app/life/life-study.ts';
import { type CurveChoice, materialCurve } from '#app/life/material-curve.ts';
import type { Plot } from '#app/presentation/plot.ts';
import type { Figure } from '#app/presentation/table.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { describeCurve } from '#app/views/fatigue/describe-settings.ts';
import { livesPlot, snPlot, weibullPlot } from './life-plots.ts';
import { describeRequirement } from './life-statements.ts';
import { outcomeNames } from './life-tables.ts';
import { limitPlot } from './limit-view.ts';

/** The fits and verdicts of a study, which every table and plot of life data is made from. */
export function studyResults(study: LifeStudy): LifeAnalysis {
  return analyseLife(study);
}

/** The curve that a fit would be saved as, in words. Throws a UserError when it cannot be saved yet. */
export function describeFittedCurve(
  analysis: LifeAnalysis,
  choice: CurveChoice,
  units: DisplayUnits,
): { name: string; text: string } {
  const curve = materialCurve(analysis, choice);
  return { name: curve.name, text: describeCurve(curve, units) };
}

const MOST_BOUNDED = 3;
const worstFirst = ['fail', 'undecided', 'pass'] as const;

export const hasWeibull = ({ groups }: LifeAnalysis): boolean => groups.some(({ weibull }) => !isProblem(weibull));
export const hasCurve = ({ curves }: LifeAnalysis): boolean => curves.some(({ fit }) => !isProblem(fit));

export const hasLimit = ({ limits }: LifeAnalysis): boolean => limits.some(({ fit }) => !isProblem(fit));

/** Run-outs have flattened an S-N line, so the fatigue limit is the model to read. */
export const needsLimit = ({ curves }: LifeAnalysis): boolean => curves.some(({ flattened }) => flattened);

/** The bounds of many groups hide one another, so then only the judged ones get theirs. The table has them all. */
export function readableWeibull(analysis: LifeAnalysis, units: DisplayUnits): Plot {
  const { groups } = analysis;
  const judged = groups.filter(({ verdict }) => verdict);
  const bounded = groups.length > MOST_BOUNDED && judged.length > 0 ? judged : groups;
  return weibullPlot(analysis, units, bounded.slice(0, MOST_BOUNDED));
}

export function mainLifePlot(analysis: LifeAnalysis, units: DisplayUnits): Plot {
  if (needsLimit(analysis) && hasLimit(analysis)) return limitPlot(analysis);
  if (hasCurve(analysis)) return snPlot(analysis);
  return hasWeibull(analysis) ? readableWeibull(analysis, units) : livesPlot(analysis, units);
}

/** The verdict of the whole study, which is that of its worst group. Undefined when no life is required. */
export function studyVerdict(
  { study, groups }: LifeAnalysis,
  units: DisplayUnits,
): { outcome: (typeof worstFirst)[number]; text: string } | undefined {
  const requirement = describeRequirement(study, units);
  if (!requirement) return undefined;
  const judged = groups.flatMap(({ verdict }) => verdict?.outcome ?? []);
  const outcome = worstFirst.find((candidate) => judged.includes(candidate)) ?? 'undecided';
  const count =
    judged.length > 1 ? ` ${judged.filter((each) => each === 'pass').length} of ${judged.length} groups pass.` : '';
  return { outcome, text: `${outcomeNames[outcome]}. ${requirement}${count}` };
}

export function specimenFigures({ study, curves }: LifeAnalysis): Figure[] {
  const runouts = study.specimens.filter(({ runout }) => runout).length;
  return [
    { label: 'Failed', kind: 'number', value: study.specimens.length - runouts },
    { label: 'Run-outs', kind: 'number', value: runouts },
    { label: 'Batches', kind: 'number', value: curves.length },
    { label: 'Confidence of the bounds', kind: 'percent', plain: true, value: study.confidence },
    { label: 'Mean stress', kind: 'stress', value: study.meanStress },
  ];
}
