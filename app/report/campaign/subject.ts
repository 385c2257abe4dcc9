import type { TestAnalysis } from '#app/analysis/result.ts';
import type { Test } from '#app/campaign/test.ts';
import type { History } from '#app/views/signals/history-table.ts';

export const HISTORY_INTERVALS = 500;

export interface TestSubject {
  test: Test;
  analysis: TestAnalysis;
  histories: readonly History[];
}
