import { checkHeadings, checkText, outcomeNames, runFigures } from '#app/analysis/present/run-figures.ts';
import * as tables from '#app/analysis/present/run-tables.ts';
import { lifeFigures } from '#app/analysis/present/test-figures.ts';
import type { RunAnalysis, TestAnalysis } from '#app/analysis/result.ts';
import { runKindNames } from '#app/analysis/run.ts';
import { describeFatigueSettings } from '#app/fatigue/describe-settings.ts';
import { cellText, tableText, type Column, type Figure } from '#app/presentation/table.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { ringDownFigures, sineColumns } from '#app/vibration/present.ts';
import { printTable } from '#main/cli/output.ts';

function printHeading(heading: string): void {
  console.log(`\n${heading}\n${'─'.repeat(heading.length)}`);
}

function printFigures(figures: readonly Figure[], units: DisplayUnits): void {
  if (figures.length === 0) return;
  console.log();
  printTable(
    figures.map((figure) => [units.heading(figure.label, figure.kind), cellText(figure.value, figure, units)]),
  );
}

function printRows<Row>(columns: readonly Column<Row>[], rows: readonly Row[], units: DisplayUnits): void {
  if (rows.length === 0) return;
  console.log();
  printTable(tableText(columns, rows, units));
}

function printRun(run: RunAnalysis, units: DisplayUnits): void {
  printHeading(`${run.name} (${runKindNames[run.kind].toLowerCase()})`);
  for (const line of [...(run.gauges.length > 0 ? [run.baseline] : []), ...run.processing]) console.log(line);
  if (run.kind === 'ring-down') return printFigures(ringDownFigures(run), units);
  if (run.kind === 'sine') return printRows(sineColumns, run.sine.points, units);
  printFigures(runFigures(run), units);
  if (run.kind === 'dynamic') printRows(tables.dynamicGaugeColumns(run), run.gauges, units);
  if (run.kind === 'rest') printRows(tables.restGaugeColumns, run.gauges, units);
  if (run.kind === 'static') {
    printRows(tables.staticGaugeColumns, run.gauges, units);
    printRows(tables.methodColumns, run.model?.methods ?? [], units);
    printRows(tables.sideColumns, run.sides, units);
  }
  for (const hole of run.centreHoles) {
    printRows(tables.holeGaugeColumns, hole.gauges, units);
    printFigures(tables.holeFigures(hole), units);
  }
  printRows(tables.rosetteColumns, run.rosettes, units);
}

/** The tables that `springlab analyse` prints without `--json`. */
export function printAnalysis({ title, runs, comparisons, fatigue, verdict }: TestAnalysis, units: DisplayUnits): void {
  console.log(title);
  for (const run of runs) printRun(run, units);
  for (const comparison of comparisons) {
    printHeading(`${comparison.run} against ${comparison.reference}`);
    printRows(tables.comparisonColumns(comparison), comparison.gauges, units);
  }
  if (fatigue) {
    printHeading('Fatigue');
    printTable(
      describeFatigueSettings(fatigue.settings, units).map(({ label, text }) => [label, text]),
      2,
    );
    printFigures(lifeFigures(fatigue), units);
  }
  if (verdict.checks.length === 0) return;
  printHeading(`Verdict: ${outcomeNames[verdict.outcome]}`);
  printTable([checkHeadings, ...verdict.checks.map((check) => checkText(check, units))], checkHeadings.length);
  for (const gap of verdict.gaps) console.log(gap);
}
