import type { Plot, Series, SeriesStyle } from '#app/presentation/plot.ts';
import type { Figure } from '#app/presentation/table.ts';
import type { RidePoint } from '#app/springs/air/measured.ts';
import type { Kind } from '#app/units/kinds.ts';

/** All that is worked out for one design, for the screen and its design sheet. */
export interface Study {
  figures: Figure[];
  /** Each says what is wrong and what to change. */
  warnings: string[];
  plots: Plot[];
}

/** A curve with a gap wherever the design has no such figure. */
export function traceCurve(
  name: string,
  colour: Series['colour'],
  x: readonly number[],
  valueAt: (x: number) => number | null | undefined,
  style: SeriesStyle = 'line',
): Series {
  return { name, style, colour, x, y: x.map((at) => valueAt(at) ?? NaN) };
}

export interface Quantity {
  label: string;
  kind: Kind;
  /** Null where it has no meaning, as an unstable spring's frequency. */
  value: number | null;
}

/** Leaves out the rows whose value is undefined, for want of an input. */
export function figuresOf(rows: readonly [label: string, kind: Kind, value: number | null | undefined][]): Quantity[] {
  return rows.flatMap(([label, kind, value]) => (value === undefined ? [] : [{ label, kind, value }]));
}

/** The measured points as a curve, or nothing when there are none. */
export function measuredRide(points: readonly RidePoint[]): Series[] {
  const [x, y] = [points.map((point) => point.load), points.map((point) => point.frequency)];
  return points.length > 0 ? [{ name: 'Measured', style: 'points', colour: 0, x, y }] : [];
}
