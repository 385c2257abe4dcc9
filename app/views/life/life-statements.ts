import { groups as groupBy } from 'd3-array';
import { isProblem, type Problem } from '#app/fatigue/problem.ts';
import type { LifeAnalysis } from '#app/life/analyse-life.ts';
import { batchTitle, levels, lifeCriterionNames, type LifeStudy } from '#app/life/life-study.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { groupTitle } from './life-plots.ts';

const MOST_NAMED = 4;

/** Each distinct reason for a missing fit, once, with whom it concerns. */
function reasons(results: readonly { title: string; result: object | Problem }[]): string[] {
  const missing = results.flatMap(({ title, result }) => (isProblem(result) ? { title, ...result } : []));
  return groupBy(missing, ({ problem }) => problem).map(([problem, concerned]) => {
    if (concerned.length === results.length) return problem;
    const titles = concerned.slice(0, MOST_NAMED).map(({ title }) => title);
    return `${titles.join('; ')}${concerned.length > MOST_NAMED ? ' and others' : ''}. ${problem}`;
  });
}

export function weibullStatements(analysis: LifeAnalysis, units: DisplayUnits): string[] {
  return reasons(
    analysis.groups.map((group) => ({ title: groupTitle(analysis, group, units), result: group.weibull })),
  );
}

export function snStatements({ curves }: LifeAnalysis): string[] {
  return reasons(curves.map(({ batch, fit }) => ({ title: batchTitle(batch), result: fit })));
}

export function describeRequirement(study: LifeStudy, units: DisplayUnits): string | undefined {
  const { requiredCycles, requiredAtLevel, criterion } = study;
  if (requiredCycles === undefined) return undefined;
  const level = requiredAtLevel ? ` at ±${units.formatInput(requiredAtLevel, levels[study.level].kind)}` : '';
  return `${lifeCriterionNames[criterion]} must reach ${formatPlain(requiredCycles)} cycles${level}.`;
}
