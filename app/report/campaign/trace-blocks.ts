import type { TestAnalysis } from '#app/analysis/result.ts';
import type { Plot } from '#app/presentation/plot.ts';
import { type Block, table, text } from '#app/report/document.ts';
import { cutTable } from '#app/views/runs/all-runs.ts';

/** One set of the traces that a user has added to the report. */
export interface DrawnTraces {
  plots: Plot[];
  /** They share a time axis. */
  isStacked: boolean;
  /** Why a signal is not drawn. */
  lacks: string[];
}

export const TRACES = 'Traces';

export function traceBlocks(all: readonly DrawnTraces[] = []): Block[] {
  return all.flatMap(({ plots, isStacked, lacks }): Block[] => [
    ...(plots.length > 0 ? [{ type: 'plots', plots, stacked: isStacked } as const] : []),
    ...text(lacks),
  ]);
}

export const cutBlocks = (analysis: TestAnalysis): Block[] => table(cutTable(analysis));
