import type { DynamicRun, TestAnalysis } from '#app/analysis/result.ts';
import type { Test } from '#app/analysis/test.ts';
import type { Endurance } from '#app/fatigue/endurance/endurance.ts';
import type { Trace } from '#app/signals/trace.ts';

/** The dynamic stress of each gauge of a run, reduced to the extremes of equal intervals. */
export interface History {
  runId: string;
  gauges: { name: string; trace: Trace }[];
}

export const HISTORY_INTERVALS = 500;

/** The trend of a bench run, which has a load and a displacement but covers no distance. */
export interface BenchEndurance {
  runId: string;
  rateDrop: number;
  endurance: Endurance;
}

export interface TestSubject {
  test: Test;
  analysis: TestAnalysis;
  endurances: readonly BenchEndurance[];
  histories: readonly History[];
}

export function dynamicRunsOf({ runs }: TestAnalysis): DynamicRun[] {
  return runs.filter((run) => run.kind === 'dynamic');
}
