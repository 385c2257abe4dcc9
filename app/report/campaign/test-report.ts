import type { DynamicRun } from '#app/analysis/result.ts';
import { designOfSpring } from '#app/report/design-report.ts';
import { type Report, table, text } from '#app/report/document.ts';
import { reportNames } from '#app/report/options.ts';
import { type Occasion, traceabilitySheet } from '#app/report/traceability.ts';
import { runsOfKind } from '#app/views/runs/runs-of-kind.ts';
import type { History } from '#app/views/signals/history-table.ts';
import { doubtLines } from '#app/views/summary/doubts.ts';
import { warningsOf } from '#app/views/summary/notices.ts';
import { methodStatements, sourceTables } from '#app/views/summary/sources.ts';
import { fatigueSheets } from './fatigue-sheets.ts';
import { historySheet } from './history-sheet.ts';
import { runSheets } from './run-sheets.ts';
import { setUpSheets } from './set-up-sheets.ts';
import type { TestSubject } from './subject.ts';
import { summarySheet } from './summary-sheet.ts';

export function testReport(subject: TestSubject, occasion: Occasion): Report {
  const { test, analysis, histories } = subject;
  const { units } = occasion;
  const context = { test, analysis, units };
  const design = test.spring && designOfSpring({ ...test, spring: test.spring }, units);
  const runOf = ({ runId }: History): DynamicRun => runsOfKind(analysis, 'dynamic').find(({ id }) => id === runId)!;
  // The summary has room for the first few, so those that bear most on the verdict lead.
  const warnings = [...doubtLines(analysis.verdict, units), ...warningsOf(analysis)];
  const sources = [
    ...sourceTables(analysis).flatMap((each) => table(each)),
    ...text([design && `Model: ${design.method}`, ...methodStatements(analysis, units)], { title: 'Methods' }),
  ];
  return {
    name: reportNames.test,
    subject: test.title,
    sheets: [
      summarySheet(context, warnings),
      ...setUpSheets(subject, design, units),
      ...runSheets(context),
      ...fatigueSheets(context),
      ...histories.map((history) => historySheet(runOf(history), history)),
    ],
    traceability: traceabilitySheet(occasion, sources, warnings),
  };
}
