import { least, sort } from 'd3-array';
import type { GaugePlace } from '#app/gauges/gauge.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { GaugeTarget } from './context.ts';
import type { MapLayout } from './layout.ts';
import { axisPosition, leafExtent, placeOnAxis } from './values.ts';
import type { Point } from '#app/drawing/scene/scene.ts';
import type { Interval, MapGauge, StressMapData } from './stress-map-data.ts';

const REACH = 14;
const CLOSEST_ZOOM = 50;

export type Direction = 'left' | 'right' | 'up' | 'down';

/** Of targets equally near, the last drawn, which lies on top. */
export function targetAt(targets: readonly GaugeTarget[], [x, y]: Point): GaugeTarget | undefined {
  const distance = ({ at }: GaugeTarget): number => Math.hypot(at[0] - x, at[1] - y);
  return least(targets.filter((target) => distance(target) <= REACH).toReversed(), distance);
}

/** What a dragged gauge snaps to: 1 mm, or 0.05 in. */
export function placingStep(units: DisplayUnits): number {
  return units.toSi(units.system === 'inch-pound' ? 0.05 : 1, 'length');
}

/** The round position nearest to a place on the axis that is still on the leaf. */
export function placeOnLeaf(data: StressMapData, leaf: number, x: number, units: DisplayUnits): GaugePlace {
  const { side, position } = placeOnAxis(data, x);
  const step = placingStep(units);
  const round = Number((Math.round(position / step) * step).toPrecision(12));
  return { leaf, side, position: Math.min(round, data.pack.leaves[leaf - 1]![side]) };
}

export function placeAt(data: StressMapData, layout: MapLayout, [x, y]: Point, units: DisplayUnits): GaugePlace {
  const row = least(layout.rows, ({ top, depth }) => Math.max(0, top - y, y - top - depth))!;
  return placeOnLeaf(data, row.leaf, layout.positionOf(x), units);
}

/** Left and right go through the gauges as one reads a page. Up and down go to the nearest on the next gauged leaf. */
export function neighbourOf(data: StressMapData, name: string | undefined, direction: Direction): MapGauge | undefined {
  const xOf = (gauge: MapGauge): number => axisPosition(data, gauge.side, gauge.position);
  const ordered = sort(data.gauges, ({ leaf }) => leaf, xOf);
  const index = ordered.findIndex((gauge) => gauge.name === name);
  const from = ordered[index];
  if (!from) return ordered[0];
  if (direction === 'left' || direction === 'right') return ordered[index + (direction === 'left' ? -1 : 1)] ?? from;
  const next =
    direction === 'up'
      ? ordered.findLast(({ leaf }) => leaf < from.leaf)
      : ordered.find(({ leaf }) => leaf > from.leaf);
  return (
    least(
      ordered.filter(({ leaf }) => leaf === next?.leaf),
      (gauge) => Math.abs(xOf(gauge) - xOf(from)),
    ) ?? from
  );
}

function narrowest(data: StressMapData): number {
  const { min, max } = leafExtent(data);
  return (max - min) / CLOSEST_ZOOM;
}

/** A window of this span from `min`, pushed back onto the spring. Undefined stands for the whole spring. */
function fitted(data: StressMapData, min: number, span: number): Interval | undefined {
  const whole = leafExtent(data);
  if (span >= (whole.max - whole.min) * (1 - 1e-9)) return undefined;
  const start = Math.max(whole.min, Math.min(min, whole.max - span));
  return { min: start, max: start + span };
}

/** Magnifies by `factor`, keeping the place `about` where it is. */
export function zoomed(
  data: StressMapData,
  { min, max }: Interval,
  factor: number,
  about = (min + max) / 2,
): Interval | undefined {
  const span = Math.max((max - min) / factor, narrowest(data));
  return fitted(data, about - ((about - min) * span) / (max - min), span);
}

export function panned(data: StressMapData, { min, max }: Interval, shift: number): Interval | undefined {
  return fitted(data, min + shift, max - min);
}

/** The stretch between two places, in either order. */
export function windowBetween(data: StressMapData, a: number, b: number): Interval | undefined {
  const span = Math.max(Math.abs(b - a), narrowest(data));
  return fitted(data, (a + b - span) / 2, span);
}
