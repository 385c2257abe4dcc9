import type { DynamicRun } from '#app/analysis/result.ts';
import { table, type Sheet } from '#app/report/document.ts';
import { historyTable, type History } from '#app/views/signals/history-table.ts';
import { HISTORY_INTERVALS } from './subject.ts';

export function historySheet(run: DynamicRun, history: History): Sheet {
  return {
    title: `History, ${run.name}`,
    subtitle: `Dynamic stress, reduced: a run of over ${2 * HISTORY_INTERVALS} samples keeps only the minimum and the maximum of each of about ${HISTORY_INTERVALS} intervals, set at the interval's two ends. Do not count cycles from it. Only the first page is set to print.`,
    section: 'histories',
    layout: 'data',
    blocks: table(historyTable(run, history)),
  };
}
