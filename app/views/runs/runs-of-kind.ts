import type { RunOfKind, TestAnalysis } from '#app/analysis/result.ts';
import type { RunKind } from '#app/campaign/run.ts';

export function runsOfKind<K extends RunKind>({ runs }: Pick<TestAnalysis, 'runs'>, kind: K): RunOfKind<K>[] {
  return runs.filter((run): run is RunOfKind<K> => run.kind === kind);
}
