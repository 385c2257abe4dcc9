import type { JudgedTest } from '#app/verdict/result.ts';
import type { Test } from '#app/campaign/test.ts';
import type { LifeStudy } from '#app/life/life-study.ts';
import type { ReportPhotograph } from '#app/report/document.ts';
import type { ReportOptions } from '#app/report/options.ts';
import type { History } from '#app/views/signals/history-table.ts';
import type { DrawnTraces } from './trace-blocks.ts';

export const HISTORY_INTERVALS = 500;

export interface TestSubject {
  test: Test;
  analysis: JudgedTest;
  length: ReportOptions['length'];
  histories: readonly History[];
  traces?: readonly DrawnTraces[];
  photographs: readonly ReportPhotograph[];
  lifeStudy?: LifeStudy;
}
