import { seriesColour } from '#app/presentation/palette.ts';
import type { Axis, Plot, Series } from '#app/presentation/plot.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { Chart, ChartSeries } from '#main/report/drawingml/chart.ts';
import type { ChartData } from './chart-data.ts';
import { scaleOf, wholeDecades, type Scale } from './chart-scale.ts';

type Values = (number | null)[];

/** A series in the units shown, before it has cells. */
interface Points extends Omit<ChartSeries, 'name' | 'x' | 'y'> {
  name: string;
  x: Values;
  y: Values;
}

const hex = (colour: NonNullable<Series['colour']>): string => seriesColour(colour, 'light').slice(1).toUpperCase();
const aid = { colour: hex('muted'), listed: false, right: false };

function shown(values: ArrayLike<number>, axis: Axis, units: DisplayUnits): Values {
  return Array.from(values, (value) =>
    Number.isFinite(value) && !(axis.log && value <= 0)
      ? Number(units.fromSi(value, axis.kind ?? 'number').toPrecision(10))
      : null,
  );
}

function pointsOf(plot: Plot, units: DisplayUnits): Points[] {
  return plot.series
    .map((series, index): Points => {
      const right = Boolean(series.right && plot.right);
      const xs = shown(series.x, plot.x, units);
      // A gap keeps an x: without one, Excel would number all the points 1, 2, 3.
      const x = xs.map((value) => value ?? xs.find((other) => other !== null) ?? null);
      const y = shown(series.y, right ? plot.right! : plot.y, units).map((value, point) =>
        xs[point] === null ? null : value,
      );
      const { name, style = 'line', colour = index } = series;
      return { name, style, right, colour: hex(colour), listed: !series.unlisted, x, y };
    })
    .filter(({ y }) => y.some((value) => value !== null));
}

/** Excel has no stepped line, and no bars against a scale. */
function forScatter(points: Points): Points {
  if (points.style === 'bars') return { ...points, style: 'points' };
  if (points.style !== 'step') return points;
  const doubled = (values: Values): Values => values.flatMap((value) => [value, value]);
  return { ...points, style: 'line', x: doubled(points.x).slice(1), y: doubled(points.y).slice(0, -1) };
}

/** The grid lines and the labels of an axis with ticks of its own. */
function tickSeries(along: 'x' | 'y', { ownTicks = [] }: Scale, other: Scale): Points[] {
  if (ownTicks.length === 0) return [];
  const placed = (own: Values, across: Values): Pick<Points, 'x' | 'y'> =>
    along === 'x' ? { x: own, y: across } : { x: across, y: own };
  const values = ownTicks.map(({ value }) => value);
  // One line that runs to and fro, turning along the edges of the plot.
  const ends = values.flatMap((_, index) => (index % 2 ? [other.max, other.min] : [other.min, other.max]));
  const labels = { position: along === 'x' ? 'b' : 'l', texts: ownTicks.map(({ label }) => label) } as const;
  return [
    {
      ...aid,
      name: 'Grid',
      style: 'grid',
      ...placed(
        values.flatMap((value) => [value, value]),
        ends,
      ),
    },
    {
      ...aid,
      name: 'Scale',
      style: 'tick-labels',
      labels,
      ...placed(
        values,
        values.map(() => other.min),
      ),
    },
  ];
}

/** Each guide on one axis, as a line through the values given for the other. */
function guideSeries(plot: Plot, axis: 'x' | 'y', across: Values, units: DisplayUnits): Points[] {
  const guides = plot.guides?.filter((guide) => guide.axis === axis) ?? [];
  return guides.map(({ value, label }) => {
    const at = shown(
      across.map(() => value),
      plot[axis],
      units,
    );
    const [x, y] = axis === 'x' ? [at, across] : [across, at];
    return { ...aid, name: label || 'Guide', style: 'dashed', listed: Boolean(label), x, y };
  });
}

/** The places along x, when the plot is one of bars or of named places. */
function categoriesOf(plot: Plot, all: readonly Points[], units: DisplayUnits): Map<number, string> | undefined {
  const xs = [...new Set(all.flatMap(({ x }) => x as number[]))].sort((left, right) => left - right);
  const named = new Map(plot.x.ticks?.map(({ value, label }) => [shown([value], plot.x, units)[0]!, label]));
  if (plot.x.ticks) return xs.every((x) => named.has(x)) ? named : undefined;
  return all.every(({ style }) => style === 'bars') ? new Map(xs.map((x) => [x, formatPlain(x, 4)])) : undefined;
}

/** A plot as a native chart, whose points are added to the workbook's chart data. */
export function chartOfPlot(plot: Plot, data: ChartData, units: DisplayUnits): Chart {
  const all = pointsOf(plot, units);
  const scale = (axis: Axis, along: 'x' | 'y', series: Points[]): Scale => {
    const guides = (plot.guides ?? []).filter((guide) => plot[guide.axis] === axis).map(({ value }) => value);
    const zero = along === 'y' && !axis.log && series.some(({ style }) => style === 'bars') ? [0] : [];
    return scaleOf(axis, [...series.flatMap((points) => points[along]), ...shown(guides, axis, units), ...zero], units);
  };
  const [onLeft, onRight] = [all.filter(({ right }) => !right), all.filter(({ right }) => right)];
  const [x, y] = [scale(plot.x, 'x', all), scale(plot.y, 'y', onLeft)];
  const right = onRight.length > 0 ? scale(plot.right!, 'y', onRight) : undefined;
  const withCells = ({ name, x: xs, y: ys, ...look }: Points, labels?: readonly string[]): ChartSeries => {
    const about = { chart: plot.title, series: name, xTitle: x.title, yTitle: (look.right ? right! : y).title };
    return { ...look, ...data.add(about, labels ?? xs, ys) };
  };

  const categories = categoriesOf(plot, all, units);
  if (!categories) {
    const guides = [...guideSeries(plot, 'x', [y.min, y.max], units), ...guideSeries(plot, 'y', [x.min, x.max], units)];
    const series = [...tickSeries('x', x, y), ...tickSeries('y', y, x), ...all.map(forScatter), ...guides];
    return { title: plot.title, categories: false, x, y, right, series: series.map((points) => withCells(points)) };
  }
  const places = [...categories.keys()];
  return {
    title: plot.title,
    categories: true,
    x: { title: x.title, log: false, format: 'General', gridlines: false },
    y: y.log ? wholeDecades(y.title, y.min, y.max) : y,
    right,
    series: [...all, ...guideSeries(plot, 'y', places, units)].map((points) =>
      withCells({ ...points, y: places.map((place) => points.y[points.x.indexOf(place)] ?? null) }, [
        ...categories.values(),
      ]),
    ),
  };
}
