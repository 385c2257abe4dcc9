import type { RestGauge, RestRun } from '#app/analysis/result.ts';
import type { Plot } from '#app/presentation/plot.ts';
import { given, type Column, type Table } from '#app/presentation/table.ts';
import { byGaugePlot, gaugeColumn } from './by-gauge.ts';
import { localDetails } from './local-stress.ts';
import { peakFigure, transducerFigures } from './run-figures.ts';
import type { RunView } from './run-view.ts';

const restGaugeColumns: Column<RestGauge>[] = [
  gaugeColumn,
  { title: 'Stress', kind: 'stress', hint: 'The mean reading, with the baseline', value: (gauge) => gauge.meanStress },
  { title: 'Baseline', kind: 'stress', value: (gauge) => gauge.baseline },
  {
    title: 'Scatter',
    kind: 'stress',
    digits: 2,
    hint: 'Maximum minus minimum reading',
    value: (gauge) => gauge.maxStress - gauge.minStress,
  },
];

export function restGaugeTable({ gauges }: RestRun): Table<RestGauge> {
  return { title: 'Stresses by gauge', columns: restGaugeColumns, rows: gauges };
}

export function restPlot(run: RestRun): Plot {
  return byGaugePlot(run, 'bars', { Mean: (gauge) => gauge.meanStress });
}

export function restView(run: RestRun): RunView {
  return {
    figures: given([peakFigure(run), ...transducerFigures(run)]),
    table: restGaugeTable(run),
    details: localDetails(run),
    plots: () => [],
  };
}
