import type { JudgedTest } from '#app/verdict/result.ts';
import { plots, table, type Sheet } from '#app/report/document.ts';
import { comparisonPlot, comparisonTable } from '#app/views/runs/comparison.ts';

export function comparisonSheet({ comparisons }: JudgedTest): Sheet {
  const tables = comparisons.flatMap((comparison) => table(comparisonTable(comparison)));
  return {
    title: 'Run against run',
    subtitle: 'A percentage is the difference from the reference run: 25 % means a quarter more.',
    section: 'comparison',
    layout: 'table',
    blocks: [...tables.slice(0, 1), ...plots([comparisonPlot(comparisons)]), ...tables.slice(1)],
  };
}
