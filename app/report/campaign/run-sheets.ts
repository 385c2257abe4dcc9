import type { DynamicRun, Endurance, RunAnalysis, RunOfKind, TestAnalysis } from '#app/analysis/result.ts';
import { runKindNames, type RunKind } from '#app/campaign/run.ts';
import type { Table } from '#app/presentation/table.ts';
import { figureRow, plots, table, text, type Block, type Sheet, type TableBlock } from '#app/report/document.ts';
import type { Section } from '#app/report/options.ts';
import { inTwoColumns } from '#app/report/spring-blocks.ts';
import {
  describeHistory,
  historyTitle,
  sagPlot,
  enduranceFigures,
  extremesPlot,
  ratePlot,
  signalsFollowed,
} from '#app/views/fatigue/endurance.ts';
import { livesOf } from '#app/views/fatigue/life-tables.ts';
import { frequencyPlots } from '#app/views/runs/dynamic-run.ts';
import { runConditions, runView, type ViewContext } from '#app/views/runs/run-view.ts';
import { runsOfKind } from '#app/views/runs/runs-of-kind.ts';
import { ringDownTable } from '#app/views/runs/vibration.ts';
import { describeLeftOut } from '#app/views/verdict/faults.ts';
import { comparisonSheet } from './comparison-sheet.ts';
import { alongLeafBlocks } from './map-blocks.ts';
import { withFormulas } from './stress-formulas.ts';

const asSentence = (words: string): string => words.replace(/\.?$/, '.');

function subtitleOf(run: RunAnalysis, { fatigue }: TestAnalysis): string {
  const worst = run.kind === 'dynamic' && livesOf(run, fatigue)?.worst;
  const parts = [
    `${runKindNames[run.kind]}${run.leafAlone ? `, leaf ${run.leafAlone} alone` : ''}`,
    run.source.kind === 'generated' && 'Generated data',
    ...runConditions(run),
    worst && `The shaded gauge, ${worst.name}, takes the most damage`,
  ];
  return parts.flatMap((part) => (part ? asSentence(part) : [])).join(' ');
}

function leftOutBlocks({ leftOut }: RunAnalysis): Block[] {
  const absent = leftOut.filter(({ cause }) => cause === 'not-recorded').map(({ name }) => name);
  const reasons = leftOut.filter(({ cause }) => cause !== 'not-recorded').map(describeLeftOut);
  return text([...reasons, absent.length > 0 && `Not recorded in this run: ${absent.join(', ')}.`]);
}

function mainTable(run: RunAnalysis, main: Table, { analysis: { modulus }, units }: ViewContext): Block[] {
  const columns = run.kind === 'dynamic' && modulus ? withFormulas(main.columns, modulus, units) : main.columns;
  return table({ ...main, title: undefined, columns } as Omit<TableBlock, 'type'>);
}

function runSheet(run: RunAnalysis, section: Section, context: ViewContext): Sheet {
  const view = runView(run, context);
  return {
    title: run.name,
    subtitle: subtitleOf(run, context.analysis),
    section,
    layout: 'table',
    blocks: [
      ...(view.table ? mainTable(run, view.table, context) : []),
      ...leftOutBlocks(run),
      ...figureRow(view.figures, 'The run'),
      ...view.details.flatMap((detail) => ('rows' in detail ? table(detail) : figureRow(detail.figures, detail.title))),
      ...('modelCurves' in run ? alongLeafBlocks(context, run) : []),
      ...view.plots().flatMap((group) => plots(group)),
    ],
  };
}

function enduranceSheet(history: Endurance, { analysis, units }: ViewContext): Sheet {
  return {
    title: history.leafAlone === null ? 'Endurance' : `Endurance, leaf ${history.leafAlone}`,
    subtitle: historyTitle(history),
    section: 'dynamic',
    layout: 'form',
    blocks: [
      ...inTwoColumns('Cycles of the rig', enduranceFigures(history, analysis)),
      ...text(describeHistory(history, units)),
      ...plots([ratePlot(history), sagPlot(history)]),
      ...plots(signalsFollowed(history).map((signal) => extremesPlot(history, signal))),
    ],
  };
}

function frequencySheet(runs: readonly DynamicRun[]): Sheet {
  const blocks = runs.flatMap((run) => plots(frequencyPlots(run)));
  return {
    title: 'Frequencies',
    subtitle: 'Each run at its gauge with the highest amplitude.',
    section: 'dynamic',
    layout: 'form',
    blocks,
  };
}

/** Each kind of run, in the order of the report. */
const sheetsByKind: { [K in RunKind]: (runs: RunOfKind<K>[], context: ViewContext) => Sheet[] } = {
  static: (runs, context) => runs.map((run) => runSheet(run, 'static', context)),
  rest: (runs, context) => runs.map((run) => runSheet(run, 'static', context)),
  dynamic: (runs, context) => [
    ...runs.map((run) => runSheet(run, 'dynamic', context)),
    ...context.analysis.histories.map((history) => enduranceSheet(history, context)),
    frequencySheet(runs),
    comparisonSheet(context.analysis),
  ],
  'ring-down': (runs, context) => [
    {
      title: 'Ring-down',
      section: 'vibration',
      layout: 'table',
      blocks: [
        ...table({ ...ringDownTable(runs), title: undefined }),
        ...plots(runs.flatMap((run) => runView(run, context).plots().flat())),
      ],
    },
  ],
  sine: (runs, context) => runs.map((run) => runSheet(run, 'vibration', context)),
};

export function runSheets(context: ViewContext): Sheet[] {
  const sheetsOf = <K extends RunKind>(kind: K): Sheet[] =>
    sheetsByKind[kind](runsOfKind(context.analysis, kind), context);
  return (Object.keys(sheetsByKind) as RunKind[]).flatMap(sheetsOf);
}
