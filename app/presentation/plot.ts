import type { Kind } from '#app/units/kinds.ts';

export interface Axis {
  /** Without the unit, which is added from `kind`. */
  title: string;
  kind?: Kind;
  log?: boolean;
  min?: number;
  max?: number;
  /** Fixed ticks with their own labels: probability paper, or gauge names at 0, 1, 2 … */
  ticks?: readonly { value: number; label: string }[];
}

export type SeriesStyle = 'line' | 'dashed' | 'step' | 'points' | 'hollow-points' | 'line-points' | 'bars';

export interface Series {
  name: string;
  x: ArrayLike<number>;
  /** NaN leaves a gap. */
  y: ArrayLike<number>;
  /** A line by default. By custom a model is a line and a measurement is points. */
  style?: SeriesStyle;
  /** A place in the palette, by default the series' own. Give a model and its measurement the same one. */
  colour?: number | 'muted';
  /** Read against the right-hand axis. */
  right?: boolean;
  /** Left out of the legend, like the second of two bounds. */
  unlisted?: boolean;
  /** A name for each point, such as its gauge or specimen. */
  labels?: readonly string[];
}

/** A labelled line across the plot, such as a limit. */
export interface Guide {
  axis: 'x' | 'y';
  value: number;
  label: string;
}

/** A chart as plain data in SI. The screen draws it with Chart.js, and the report as a native Excel chart. */
export interface Plot {
  title: string;
  x: Axis;
  y: Axis;
  right?: Axis;
  series: readonly Series[];
  guides?: readonly Guide[];
}

/** A value for each cell of a grid, in SI. */
export interface HeatPlot {
  title: string;
  x: Axis;
  y: Axis;
  value: Axis;
  /** One more edge than there are cells, ascending. */
  xEdges: readonly number[];
  yEdges: readonly number[];
  /** `values[row][column]`, with row 0 at the lowest y. NaN leaves a cell empty. */
  values: readonly ArrayLike<number>[];
  markers?: readonly { x: number; y: number; label: string }[];
}

/** The point of a plot that a user picked. */
export interface PlotPoint {
  series: number;
  index: number;
}

export interface Span {
  min: number;
  max: number;
}
