import type { TestAnalysis } from '#app/analysis/result.ts';
import { problemOf, solved } from '#app/fatigue/problem.ts';
import { fatigueCautions } from '#app/views/fatigue/cautions.ts';
import { runsOfKind } from '#app/views/runs/runs-of-kind.ts';

/** What is wrongly set up, one line for each, with the run that it is in. */
export function faultsOf({ runs, problems }: TestAnalysis): string[] {
  const ofGauges = runs.flatMap(({ name, leftOut }) =>
    leftOut.filter(({ cause }) => cause === 'fault').map(({ reason }) => ({ name, message: reason })),
  );
  return [...problems, ...ofGauges].map(({ name, message }) => `run "${name}": ${message}`);
}

/** Every warning of an analysis, with the run that it is about. */
export function warningsOf(analysis: TestAnalysis): string[] {
  const { runs, warnings, fatigue } = analysis;
  return [
    ...(fatigue ? fatigueCautions(runsOfKind(analysis, 'dynamic'), fatigue.settings) : []),
    ...warnings,
    ...runs.flatMap((run) => run.warnings.map((warning) => `${run.name}: ${warning}`)),
    ...[fatigue?.dutyCycle, fatigue?.bench].flatMap((part) => problemOf(part) ?? []),
    ...(solved(fatigue?.bench)?.warnings ?? []),
  ];
}
