import { listed } from '#app/text/words.ts';
import type { ComparisonChoice } from '#app/views/compare/choice.ts';
import type { TestWithAnalysis } from '#app/views/compare/compared-runs.ts';
import { comparisonView } from '#app/views/compare/comparison-view.ts';
import { sourceTables } from '#app/views/summary/sources.ts';
import { plots, type Report, table, text } from './document.ts';
import { firstWarnings, type Occasion, traceabilitySheet } from './traceability.ts';

export interface ComparisonSubject {
  choice: ComparisonChoice;
  tests: readonly TestWithAnalysis[];
}

export function comparisonReport({ choice, tests }: ComparisonSubject, occasion: Occasion): Report {
  const { runs, plots: charts, origins, results, stresses, cautions } = comparisonView(choice, tests, occasion.units);
  const isGenerated = runs.some(({ run }) => run.source.kind === 'generated');
  const sources = sourceTables({ runs: runs.map(({ run, label }) => ({ ...run, name: label })) });
  const stressCharts = charts.alongLeaf.length > 0 ? charts.alongLeaf : charts.byGauge;
  return {
    name: 'Comparison',
    subject: listed([...new Set(runs.map(({ test }) => test.title))], 2),
    sheets: [
      {
        title: 'Summary',
        layout: 'summary',
        blocks: [
          ...text([isGenerated && 'This comparison holds generated data, which is not a measurement.'], {
            tone: 'warning',
          }),
          ...table(origins),
          ...table(results),
          ...firstWarnings(cautions),
          ...stressCharts.flatMap((plot) => plots([plot], { large: stressCharts.length === 1 })),
        ],
      },
      {
        title: 'Curves',
        layout: 'form',
        blocks: [
          ...plots(charts.alongLeaf.length > 0 ? charts.byGauge : []),
          ...plots([...charts.loadDeflection, ...charts.cycles]),
          ...plots(charts.frequencies),
        ],
      },
      {
        title: 'Each gauge',
        subtitle: `A difference is from "${runs[0]?.label}": 25 % means a quarter more. There is none between different places, or between stresses with and without a baseline.`,
        layout: 'table',
        blocks: table(stresses),
      },
    ],
    traceability: traceabilitySheet(
      occasion,
      sources.flatMap((each) => table(each)),
      cautions,
    ),
  };
}
