import { faultsOf, warningsOf } from '#app/analysis/job/job-output.ts';
import { sentence } from '#app/analysis/present/sentence.ts';
import type { DynamicRun } from '#app/analysis/result.ts';
import { fatigueCautions } from '#app/fatigue/views/cautions.ts';
import { designOfSpring } from '../design-report.ts';
import type { Report } from '../document.ts';
import { reportNames } from '../options.ts';
import { traceabilitySheet, type Occasion } from '../traceability.ts';
import { comparisonSheet } from './comparison-sheet.ts';
import { dynamicSheet, frequencySheet } from './dynamic-sheet.ts';
import { enduranceSheet } from './endurance-sheet.ts';
import { fatigueSheets } from './fatigue-sheets.ts';
import { historySheet } from './history-sheet.ts';
import { restSheet } from './rest-sheet.ts';
import { setUpSheets } from './set-up-sheets.ts';
import { sourceBlocks } from './sources.ts';
import { staticSheet } from './static-sheet.ts';
import { dynamicRunsOf, type TestSubject } from './subject.ts';
import { summarySheet } from './summary-sheet.ts';
import { vibrationSheets } from './vibration-sheet.ts';

export function testReport(subject: TestSubject, occasion: Occasion): Report {
  const { test, analysis, endurances, histories } = subject;
  const { units } = occasion;
  const design = designOfSpring(test, units);
  const dynamicRuns = dynamicRunsOf(analysis);
  const runOf = ({ runId }: { runId: string }): DynamicRun => dynamicRuns.find(({ id }) => id === runId)!;
  // The summary has room for the first few, so those that bear most on the verdict lead.
  const warnings = [
    ...faultsOf(analysis).map(sentence),
    ...(analysis.verdict.outcome === 'incomplete' ? analysis.verdict.gaps : []),
    ...(analysis.fatigue ? fatigueCautions(dynamicRuns, analysis.fatigue.settings) : []),
    ...warningsOf(analysis),
  ];
  return {
    name: reportNames.test,
    subject: test.title,
    sheets: [
      summarySheet(subject, warnings, units),
      ...setUpSheets(subject, design, units),
      ...analysis.runs.flatMap((run) => (run.kind === 'static' ? staticSheet(subject, run, units) : [])),
      ...analysis.runs.flatMap((run) => (run.kind === 'rest' ? restSheet(subject, run, units) : [])),
      ...dynamicRuns.map((run) => dynamicSheet(subject, run, units)),
      ...endurances.map((each) => enduranceSheet(runOf(each), each, units)),
      frequencySheet(dynamicRuns),
      comparisonSheet(analysis),
      ...vibrationSheets(analysis, units),
      ...fatigueSheets(analysis, units),
      ...histories.map((history) => historySheet(runOf(history), history)),
    ],
    traceability: traceabilitySheet(occasion, sourceBlocks(subject, design.method, units), warnings),
  };
}
