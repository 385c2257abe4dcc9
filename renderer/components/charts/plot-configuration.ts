import type { ChartConfiguration, ChartDataset, Point } from 'chart.js';
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import { seriesColour, type Theme } from '#app/presentation/palette.ts';
import type { Axis, Guide, Plot, Series } from '#app/presentation/plot.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { axisReading, onAxis, scaleOptions, themeColour } from './chart-style.ts';

const yAxisOf = (plot: Plot, series: Series): Axis => (series.right && plot.right) || plot.y;

/** A value with no place on its axis becomes a gap. */
function placed(value: number, axis: Axis, units: DisplayUnits): number {
  return Number.isFinite(value) && !(axis.log && value <= 0) ? onAxis(value, axis, units) : NaN;
}

function dataset(
  plot: Plot,
  index: number,
  units: DisplayUnits,
  theme: Theme,
): ChartDataset<'scatter' | 'bar', Point[]> {
  const series = plot.series[index]!;
  const { style = 'line' } = series;
  const colour = seriesColour(series.colour ?? index, theme);
  const common = {
    label: series.name,
    data: Array.from(series.x, (x, point) => ({
      x: placed(x, plot.x, units),
      y: placed(series.y[point]!, yAxisOf(plot, series), units),
    })),
    yAxisID: series.right ? 'right' : 'y',
    borderColor: colour,
    backgroundColor: style === 'hollow-points' ? 'transparent' : colour,
  };
  if (style === 'bars') return { ...common, type: 'bar', order: 2, barPercentage: 0.95, maxBarThickness: 48 };
  const hasPoints = style.endsWith('points');
  const isDense = series.x.length > 600;
  return {
    ...common,
    type: 'scatter',
    order: hasPoints ? 0 : 1,
    showLine: !hasPoints || style === 'line-points',
    stepped: style === 'step',
    borderWidth: isDense ? 1 : 1.75,
    borderDash: style === 'dashed' ? [5, 4] : [],
    borderJoinStyle: isDense ? 'bevel' : 'round',
    pointStyle: hasPoints ? 'circle' : 'line',
    pointRadius: hasPoints ? (series.x.length > 200 ? 1.75 : 3) : 0,
    pointHoverRadius: hasPoints ? 5 : 0,
    pointHitRadius: 6,
  } as ChartDataset<'scatter', Point[]>;
}

function guideLine({ axis, value, label }: Guide, plot: Plot, units: DisplayUnits): AnnotationOptions {
  const color = themeColour('text-muted');
  return {
    type: 'line',
    scaleID: axis,
    value: onAxis(value, plot[axis], units),
    borderColor: color,
    borderWidth: 1,
    borderDash: [3, 3],
    label: {
      display: Boolean(label),
      content: label,
      position: axis === 'x' ? 'start' : 'end',
      color,
      backgroundColor: themeColour('surface'),
      font: { size: 11, weight: 'normal' },
      padding: 2,
    },
  };
}

export function plotConfiguration(plot: Plot, units: DisplayUnits, theme: Theme): ChartConfiguration {
  const hasBars = plot.series.some((series) => series.style === 'bars');
  const right = plot.right && {
    right: { ...scaleOptions(plot.right, units), position: 'right', grid: { drawOnChartArea: false } },
  };
  return {
    type: 'scatter',
    data: { datasets: plot.series.map((_, index) => dataset(plot, index, units, theme)) },
    options: {
      scales: {
        x: { ...scaleOptions(plot.x, units), offset: hasBars && plot.x.min === undefined },
        y: { ...scaleOptions(plot.y, units), beginAtZero: hasBars },
        ...right,
      },
      plugins: {
        annotation: { annotations: plot.guides?.map((guide) => guideLine(guide, plot, units)) ?? [] },
        legend: {
          display: plot.series.filter((series) => !series.unlisted).length > 1,
          align: 'end',
          labels: {
            color: themeColour('text'),
            usePointStyle: true,
            boxHeight: 8,
            padding: 9,
            filter: ({ datasetIndex = 0 }) => !plot.series[datasetIndex]?.unlisted,
            sort: (left, right) => left.datasetIndex! - right.datasetIndex!,
          },
        },
        tooltip: {
          callbacks: {
            title: ([item]) => (item && plot.series[item.datasetIndex]?.labels?.[item.dataIndex]) ?? '',
            label({ datasetIndex, raw }) {
              const series = plot.series[datasetIndex]!;
              const { x, y } = raw as { x: number; y: number };
              return `${series.name}: ${axisReading(y, yAxisOf(plot, series), units)} at ${axisReading(x, plot.x, units)}`;
            },
          },
        },
      },
    },
  } as ChartConfiguration;
}
