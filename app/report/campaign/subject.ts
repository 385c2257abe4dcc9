import type { JudgedTest } from '#app/verdict/result.ts';
import type { Test } from '#app/campaign/test.ts';
import type { LifeStudy } from '#app/life/life-study.ts';
import type { ReportPhotograph } from '#app/report/document.ts';
import type { ReportOptions } from '#app/report/options.ts';
import type { History } from '#app/views/signals/history-plots.ts';
import type { DrawnTraces } from './trace-blocks.ts';

/** About one for every two pixels of a trace. More would only make the workbook larger. */
export const HISTORY_INTERVALS = 150;

export interface TestSubject {
  test: Test;
  analysis: JudgedTest;
  length: ReportOptions['length'];
  histories: readonly History[];
  traces?: readonly DrawnTraces[];
  photographs: readonly ReportPhotograph[];
  lifeStudy?: LifeStudy;
}
