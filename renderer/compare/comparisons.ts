import { defineStore } from 'pinia';
import { reactive } from 'vue';
import { readsGauges } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { type ComparisonChoice, MOST_COMPARED, type RunKey } from '#app/views/compare/choice.ts';

export interface Comparison extends ComparisonChoice {
  /** The other tests whose runs are on offer. */
  otherTestIds: string[];
}

/** At first, few enough to leave colours for another test. */
const FIRST_RUNS = MOST_COMPARED / 2;

export function comparableRuns({ runs }: Test): Test['runs'] {
  return runs.filter(({ kind }) => readsGauges(kind));
}

/** The road and rig runs, or without any, whatever else the test has. */
function firstRuns(test: Test): RunKey[] {
  const runs = comparableRuns(test);
  const dynamic = runs.filter(({ kind }) => kind === 'dynamic');
  return (dynamic.length > 0 ? dynamic : runs).slice(0, FIRST_RUNS).map(({ id }) => ({ testId: test.id, runId: id }));
}

/** What is being compared in each test, for as long as the window is open. */
export const useComparisons = defineStore('comparisons', () => {
  const byTest = new Map<string, Comparison>();

  function comparisonOf(test: Test): Comparison {
    if (!byTest.has(test.id)) byTest.set(test.id, reactive({ runs: [], measure: 'peak', otherTestIds: [] }));
    const comparison = byTest.get(test.id)!;
    if (comparison.runs.length === 0) comparison.runs = firstRuns(test);
    return comparison;
  }

  return { comparisonOf };
});
