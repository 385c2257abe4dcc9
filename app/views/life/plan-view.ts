import { range } from 'd3-array';
import { solved } from '#app/fatigue/problem.ts';
import { demonstrationOf, type LifeAnalysis, type LifeGroup } from '#app/life/analyse-life.ts';
import { type LifeStudy, usualPlan } from '#app/life/life-study.ts';
import { cyclesNeeded, type TestPlan } from '#app/life/test-plan.ts';
import { reliabilityShown } from '#app/life/weibayes.ts';
import { roundUp } from '#app/numeric/round-up.ts';
import { logSpaced } from '#app/numeric/spacing.ts';
import type { Plot, Series } from '#app/presentation/plot.ts';
import type { Column, Figure } from '#app/presentation/table.ts';
import { counted } from '#app/text/words.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { groupTitle, requiredGuide } from './life-plots.ts';
import { batchColumn, figure, levelColumn, verdictColumn } from './life-tables.ts';

const PLOTTED_POINTS = 40;

/** The cycles are rounded up, so that a test run to the figure shown does prove the life. */
export function planFigures({ specimens, cycles }: TestPlan): Figure[] {
  const count = { kind: 'cycles', plain: true, digits: 15 } as const;
  return [
    { label: 'Springs', ...count, value: specimens },
    { label: 'Cycles for each', ...count, value: roundUp(cycles) },
    { label: 'Cycles in all', ...count, value: specimens * roundUp(cycles) },
  ];
}

export function describePlan({ requiredCycles, plan = usualPlan }: LifeStudy, units: DisplayUnits): string {
  const percent = (share: number): string => units.formatInput(share, 'percent');
  const outcome = plan.failures === 0 ? 'no failure' : `at most ${counted(plan.failures, 'failure')}`;
  return (
    `With ${outcome}, this test shows that ${percent(plan.reliability)} of such springs reach ` +
    `${formatPlain(requiredCycles)} cycles, with ${percent(plan.confidence)} one-sided confidence.`
  );
}

/** The trade between springs and cycles, and what a lower shape would ask for. Undefined without a shape. */
export function planPlot(analysis: LifeAnalysis): Plot | undefined {
  const [goal, plan] = [demonstrationOf(analysis.study), solved(analysis.plan)];
  if (!goal?.shape || !plan) return undefined;
  const [fewest, most] = [goal.failures + 1, Math.max(goal.failures + 24, 2 * plan.specimens)];
  const x = range(fewest, most + 1, Math.ceil((most - fewest) / PLOTTED_POINTS));
  const trade = (shape: number, style: Series['style']): Series => ({
    name: `Shape ${formatPlain(shape, 3)}`,
    x,
    y: x.map((specimens) => cyclesNeeded(goal, shape, specimens)),
    style,
  });
  return {
    title: 'Springs against cycles',
    x: { title: 'Springs', min: 0 },
    y: { title: 'Cycles for each', min: 0 },
    series: [
      trade(goal.shape, 'line'),
      { ...trade((2 / 3) * goal.shape, 'dashed'), colour: 'muted' },
      { name: 'This plan', x: [plan.specimens], y: [plan.cycles], style: 'points', colour: 1 },
    ],
    guides: [{ axis: 'y', value: goal.life, label: 'Required life' }],
  };
}

export function weibayesColumns(study: LifeStudy): Column<LifeGroup>[] {
  const { requiredCycles } = study;
  const reaching = (life: number): Column<LifeGroup> => ({
    title: 'Shown to reach it',
    kind: 'percent',
    decimals: 1,
    hint: 'The lower bound of the share that reaches the required life',
    value: ({ weibayes }) => weibayes && reliabilityShown(weibayes, life),
  });
  return [
    batchColumn,
    levelColumn(study),
    figure('Failed', ({ failures }) => failures.length),
    figure('Run-outs', ({ runouts }) => runouts.length),
    { ...figure('B10', ({ weibayes }) => weibayes?.b10, 'The best estimate, which needs a failure'), estimate: true },
    { ...figure('B10 at least', ({ weibayes }) => weibayes?.b10Lower, 'The one-sided lower bound'), estimate: true },
    ...(requiredCycles ? [reaching(requiredCycles)] : []),
    ...(requiredCycles && study.criterion === 'weibayes' ? [verdictColumn] : []),
  ];
}

export function weibayesPlot(analysis: LifeAnalysis, units: DisplayUnits): Plot {
  return {
    title: 'Reliability that the tests show',
    x: { title: 'Cycles', log: true },
    y: { title: 'Surviving, at least', kind: 'percent', min: 0, max: 1 },
    series: analysis.groups.flatMap((group) => {
      const { weibayes } = group;
      if (!weibayes) return [];
      const x = logSpaced(weibayes.b10Lower * 0.02 ** (1 / weibayes.shape), weibayes.scaleLower, PLOTTED_POINTS);
      return { name: groupTitle(analysis, group, units), x, y: x.map((life) => reliabilityShown(weibayes, life)) };
    }),
    guides: [{ axis: 'y', value: 0.9, label: 'B10' }, ...requiredGuide(analysis)],
  };
}
