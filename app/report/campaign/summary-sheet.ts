import type { TestAnalysis } from '#app/analysis/result.ts';
import { specimenName } from '#app/campaign/test.ts';
import { given } from '#app/presentation/table.ts';
import { type Block, figures, plots, type Sheet, table, text } from '#app/report/document.ts';
import { inTwoColumns } from '#app/report/spring-blocks.ts';
import { firstWarnings, type Occasion } from '#app/report/traceability.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { springFigures } from '#app/views/catalogue/design-figures.ts';
import { comparedRuns } from '#app/views/compare/compared-runs.ts';
import { byGaugeOverlay, comparedStresses } from '#app/views/compare/stresses.ts';
import {
  describeCurveInUse,
  meanStressRuleNames,
  minerRuleNames,
  residueRuleNames,
} from '#app/views/fatigue/describe-settings.ts';
import { envelopePlot } from '#app/views/runs/dynamic-run.ts';
import type { ViewContext } from '#app/views/runs/run-view.ts';
import { runsOfKind, stressRuns } from '#app/views/runs/runs-of-kind.ts';
import { ringDownTable, sweepPlots } from '#app/views/runs/vibration.ts';
import { acceptedLines, noteLines, openDoubtLines } from '#app/views/verdict/doubts.ts';
import { describeRigFailure, headlineGroups } from '#app/views/summary/headline.ts';
import { warningsOf } from '#app/views/summary/notices.ts';
import { conditionFigures } from '#app/views/summary/set-up.ts';
import { checkTable, outcomeView } from '#app/views/verdict/checks.ts';
import { stressMapPicture } from './map-blocks.ts';

const MOST_RING_DOWNS = 12;

function vibrationBlocks({ analysis, units }: ViewContext): Block[] {
  return [
    ...table(ringDownTable(runsOfKind(analysis, 'ring-down').slice(0, MOST_RING_DOWNS))),
    ...plots(sweepPlots(runsOfKind(analysis, 'sine'), units)),
  ];
}

function lifeBasis({ fatigue }: TestAnalysis, units: DisplayUnits): Block[] {
  if (!fatigue?.worst) return [];
  const { miner, meanStress, residue } = fatigue.settings;
  const rules = `Miner: ${minerRuleNames[miner]}. Mean stress: ${meanStressRuleNames[meanStress]}. Residue: ${residueRuleNames[residue]}`;
  return text([`S-N curve: ${describeCurveInUse(fatigue.settings, units)}. ${rules}.`]);
}

/** The stress map. Without a spring or positions it is a chart by gauge, and without gauges the vibration results. */
function pictureBlocks(context: ViewContext): Block[] {
  const { test, analysis, units } = context;
  const run = stressRuns(analysis).find(({ name }) => name === analysis.peak?.run);
  if (!run) return vibrationBlocks(context);
  const map = stressMapPicture(context, run);
  if (map.length > 0) return map;
  const alone = comparedRuns([{ testId: test.id, runId: run.id }], [context]);
  const plot =
    run.kind === 'dynamic' ? envelopePlot(run) : byGaugeOverlay(comparedStresses(alone, 'peak', undefined, units));
  return plots([{ ...plot, title: `${plot.title}: ${run.name}` }], { large: true });
}

function subjectBlocks({ test, analysis }: ViewContext): Block[] {
  const { spring, specimen, material } = test;
  const part = [
    ...(spring ? springFigures(spring, material) : []),
    { label: 'Specimen', value: specimenName(test) },
    { label: 'Batch', value: specimen?.batch },
    { label: 'Treatment', value: specimen?.treatment },
  ];
  const conditions = conditionFigures(test, analysis);
  if (!spring) return inTwoColumns('Conditions', given([...part, ...conditions]));
  return figures({ title: 'Spring and specimen', figures: part }, { title: 'Conditions', figures: conditions });
}

/** Nothing here is ever cut to make room: a cover that cannot hold it takes more pages. */
function verdictBlocks({ analysis, units }: ViewContext): Block[] {
  const { verdict } = analysis;
  const { title, tone, meaning } = outcomeView(verdict);
  const failure = describeRigFailure(analysis);
  return [
    { type: 'banner', tone, text: `${title}. ${meaning}` },
    ...(failure ? [{ type: 'banner', tone: 'danger', text: failure } as const] : []),
    ...table({ ...checkTable(verdict, units), title: undefined }),
    ...text(openDoubtLines(verdict, units), { title: 'Open doubts', tone: 'warning' }),
    ...text(acceptedLines(verdict, units), { title: 'Accepted doubts' }),
  ];
}

function issueBlocks({ issue }: Occasion): Block[] {
  if (!issue || issue.revision === 1) return [];
  return text([`This report replaces revision ${issue.revision - 1}.${issue.reason && ` Reason: ${issue.reason}`}`]);
}

export function summarySheet(context: ViewContext, occasion: Occasion, contents: readonly Block[]): Sheet {
  const { analysis, units } = context;
  const isGenerated = analysis.runs.some(({ source }) => source.kind === 'generated');
  return {
    title: 'Summary',
    layout: 'summary',
    blocks: [
      ...issueBlocks(occasion),
      ...text([isGenerated && 'This report holds generated data, which is not a measurement.'], { tone: 'warning' }),
      ...subjectBlocks(context),
      ...verdictBlocks(context),
      ...figures(...headlineGroups(analysis)),
      ...lifeBasis(analysis, units),
      ...firstWarnings([...noteLines(analysis.verdict, units), ...warningsOf(analysis)]),
      ...pictureBlocks(context),
      ...contents,
      { type: 'signatures' },
    ],
  };
}
