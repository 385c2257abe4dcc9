import type { TestAnalysis } from '#app/analysis/result.ts';
import type { Plot } from '#app/presentation/plot.ts';
import { type Block, table, text } from '#app/report/document.ts';
import { cutTable } from '#app/views/runs/all-runs.ts';

/** One set of the traces that a user has added to the report. */
export interface DrawnTraces {
  plots: Plot[];
  /** They share a time axis. */
  isStacked: boolean;
  /** What is cut or not drawn, and why. */
  notes: string[];
}

export const TRACES = 'Traces';

export function traceBlocks(all: readonly DrawnTraces[] = []): Block[] {
  return all.flatMap(({ plots, isStacked, notes }): Block[] =>
    plots.length > 0 ? [{ type: 'plots', plots, stacked: isStacked, notes }] : text(notes),
  );
}

export const cutBlocks = (analysis: TestAnalysis): Block[] => table(cutTable(analysis));
