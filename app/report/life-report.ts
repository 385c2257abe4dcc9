import { solved } from '#app/fatigue/problem.ts';
import type { LifeAnalysis, LifeGroup } from '#app/life/analyse-life.ts';
import { batchTitle, describeGenerated, type LifeStudy } from '#app/life/life-study.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { groupTitle, snPlot } from '#app/views/life/life-plots.ts';
import {
  describeAssumption,
  describeDesignLine,
  flattenedStatements,
  snStatements,
  weibullStatements,
} from '#app/views/life/life-statements.ts';
import {
  comparisonColumns,
  snColumns,
  snMethodNames,
  specimenColumns,
  weibullColumns,
} from '#app/views/life/life-tables.ts';
import {
  limitColumns,
  limitMethodNames,
  limitPlot,
  limitStatements,
  staircasePlot,
} from '#app/views/life/limit-view.ts';
import { describePlan, planFigures, planPlot, weibayesColumns, weibayesPlot } from '#app/views/life/plan-view.ts';
import {
  hasCurve,
  hasLimit,
  hasWeibull,
  mainLifePlot,
  needsLimit,
  readableWeibull,
  specimenFigures,
  studyResults,
  studyVerdict,
} from '#app/views/life/study-view.ts';
import { type Block, figures, plots, type Report, type Sheet, table, text } from './document.ts';
import { reportNames } from './options.ts';
import { inTwoColumns } from './spring-blocks.ts';
import { firstWarnings, type Occasion, traceabilitySheet } from './traceability.ts';

const MOST_ON_SUMMARY = 14;
const tones = { fail: 'danger', undecided: 'warning', pass: 'good' } as const;

function verdictBanner(analysis: LifeAnalysis, units: DisplayUnits): Block {
  const verdict = studyVerdict(analysis, units);
  if (!verdict) return { type: 'banner', tone: 'neutral', text: 'No life is required, so there is no verdict.' };
  return { type: 'banner', tone: tones[verdict.outcome], text: verdict.text };
}

function groupTable({ study }: LifeAnalysis, rows: readonly LifeGroup[], title?: string): Block[] {
  return table({
    title,
    columns: weibullColumns(study),
    rows,
    tone: ({ verdict }) => (verdict?.outcome === 'fail' ? 'danger' : undefined),
  });
}

function comparisonTable({ study, comparisons }: LifeAnalysis): Block[] {
  const title = `Life against ${batchTitle(comparisons[0]?.reference ?? '')}`;
  return table({ title, columns: comparisonColumns(study), rows: comparisons });
}

function summarySheet(analysis: LifeAnalysis, warnings: readonly string[], units: DisplayUnits): Sheet {
  const { study, groups, comparisons } = analysis;
  const tableOf = study.criterion === 'weibayes' ? weibayesTable : groupTable;
  return {
    title: 'Summary',
    layout: 'summary',
    blocks: [
      ...text([describeGenerated(study)], { tone: 'warning' }),
      ...text([study.source && `Source: ${study.source}`]),
      ...inTwoColumns('Specimens', specimenFigures(analysis)),
      verdictBanner(analysis, units),
      ...plots([mainLifePlot(analysis, units)]),
      ...text([!needsLimit(analysis) && describeDesignLine(analysis)]),
      ...tableOf(analysis, groups.slice(0, MOST_ON_SUMMARY), 'Each batch at each level'),
      ...text([
        groups.length > MOST_ON_SUMMARY && `These are the first ${MOST_ON_SUMMARY} of ${groups.length} groups.`,
      ]),
      ...(groups.length + comparisons.length <= MOST_ON_SUMMARY ? comparisonTable(analysis) : []),
      ...firstWarnings(warnings),
      { type: 'signatures' },
    ],
  };
}

/** What a test report takes over from a study. */
export function specimenLifeBlocks(study: LifeStudy, units: DisplayUnits): Block[] {
  const analysis = studyResults(study);
  const tableOf = study.criterion === 'weibayes' ? weibayesTable : groupTable;
  const verdict = studyVerdict(analysis, units);
  return [
    ...text([
      `From the life study "${study.name}". It is not part of the verdict of this test.`,
      study.source && `Source: ${study.source}`,
    ]),
    ...text([describeGenerated(study)], { tone: 'warning' }),
    ...text([verdict && `Verdict of the study: ${verdict.text}`], { tone: verdict && tones[verdict.outcome] }),
    ...tableOf(analysis, analysis.groups, 'Each batch at each level'),
    ...comparisonTable(analysis),
    ...plots([mainLifePlot(analysis, units)]),
    ...text(lifeWarnings(analysis, units), { tone: 'warning' }),
    ...table({ title: 'Specimens', columns: specimenColumns, rows: study.specimens }),
  ];
}

function lifeWarnings(analysis: LifeAnalysis, units: DisplayUnits): string[] {
  return [...flattenedStatements(analysis), ...analysis.notes, ...weibullStatements(analysis, units)];
}

function limitSheet(analysis: LifeAnalysis): Sheet {
  const { study, limits } = analysis;
  const { limitMethod = 'likelihood' } = study;
  const blocks = [
    ...table({ columns: limitColumns(study), rows: limits }),
    ...text(limitStatements(analysis), { tone: 'warning' }),
    ...plots([limitPlot(analysis), limitMethod === 'staircase' ? staircasePlot(analysis) : undefined], { large: true }),
  ];
  return {
    title: 'Fatigue limit',
    subtitle: `By ${limitMethodNames[limitMethod].toLowerCase()}: the median strength at the tests' mean stress and run-out length.`,
    section: 'curves',
    layout: 'table',
    blocks: hasLimit(analysis) ? blocks : [],
  };
}

function weibayesTable({ study }: LifeAnalysis, rows: readonly LifeGroup[], title?: string): Block[] {
  return table({ title, columns: weibayesColumns(study), rows });
}

function planSheets(analysis: LifeAnalysis, units: DisplayUnits): Sheet[] {
  const { study, groups } = analysis;
  const plan = solved(analysis.plan);
  const sheet = { section: 'plan', layout: 'table' } as const;
  return [
    {
      ...sheet,
      title: 'Weibayes',
      subtitle: `With ${describeAssumption(study, units)}. The shape is assumed, and not measured here.`,
      blocks: study.shape
        ? [...weibayesTable(analysis, groups), ...plots([weibayesPlot(analysis, units)], { large: true })]
        : [],
    },
    {
      ...sheet,
      title: 'Test plan',
      layout: 'form',
      blocks: plan
        ? [
            ...figures({ title: 'The test', figures: planFigures(plan) }),
            ...text([describePlan(study, units), ...plan.warnings]),
            ...plots([planPlot(analysis)], { large: true }),
          ]
        : [],
    },
  ];
}

export function lifeReport(study: LifeStudy, occasion: Occasion): Report {
  const { units } = occasion;
  const analysis = studyResults(study);
  const verdicts = analysis.groups.map(
    (group) => group.verdict && `${groupTitle(analysis, group, units)}: ${group.verdict.reason}.`,
  );
  const warnings = lifeWarnings(analysis, units);
  const methods = [
    'Weibull: two parameters by maximum likelihood, with run-outs right-censored. The bounds are two-sided, from a seeded simulation of the same test, so that they hold for few specimens too. Points are plotted at Johnson’s adjusted ranks with Benard’s approximation.',
    `S-N: the logarithm of life on that of the level, with log-normal scatter. Fit: ${snMethodNames[study.method].toLowerCase()}. The design line is a one-sided tolerance limit, parallel to the median.`,
    'Levels are amplitudes. Lives at different levels are never pooled in one Weibull fit.',
  ];
  return {
    name: reportNames.life,
    subject: study.name,
    sheets: [
      summarySheet(analysis, warnings, units),
      {
        title: 'Specimens',
        section: 'specimens',
        layout: 'table',
        blocks: table({ columns: specimenColumns, rows: study.specimens }),
      },
      {
        title: 'Weibull',
        section: 'weibull',
        layout: 'table',
        blocks: hasWeibull(analysis)
          ? [...groupTable(analysis, analysis.groups), ...plots([readableWeibull(analysis, units)], { large: true })]
          : [],
      },
      {
        title: 'S-N curves',
        section: 'curves',
        layout: 'table',
        blocks: hasCurve(analysis)
          ? [
              ...table({ columns: snColumns(study), rows: analysis.curves }),
              ...text([describeDesignLine(analysis)]),
              ...plots([snPlot(analysis)], { large: true }),
            ]
          : [],
      },
      limitSheet(analysis),
      { title: 'Batch against batch', section: 'comparison', layout: 'table', blocks: comparisonTable(analysis) },
      ...planSheets(analysis, units),
    ],
    traceability: traceabilitySheet(
      occasion,
      [
        ...text([describeGenerated(study), study.source], { title: 'Source' }),
        ...text(methods, { title: 'Methods' }),
        ...text(verdicts, { title: 'Grounds of the verdict' }),
      ],
      [...warnings, ...snStatements(analysis)],
    ),
  };
}
