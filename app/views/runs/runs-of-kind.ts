import type { RunOfKind, StressRun, TestAnalysis } from '#app/analysis/result.ts';
import { readsGauges, type RunKind } from '#app/campaign/run.ts';

export function runsOfKind<K extends RunKind>({ runs }: Pick<TestAnalysis, 'runs'>, kind: K): RunOfKind<K>[] {
  return runs.filter((run): run is RunOfKind<K> => run.kind === kind);
}

export function stressRuns({ runs }: Pick<TestAnalysis, 'runs'>): StressRun[] {
  return runs.filter((run): run is StressRun => readsGauges(run.kind));
}
