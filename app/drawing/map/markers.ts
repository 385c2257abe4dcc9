import { range, sort } from 'd3-array';
import { readsBendingStress } from '#app/gauges/gauge.ts';
import type { MapContext, MapPart } from './context.ts';
import { type GaugeLabel, LABEL_GAP, LINE_HEIGHT } from './labels.ts';
import { EYE_RADIUS, type LeafRow } from './layout.ts';
import { depthAt } from './leaves.ts';
import { axisPosition, drawnSign, hasReading } from './values.ts';
import { centredText, circle, element, line, type Point, type SceneNode } from '#app/drawing/scene/scene.ts';
import { spreadLabels } from '#app/drawing/scene/spread-labels.ts';
import type { MapGauge } from './stress-map-data.ts';
import { cross, doubtMark, star } from '#app/drawing/scene/symbols.ts';

const MARKER_RADIUS = 5;

function markerPoint(context: MapContext, row: LeafRow, gauge: MapGauge): Point {
  const x = axisPosition(context.data, gauge.side, gauge.position);
  return [context.layout.pixelOf(x), row.top + (gauge.face === 'tension' ? 0 : depthAt(context, row.leaf, x))];
}

function marker({ data, palette, colours, selected }: MapContext, gauge: MapGauge, at: Point): SceneNode[] {
  const read = hasReading(gauge);
  const fill = !colours
    ? palette.accent
    : read
      ? colours.colourAt(colours.share(drawnSign(data, gauge) * gauge.value))
      : palette.surface;
  const silent = colours !== undefined && !read;
  return [
    ...(gauge.name === selected
      ? [circle(at, MARKER_RADIUS + 4, 'none', { stroke: palette.accent, 'stroke-width': 2 })]
      : []),
    circle(at, MARKER_RADIUS + 1.5, palette.surface),
    circle(at, MARKER_RADIUS, fill, {
      stroke: silent ? palette.muted : palette.ink,
      'stroke-dasharray': readsBendingStress(gauge) ? undefined : '2 1.5',
    }),
    ...(silent ? cross(at, 2.5, palette.muted) : []),
    ...(gauge.isDoubted
      ? doubtMark([at[0] + (gauge.side === 'front' ? -10 : 10), at[1] + (gauge.face === 'tension' ? 7 : -7)], palette)
      : []),
  ];
}

function peakMarker({ data, layout, palette }: MapContext, row: LeafRow): SceneNode[] {
  if (data.peak?.leaf !== row.leaf) return [];
  const x = layout.pixelOf(axisPosition(data, data.peak.side, data.peak.position));
  return x < layout.left || x > layout.right ? [] : [star([x, row.top + row.depth / 2], palette)];
}

/** The name over the value, hanging from `top`. */
function labelText(
  { palette, selected }: MapContext,
  { gauge, lines, width }: GaugeLabel,
  [x, top]: Point,
): SceneNode[] {
  const chosen = gauge.name === selected;
  const box = { x: x - width / 2 + 1, y: top - 1, width: width - 2, height: lines.length * LINE_HEIGHT + 1, rx: 3 };
  return [
    element('rect', { ...box, fill: chosen ? palette.accent : palette.surface, opacity: chosen ? 1 : 0.55 }),
    ...lines.map((content, index) => {
      const isMain = index === lines.length - 1;
      const fill = chosen ? palette.surface : isMain ? palette.ink : palette.muted;
      const style = isMain ? { 'font-weight': 600 } : { 'font-size': 10 };
      return centredText([x, top + 9.5 + index * LINE_HEIGHT], content, fill, style);
    }),
  ];
}

/** Labels of the main leaf keep clear of its eyes. */
function labelRoom({ data, layout }: MapContext, row: LeafRow, face: MapGauge['face']): [number, number] {
  if (row.leaf > 1 || face === 'compression') return [layout.left, layout.right];
  const { front, rear } = data.pack.leaves[0]!;
  const [first, last] = data.pack.cantilever ? [-Infinity, front] : [-front, rear];
  return [
    Math.max(layout.left, layout.pixelOf(first) + EYE_RADIUS),
    Math.min(layout.right, layout.pixelOf(last) - EYE_RADIUS),
  ];
}

interface PlacedLabel {
  label: GaugeLabel;
  marker: Point;
  /** The middle of its upper edge. */
  at: Point;
}

function placeBank(context: MapContext, row: LeafRow, face: MapGauge['face']): PlacedLabel[] {
  const { labels, lanes, laneHeight } = row.banks[face];
  return range(lanes).flatMap((lane) => {
    const members = labels
      .filter((_, index) => index % lanes === lane)
      .map((label) => ({ label, marker: markerPoint(context, row, label.gauge) }));
    const wanted = members.map(({ label, marker: [anchor] }) => ({ anchor, width: label.width }));
    const centres = spreadLabels(wanted, ...labelRoom(context, row, face));
    const top =
      face === 'tension'
        ? row.top - LABEL_GAP - (lane + 1) * laneHeight + 2
        : row.top + row.depth + LABEL_GAP + lane * laneHeight;
    return members.map((member, index) => ({ ...member, at: [centres[index]!, top] as const }));
  });
}

/** Each gauge as a marker on its face of the leaf, joined to a label that overlaps no other. */
export function drawMarkers(context: MapContext): MapPart {
  const placed = context.layout.rows.flatMap((row) => [
    ...placeBank(context, row, 'tension'),
    ...placeBank(context, row, 'compression'),
  ]);
  // Of markers at one place, such as round the hole, the chosen one or the greatest reading lies on top.
  const prominence = ({ label: { gauge } }: PlacedLabel): number =>
    gauge.name === context.selected ? Infinity : Math.abs(gauge.value ?? 0);
  const stacked = sort(placed, prominence);
  const leaders = placed.map(({ label, marker: from, at: [x, top] }) =>
    line(
      [from, [x, label.gauge.face === 'tension' ? top + label.lines.length * LINE_HEIGHT : top]],
      context.palette.outline,
      {
        'stroke-width': 0.75,
      },
    ),
  );
  return {
    nodes: [
      ...leaders,
      ...context.layout.rows.flatMap((row) => peakMarker(context, row)),
      ...placed.flatMap(({ label, at }) => labelText(context, label, at)),
      ...stacked.flatMap(({ label, marker: at }) => marker(context, label.gauge, at)),
    ],
    targets: stacked.flatMap(({ label: { gauge, lines }, marker: at, at: [x, top] }) => [
      { gauge, part: 'marker', at },
      { gauge, part: 'label', at: [x, top + (lines.length * LINE_HEIGHT) / 2] },
    ]),
  };
}
