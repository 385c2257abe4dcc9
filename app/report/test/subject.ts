import type { DynamicRun, TestAnalysis } from '#app/analysis/result.ts';
import type { Test } from '#app/analysis/test.ts';
import type { Trace } from '#app/signals/trace.ts';

/** The dynamic stress of each gauge of a run, reduced to the extremes of equal intervals. */
export interface History {
  runId: string;
  gauges: { name: string; trace: Trace }[];
}

export const HISTORY_INTERVALS = 500;

export interface TestSubject {
  test: Test;
  analysis: TestAnalysis;
  histories: readonly History[];
}

export function dynamicRunsOf({ runs }: TestAnalysis): DynamicRun[] {
  return runs.filter((run) => run.kind === 'dynamic');
}
