import type { DynamicRun } from '#app/analysis/result.ts';
import { plots, type Sheet } from '#app/report/document.ts';
import { sentence } from '#app/text/words.ts';
import { stressName } from '#app/views/runs/names.ts';
import { historyPlots, type History } from '#app/views/signals/history-plots.ts';
import { HISTORY_INTERVALS } from './subject.ts';

export function historySheet(run: DynamicRun, history: History): Sheet {
  return {
    title: `History, ${run.name}`,
    subtitle: `${sentence(stressName(run))}. A long trace keeps the minimum and the maximum of each of about ${HISTORY_INTERVALS} intervals, so it shows every peak but not every cycle.`,
    section: 'histories',
    layout: 'form',
    blocks: plots(historyPlots(run, history), { low: true }),
  };
}
