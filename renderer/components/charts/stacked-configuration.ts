import type { Chart, ChartConfiguration, Plugin, Scale } from 'chart.js';
import { bisectLeft, bisectRight, ticks } from 'd3-array';
import { seriesColour, type Theme } from '#app/presentation/palette.ts';
import type { Axis, Plot, Series, Span } from '#app/presentation/plot.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { onAxis, scaleOptions, themeColour } from './chart-style.ts';

// Chart.js lays out the axes, and zooms and pans. It would take several frames over so many points, so they are drawn here.

export interface Stack {
  /** From the top, each with one series whose x rises. */
  plots: readonly Plot[];
  /** The part in view, which each y axis is fitted to. */
  view: Span | undefined;
  units: DisplayUnits;
  theme: Theme;
}

/** Of a signal's range. The room above it holds its name. */
const [ROOM_BELOW, ROOM_ABOVE] = [0.1, 0.35];

/** In pixels. */
const LOW_LANE = 110;

const laneId = (index: number): string => `lane ${index}`;

/** With one more point on each side. */
function pointsIn({ x }: Series, span: Span | undefined): [first: number, end: number] {
  return span
    ? [Math.max(0, bisectLeft(x, span.min) - 1), Math.min(x.length, bisectRight(x, span.max) + 1)]
    : [0, x.length];
}

function fitted({ y: axis, series: [series] }: Plot, span: Span | undefined): Axis {
  let [min, max] = [Infinity, -Infinity];
  const [first, end] = series ? pointsIn(series, span) : [0, 0];
  for (let at = first; at < end; at++) {
    const value = series!.y[at]!;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  const range = max - min || Math.abs(max) || 1;
  return min <= max ? { ...axis, min: min - ROOM_BELOW * range, max: max + ROOM_ABOVE * range } : axis;
}

/** The ticks lie among the lane's values. A low lane has two. */
function placeTicks(scale: Scale): void {
  const range = (scale.max - scale.min) / (1 + ROOM_BELOW + ROOM_ABOVE);
  const among = (count: number): number[] =>
    ticks(scale.min + (ROOM_BELOW * range) / 2, scale.max - (ROOM_ABOVE * range) / 2, count);
  const values = [2, 4].map(among).find(({ length }) => length > 1) ?? [];
  scale.ticks = (
    scale.height < LOW_LANE ? [values[0], values.at(-1)].flatMap((value) => value ?? []) : among(scale.height / 35)
  ).map((value) => ({ value }));
}

/** A line through few points. Where they crowd, a bar for each column of pixels, which is far quicker to paint. */
function drawSeries(
  context: CanvasRenderingContext2D,
  series: Series,
  x: Scale,
  toPixel: (value: number) => number,
): void {
  const [first, end] = pointsIn(series, x);
  const perUnit = x.width / (x.max - x.min);
  const isDense = end - first > x.width / 2;
  let [column, top, bottom, last] = [NaN, NaN, NaN, NaN];
  context.beginPath();
  for (let at = first; at < end; at++) {
    const [across, up] = [x.left + (series.x[at]! - x.min) * perUnit, toPixel(series.y[at]!)];
    if (!isDense) context[Number.isNaN(last) ? 'moveTo' : 'lineTo'](across, up);
    else if (Math.floor(across) === column && !Number.isNaN(top + up))
      [top, bottom] = [Math.min(top, up), Math.max(bottom, up)];
    else {
      const width = Number.isNaN(up) ? 1 : Math.floor(across) - column;
      context.fillRect(column, top - 0.5, width, bottom - top + 1);
      const from = Number.isNaN(last) ? up : last;
      [column, top, bottom] = [Math.floor(across), Math.min(from, up), Math.max(from, up)];
    }
    last = up;
  }
  context.fillRect(column, top - 0.5, 1, bottom - top + 1);
  context.stroke();
}

function drawLane({ ctx: context, scales }: Chart, { plots, units, theme }: Stack, index: number): void {
  const [plot, x, y] = [plots[index]!, scales.x!, scales[laneId(index)]];
  if (!y) return;
  const pixelOf = (value: number): number => y.getPixelForValue(onAxis(value, plot.y, units));
  const perUnit = (onAxis(1, plot.y, units) - onAxis(0, plot.y, units)) * (-y.height / (y.max - y.min));
  const atZero = pixelOf(0);
  context.save();
  context.beginPath();
  context.rect(x.left, y.top, x.width, y.height);
  context.clip();
  context.fillStyle = context.strokeStyle = seriesColour(index, theme);
  for (const series of plot.series) drawSeries(context, series, x, (value) => atZero + value * perUnit);
  context.fillStyle = themeColour('line-strong');
  context.fillRect(x.left, y.bottom - 1, x.width, 1);
  context.fillStyle = themeColour('text');
  context.font = '600 11.5px Pretendard, system-ui, sans-serif';
  const { title, kind } = plot.y;
  context.fillText(
    title === plot.title ? units.heading(title, kind) : `${plot.title}: ${units.heading(title, kind)}`,
    x.left + 6,
    y.top + 12,
  );
  context.restore();
}

/** `stack` is asked at each drawing, since a chart keeps the plugins that it was made with. */
export function stackedConfiguration(stack: () => Stack): ChartConfiguration {
  const { plots, view, units } = stack();
  const { x } = plots[0]!;
  const lanes = plots.map((plot, index) => {
    const scale = scaleOptions(fitted(plot, view ?? (x.max === undefined ? undefined : (x as Span))), units);
    return [
      laneId(index),
      {
        ...scale,
        axis: 'y',
        position: 'left',
        stack: 'lanes',
        weight: -index,
        title: { display: false },
        afterBuildTicks: placeTicks,
        ticks: { ...scale.ticks, autoSkip: false },
      },
    ];
  });
  const drawing: Plugin = {
    id: 'lanes',
    afterDatasetsDraw: (chart) => stack().plots.forEach((_, index) => drawLane(chart, stack(), index)),
  };
  const ends = plots.flatMap(({ series }) => series.flatMap(({ x }) => [x[0] ?? 0, x[x.length - 1] ?? 0]));
  const across = scaleOptions({ min: Math.min(0, ...ends), max: Math.max(1, ...ends), ...x }, units);
  return {
    type: 'line',
    data: { datasets: [] },
    options: { scales: { x: across, ...Object.fromEntries(lanes) }, plugins: { legend: { display: false } } },
    plugins: [drawing],
  } as ChartConfiguration;
}
