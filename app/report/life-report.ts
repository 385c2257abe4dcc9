import { isProblem } from '../fatigue/problem.ts';
import { analyseLife, batchTitle, type LifeAnalysis, type LifeGroup } from '../life/analyse-life.ts';
import type { LifeStudy } from '../life/life-study.ts';
import { groupTitle, livesPlot, snPlot, weibullPlot } from '../life/views/life-plots.ts';
import { describeRequirement, snStatements, weibullStatements } from '../life/views/life-statements.ts';
import {
  comparisonColumns,
  outcomeNames,
  snColumns,
  snMethodNames,
  specimenColumns,
  weibullColumns,
} from '../life/views/life-tables.ts';
import type { Plot } from '../presentation/plot.ts';
import type { DisplayUnits } from '../units/display-units.ts';
import { plots, table, text, type Block, type Report, type Sheet } from './document.ts';
import { reportNames } from './options.ts';
import { inTwoColumns } from './spring-blocks.ts';
import { firstWarnings, traceabilitySheet, type Occasion } from './traceability.ts';

const MOST_ON_SUMMARY = 14;
const MOST_BOUNDED = 3;
const worstFirst = ['fail', 'undecided', 'pass'] as const;
const tones = { fail: 'danger', undecided: 'warning', pass: 'good' } as const;

const hasWeibull = ({ groups }: LifeAnalysis): boolean => groups.some(({ weibull }) => !isProblem(weibull));
const hasCurve = ({ curves }: LifeAnalysis): boolean => curves.some(({ fit }) => !isProblem(fit));

function verdictBanner({ study, groups }: LifeAnalysis, units: DisplayUnits): Block {
  const requirement = describeRequirement(study, units);
  if (!requirement) return { type: 'banner', tone: 'neutral', text: 'No life is required, so there is no verdict.' };
  const judged = groups.flatMap(({ verdict }) => verdict?.outcome ?? []);
  const outcome = worstFirst.find((candidate) => judged.includes(candidate)) ?? 'undecided';
  const count =
    judged.length > 1 ? ` ${judged.filter((each) => each === 'pass').length} of ${judged.length} groups pass.` : '';
  return { type: 'banner', tone: tones[outcome], text: `${outcomeNames[outcome]}. ${requirement}${count}` };
}

/** The bounds of many groups hide one another, so then only the judged ones get theirs. The table has them all. */
function readableWeibull(analysis: LifeAnalysis, units: DisplayUnits): Plot {
  const { groups } = analysis;
  const judged = groups.filter(({ verdict }) => verdict);
  const bounded = groups.length > MOST_BOUNDED && judged.length > 0 ? judged : groups;
  return weibullPlot(analysis, units, bounded.slice(0, MOST_BOUNDED));
}

function mainPlot(analysis: LifeAnalysis, units: DisplayUnits): Plot {
  if (hasCurve(analysis)) return snPlot(analysis);
  return hasWeibull(analysis) ? readableWeibull(analysis, units) : livesPlot(analysis, units);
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
  const { study, groups, curves, comparisons } = analysis;
  const runouts = study.specimens.filter(({ runout }) => runout).length;
  return {
    title: 'Summary',
    layout: 'summary',
    blocks: [
      ...text([study.source && `Source: ${study.source}`]),
      ...inTwoColumns('Specimens', [
        { label: 'Failed', kind: 'number', value: study.specimens.length - runouts },
        { label: 'Run-outs', kind: 'number', value: runouts },
        { label: 'Batches', kind: 'number', value: curves.length },
        { label: 'Confidence of the bounds', kind: 'percent', plain: true, value: study.confidence },
        { label: 'Mean stress', kind: 'stress', value: study.meanStress },
      ]),
      verdictBanner(analysis, units),
      ...plots([mainPlot(analysis, units)]),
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
  const analysis = analyseLife(study);
  const verdicts = analysis.groups.map(
    (group) => group.verdict && `${groupTitle(analysis, group, units)}: ${group.verdict.reason}.`,
  );
  const warnings = [...analysis.notes, ...weibullStatements(analysis, units)];
  const methods = [
    'Weibull: two parameters by maximum likelihood, with run-outs right-censored. The bounds are two-sided, from the observed information on the logarithm. Points are plotted at Johnson’s adjusted ranks with Benard’s approximation.',
    `S-N: the logarithm of life on that of the level, with log-normal scatter. Fit: ${snMethodNames[study.method].toLowerCase()}.`,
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
