import type { DynamicGauge, DynamicRun, RestGauge, RestRun } from '#app/analysis/result.ts';
import type { Axis, Plot, SeriesStyle } from '#app/presentation/plot.ts';
import type { Column } from '#app/presentation/table.ts';
import { sentence } from '#app/text/words.ts';
import { stressName } from './names.ts';

export const gaugeColumn: Column<{ name: string }> = { key: 'name', title: 'Gauge', value: (gauge) => gauge.name };

export function percentColumn<Row>(title: string, value: (row: Row) => number | null, hint?: string): Column<Row> {
  return { title, kind: 'percent', decimals: 1, hint, value };
}

export function gaugeAxis(names: readonly string[]): Axis {
  return { title: 'Gauge', min: -0.5, max: names.length - 0.5, ticks: names.map((label, value) => ({ value, label })) };
}

/** One series for each of these figures, in the order of the layout. */
export function byGaugePlot(
  run: DynamicRun | RestRun,
  style: SeriesStyle,
  figures: Record<string, (gauge: DynamicGauge | RestGauge) => number>,
): Plot {
  const labels = run.gauges.map(({ name }) => name);
  const title = sentence(stressName(run));
  return {
    title: `${title} by gauge`,
    x: gaugeAxis(labels),
    y: { title, kind: 'stress' },
    series: Object.entries(figures).map(([name, value]) => ({
      name,
      labels,
      style,
      x: [...labels.keys()],
      y: run.gauges.map(value),
    })),
  };
}
