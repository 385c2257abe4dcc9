import type { Kind } from '#app/units/kinds.ts';
import type { KeyFigure } from '../spring-type.ts';

/** In SI base units. A null `y` is a gap, where the design has no such figure. */
export interface CurvePoint {
  x: number;
  y: number | null;
}

export interface Curve {
  label: string;
  style: 'line' | 'dashed' | 'points';
  /** Curves with the same number belong together, and are drawn in one colour. */
  family: number;
  points: CurvePoint[];
}

export interface CurveAxis {
  title: string;
  kind: Kind;
  logarithmic?: boolean;
}

export interface CurveSet {
  title: string;
  x: CurveAxis;
  y: CurveAxis;
  curves: Curve[];
}

/** All that is shown of one design, on screen and on its design sheet. */
export interface Study {
  figures: KeyFigure[];
  /** Each says what is wrong and what to change. */
  warnings: string[];
  charts: CurveSet[];
}

export function traceCurve(
  label: string,
  family: number,
  xs: readonly number[],
  valueAt: (x: number) => number | null | undefined,
  style: Curve['style'] = 'line',
): Curve {
  return { label, style, family, points: xs.map((x) => ({ x, y: valueAt(x) ?? null })) };
}

/** Figures for the rows whose value is known. */
export function figuresOf(rows: readonly [label: string, kind: Kind, value: number | null | undefined][]): KeyFigure[] {
  return rows.flatMap(([label, kind, value]) => (value === undefined ? [] : [{ label, kind, value }]));
}
