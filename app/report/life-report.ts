import type { LifeAnalysis, LifeGroup } from '#app/life/analyse-life.ts';
import { batchTitle, type LifeStudy } from '#app/life/life-study.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { groupTitle, snPlot } from '#app/views/life/life-plots.ts';
import {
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
  hasCurve,
  hasWeibull,
  mainLifePlot,
  readableWeibull,
  specimenFigures,
  studyResults,
  studyVerdict,
} from '#app/views/life/study-view.ts';
import { plots, table, text, type Block, type Report, type Sheet } from './document.ts';
import { reportNames } from './options.ts';
import { inTwoColumns } from './spring-blocks.ts';
import { firstWarnings, traceabilitySheet, type Occasion } from './traceability.ts';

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
  return {
    title: 'Summary',
    layout: 'summary',
    blocks: [
      ...text([study.source && `Source: ${study.source}`]),
      ...inTwoColumns('Specimens', specimenFigures(analysis)),
      verdictBanner(analysis, units),
      ...plots([mainLifePlot(analysis, units)]),
      ...text([describeDesignLine(analysis)]),
      ...groupTable(analysis, groups.slice(0, MOST_ON_SUMMARY), 'Each batch at each level'),
      ...text([
        groups.length > MOST_ON_SUMMARY && `These are the first ${MOST_ON_SUMMARY} of ${groups.length} groups.`,
      ]),
      ...(groups.length + comparisons.length <= MOST_ON_SUMMARY ? comparisonTable(analysis) : []),
      ...firstWarnings(warnings),
      { type: 'signatures' },
    ],
  };
}

export function lifeReport(study: LifeStudy, occasion: Occasion): Report {
  const { units } = occasion;
  const analysis = studyResults(study);
  const verdicts = analysis.groups.map(
    (group) => group.verdict && `${groupTitle(analysis, group, units)}: ${group.verdict.reason}.`,
  );
  const warnings = [...flattenedStatements(analysis), ...analysis.notes, ...weibullStatements(analysis, units)];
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
      { title: 'Batch against batch', section: 'comparison', layout: 'table', blocks: comparisonTable(analysis) },
    ],
    traceability: traceabilitySheet(
      occasion,
      [
        ...text([study.source], { title: 'Source' }),
        ...text(methods, { title: 'Methods' }),
        ...text(verdicts, { title: 'Grounds of the verdict' }),
      ],
      [...warnings, ...snStatements(analysis)],
    ),
  };
}
