import { comparisonPlot } from '#app/analysis/present/run-plots.ts';
import { comparisonColumns } from '#app/analysis/present/run-tables.ts';
import type { TestAnalysis } from '#app/analysis/result.ts';
import { plots, table, type Sheet } from '../document.ts';

export function comparisonSheet({ comparisons }: TestAnalysis): Sheet {
  const tables = comparisons.flatMap((comparison) =>
    table({
      title: `${comparison.run} against ${comparison.reference}`,
      columns: comparisonColumns(comparison),
      rows: comparison.gauges,
    }),
  );
  return {
    title: 'Run against run',
    subtitle: 'A percentage is the difference from the reference run: 25 % means a quarter more.',
    section: 'comparison',
    layout: 'table',
    blocks: [...tables.slice(0, 1), ...plots([comparisonPlot(comparisons)]), ...tables.slice(1)],
  };
}
