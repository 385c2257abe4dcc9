import type { Endurance, RunAnalysis } from '#app/analysis/result.ts';
import { runKindNames } from '#app/campaign/run.ts';
import type { FatigueAssessment } from '#app/fatigue/stress/assess-fatigue.ts';
import { solved } from '#app/fatigue/problem.ts';
import { cellText, type FigureGroup, type Table, tableText } from '#app/presentation/table.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { describeFatigueSettings } from '#app/views/fatigue/describe-settings.ts';
import { describeMix, dutyTable, rigTestFigures } from '#app/views/fatigue/duty-cycle.ts';
import { describeHistory, enduranceFigures, historyTitle } from '#app/views/fatigue/endurance.ts';
import { worstLivesTable } from '#app/views/fatigue/life-tables.ts';
import {
  blockTable,
  describeDrive,
  describeProgramme,
  driveChannelTable,
  driveFigures,
  keptDamageTable,
  programmeFigures,
} from '#app/views/fatigue/rig-programmes.ts';
import { describeStrainLife, strainTable } from '#app/views/fatigue/strain-life.ts';
import { comparisonTable } from '#app/views/runs/comparison.ts';
import { runConditions, runView, type ViewContext } from '#app/views/runs/run-view.ts';
import { acceptedLines, doubtLines } from '#app/views/verdict/doubts.ts';
import { headlineGroups } from '#app/views/summary/headline.ts';
import { checkTable, outcomeView } from '#app/views/verdict/checks.ts';
import { printTable } from './output.ts';

function printHeading(heading: string): void {
  console.log(`\n${heading}\n${'─'.repeat(heading.length)}`);
}

function printFigures({ title, figures }: FigureGroup, units: DisplayUnits): void {
  if (figures.length === 0) return;
  console.log(title && `\n${title}`);
  printTable(
    figures.map((figure) => [units.heading(figure.label, figure.kind), cellText(figure.value, figure, units)]),
  );
}

function printRows({ title, columns, rows }: Table, units: DisplayUnits): void {
  if (rows.length === 0) return;
  console.log(title && `\n${title}`);
  printTable(tableText(columns, rows, units), (index) => !columns[index]!.kind);
}

function printRun(run: RunAnalysis, context: ViewContext): void {
  const { units } = context;
  const { figures, table, details } = runView(run, context);
  printHeading(`${run.name} (${runKindNames[run.kind].toLowerCase()})`);
  for (const line of runConditions(run)) console.log(line);
  printFigures({ title: '', figures }, units);
  for (const part of [table ?? [], details].flat()) {
    if ('rows' in part) printRows(part, units);
    else printFigures(part, units);
  }
}

function printHistory(history: Endurance, { analysis, units }: ViewContext): void {
  printFigures({ title: `Endurance: ${historyTitle(history)}`, figures: enduranceFigures(history, analysis) }, units);
  for (const line of describeHistory(history, units)) console.log(line);
}

function printFatigue(fatigue: FatigueAssessment, units: DisplayUnits): void {
  const [duty, rigTest] = [solved(fatigue.dutyCycle), solved(fatigue.bench)];
  printHeading('Fatigue');
  printTable(
    describeFatigueSettings(fatigue.settings, units).map(({ label, text }) => [label, text]),
    () => true,
  );
  printRows(worstLivesTable(fatigue), units);
  if (duty) printRows({ ...dutyTable(duty), title: `Duty cycle. ${describeMix(duty, units)}` }, units);
  if (rigTest) printFigures({ title: 'Rig test of equal damage', figures: rigTestFigures(rigTest) }, units);
  const [programme, drive] = [solved(fatigue.programme), solved(fatigue.drive)];
  if (programme) {
    printFigures(
      { title: `Block programme. ${describeProgramme(programme, units)}`, figures: programmeFigures(programme) },
      units,
    );
    for (const table of [blockTable(programme), keptDamageTable(programme)]) printRows(table, units);
  }
  if (drive) {
    printFigures({ title: `Peak-valley drive. ${describeDrive(drive, units)}`, figures: driveFigures(drive) }, units);
    for (const table of [driveChannelTable(drive), keptDamageTable(drive)]) printRows(table, units);
  }
}

/** The tables that `springlab analyse` prints without `--json`. */
export function printAnalysis(context: ViewContext): void {
  const { analysis, units } = context;
  const { title, runs, comparisons, fatigue, verdict } = analysis;
  console.log(title);
  if (!context.test.spring && analysis.modulus)
    console.log(`Modulus: ${units.formatInput(analysis.modulus, 'modulus')}`);
  for (const run of runs) printRun(run, context);
  for (const history of analysis.histories) printHistory(history, context);
  for (const comparison of comparisons.map(comparisonTable)) {
    printHeading(comparison.title);
    printRows({ ...comparison, title: '' }, units);
  }
  if (fatigue) printFatigue(fatigue, units);
  if (fatigue?.settings.strainLife) {
    printHeading('Strain-life');
    console.log(describeStrainLife(fatigue.settings.strainLife, units));
    for (const run of runs.filter((each) => each.kind === 'dynamic')) printRows(strainTable(run, fatigue), units);
  }
  const headline = headlineGroups(analysis);
  if (headline.length > 0) printHeading('Summary');
  for (const group of headline) printFigures(group, units);
  if (verdict.checks.length === 0) return;
  printHeading(`Verdict: ${outcomeView(verdict).title}`);
  printRows({ ...checkTable(verdict, units), title: '' }, units);
  for (const line of [...doubtLines({ ...verdict, notes: [] }, units), ...acceptedLines(verdict, units)])
    console.log(line);
}
