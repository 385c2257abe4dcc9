import type { SeriesStyle } from '#app/presentation/plot.ts';

/** Cells of the workbook, with the values that they hold. */
export interface CellRange<Value> {
  address: string;
  values: readonly Value[];
}

export interface ChartAxis {
  title: string;
  log: boolean;
  min?: number;
  max?: number;
  /** Between ticks. */
  step?: number;
  /** A number format. */
  format: string;
  gridlines: boolean;
}

export interface ChartSeries {
  name: CellRange<string>;
  x: CellRange<number | string | null>;
  y: CellRange<number | null>;
  /** `grid` and `tick-labels` draw the scale of an axis whose ticks Excel cannot place itself. */
  style: SeriesStyle | 'grid' | 'tick-labels';
  /** RRGGBB */
  colour: string;
  listed: boolean;
  right: boolean;
  labels?: { position: 'l' | 'b'; texts: readonly string[] };
}

/** A chart in Excel's own terms. */
export interface Chart {
  title: string;
  /** Whether x is a list of names, as under bars, and not a scale. */
  categories: boolean;
  x: ChartAxis;
  y: ChartAxis;
  right?: ChartAxis;
  series: readonly ChartSeries[];
  /** One of several above each other. Its title names its axes, and its plot has the same edges as theirs. */
  isStrip?: boolean;
}
