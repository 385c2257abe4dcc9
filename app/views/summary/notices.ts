import { group } from 'd3-array';
import type { TestAnalysis } from '#app/analysis/result.ts';
import { problemOf, solved } from '#app/fatigue/problem.ts';
import { planWarnings } from '#app/views/fatigue/rig-programmes.ts';

/** What is wrongly set up, one line for each, with the run that it is in. */
export function faultsOf({ runs, problems }: TestAnalysis): string[] {
  const ofGauges = runs.flatMap(({ name, leftOut }) =>
    leftOut.filter(({ cause }) => cause === 'fault').map(({ reason }) => ({ name, message: reason })),
  );
  return [...problems, ...ofGauges].map(({ name, message }) => `run "${name}": ${message}`);
}

/** Every warning of an analysis, with the run that it is about, but for those that a doubt or a note already tells. */
export function warningsOf({ runs, warnings, fatigue, verdict }: TestAnalysis): string[] {
  const seen = group([...verdict.doubts, ...verdict.notes], ({ run }) => run);
  const isTold = (run: string, warning: string): boolean =>
    seen.get(run)?.some((doubt) => doubt.seen.endsWith(warning.slice(1))) ?? false;
  return [
    ...warnings,
    ...runs.flatMap((run) =>
      run.warnings.filter((warning) => !isTold(run.name, warning)).map((warning) => `${run.name}: ${warning}`),
    ),
    ...[fatigue?.dutyCycle, fatigue?.bench].flatMap((part) => problemOf(part) ?? []),
    ...(solved(fatigue?.bench)?.warnings ?? []),
    ...(fatigue ? planWarnings(fatigue) : []),
  ];
}
