import { groups as groupBy } from 'd3-array';
import { problemOf } from '#app/fatigue/problem.ts';
import type { LifeAnalysis } from '#app/life/analyse-life.ts';
import { batchTitle, levels, lifeCriterionNames, type LifeStudy, usualPlan } from '#app/life/life-study.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { describeSurvival } from '#app/views/fatigue/describe-settings.ts';
import { groupTitle } from './life-plots.ts';

const MOST_NAMED = 4;

/** Each distinct sentence once, with whom it concerns. */
export function gathered(results: readonly { title: string; said: readonly (string | undefined)[] }[]): string[] {
  const all = results.flatMap(({ title, said }) => said.flatMap((text) => (text ? { title, text } : [])));
  return groupBy(all, ({ text }) => text).map(([text, concerned]) => {
    if (concerned.length === results.length) return text;
    const titles = concerned.slice(0, MOST_NAMED).map(({ title }) => title);
    return `${titles.join('; ')}${concerned.length > MOST_NAMED ? ' and others' : ''}. ${text}`;
  });
}

export function weibullStatements(analysis: LifeAnalysis, units: DisplayUnits): string[] {
  return gathered(
    analysis.groups.map((group) => ({ title: groupTitle(analysis, group, units), said: [problemOf(group.weibull)] })),
  );
}

export function snStatements({ curves }: LifeAnalysis): string[] {
  return gathered(
    curves.map(({ batch, fit, cautions }) => ({ title: batchTitle(batch), said: [problemOf(fit), ...cautions] })),
  );
}

export function flattenedStatements({ curves }: LifeAnalysis): string[] {
  return gathered(
    curves.map(({ batch, flattened }) => ({
      title: batchTitle(batch),
      said: [flattened && `${flattened} Use the fatigue limit.`],
    })),
  );
}

export function describeDesignLine({ curves }: LifeAnalysis): string | undefined {
  const design = curves.find((curve) => curve.design)?.design;
  return design ? `The design line (dashed) is for ${describeSurvival(design)}.` : undefined;
}

/** What Weibayes rests on. */
export function describeAssumption({ shape, plan = usualPlan }: LifeStudy, units: DisplayUnits): string {
  return `a shape of ${formatPlain(shape)}, at ${units.formatInput(plan.confidence, 'percent')} one-sided confidence`;
}

export function describeRequirement(study: LifeStudy, units: DisplayUnits): string | undefined {
  const { requiredCycles, requiredAtLevel, criterion } = study;
  if (requiredCycles === undefined) return undefined;
  const level = requiredAtLevel ? ` at ±${units.formatInput(requiredAtLevel, levels[study.level].kind)}` : '';
  const basis = criterion === 'weibayes' && study.shape ? `, with ${describeAssumption(study, units)}` : '';
  return `${lifeCriterionNames[criterion]} must reach ${formatPlain(requiredCycles)} cycles${level}${basis}.`;
}
