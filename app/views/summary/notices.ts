import type { RunAnalysis } from '#app/analysis/result.ts';
import type { JudgedTest } from '#app/verdict/result.ts';
import { problemOf, solved } from '#app/fatigue/problem.ts';
import { planWarnings } from '#app/views/fatigue/rig-programmes.ts';
import { healthWarnings, settingFaults } from '#app/views/verdict/faults.ts';

/** What is wrongly set up, one line for each, with the run that it is in. */
export function faultsOf({ runs, problems }: JudgedTest): string[] {
  const ofGauges = runs.flatMap((run) => settingFaults(run).map((message) => ({ name: run.name, message })));
  return [...problems, ...ofGauges].map(({ name, message }) => `run "${name}": ${message}`);
}

/** Every warning of an analysis, with the run that it is about, but for those that a doubt or a note already tells. */
export function warningsOf({ runs, warnings, fatigue, verdict }: JudgedTest): string[] {
  const sightings = [...verdict.doubts, ...verdict.notes].flatMap((doubt) => doubt.sightings);
  const ofRun = (run: RunAnalysis): string[] => [
    ...healthWarnings(run).flatMap(({ gauge, text }) =>
      sightings.some((seen) => seen.run === run.name && seen.gauge === gauge) ? [] : text,
    ),
    ...run.warnings,
  ];
  return [
    ...warnings,
    ...runs.flatMap((run) => ofRun(run).map((warning) => `${run.name}: ${warning}`)),
    ...[fatigue?.dutyCycle, fatigue?.bench].flatMap((part) => problemOf(part) ?? []),
    ...(solved(fatigue?.bench)?.warnings ?? []),
    ...(fatigue ? planWarnings(fatigue) : []),
  ];
}
