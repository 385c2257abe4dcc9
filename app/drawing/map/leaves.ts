import { maxIndex, pairs, sort } from 'd3-array';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import { leafCantilever, sectionAt, taperKnots } from '#app/springs/leaf/cantilever.ts';
import { sidesOf } from '#app/springs/leaf/geometry-faults.ts';
import { knotsWithin } from '#app/springs/leaf/integrate.ts';
import type { MapContext } from './context.ts';
import { EYE_RADIUS, type LeafRow } from './layout.ts';
import { axisPosition, colouredStretches, leafExtent, placeOnAxis, type Stretch } from './values.ts';
import { circle, element, line, polygon, type Point, type SceneNode } from '#app/drawing/scene/scene.ts';
import type { Interval } from './stress-map-data.ts';
import { hatching, wedge } from '#app/drawing/scene/symbols.ts';
import type { ValueScale } from './value-scale.ts';

/** A gradient blends in sRGB, so it gets a stop this often along the scale to stay on the true colours. */
const COLOUR_STEPS = 32;
const TAPER_STEPS = 16;
const EYE_STOCK = 4;

/** The drawn thickness of a leaf at a place on the axis, in pixels. */
export function depthAt({ data, layout }: MapContext, leaf: number, x: number): number {
  const { side, position } = placeOnAxis(data, x);
  const half = leafCantilever(data.pack.leaves[leaf - 1]!, side, data.pack.clampLength, 0);
  return sectionAt(half, position).thickness * layout.thicknessScale;
}

/** A leaf's side view over part of its length, between two shares of its thickness counted from the tension face. */
function outline(context: MapContext, row: LeafRow, { min, max }: Interval, upper = 0, lower = 1): Point[] {
  const { data, layout } = context;
  const knots = sidesOf(data.pack).flatMap((side) => {
    const [start, end] = taperKnots(leafCantilever(data.pack.leaves[row.leaf - 1]!, side, data.pack.clampLength, 0));
    return evenlySpaced(start!, end!, TAPER_STEPS).map((position) => axisPosition(data, side, position));
  });
  const edge = (share: number): Point[] =>
    knotsWithin(knots, min, max).map((x) => [layout.pixelOf(x), row.top + share * depthAt(context, row.leaf, x)]);
  return [...edge(upper), ...edge(lower).toReversed()];
}

/** A share of the colour scale that no eye tells apart. */
const SAME_COLOUR = 0.003;

/** Without the points that lie on a straight line between their neighbours, as most of a model's do. */
function corners(points: readonly { x: number; share: number }[]): { x: number; share: number }[] {
  const [first, last] = [points[0]!, points.at(-1)!];
  const slope = (last.share - first.share) / (last.x - first.x) || 0;
  const misses = points.slice(1, -1).map(({ x, share }) => Math.abs(share - first.share - slope * (x - first.x)));
  const worst = maxIndex(misses);
  if (!(misses[worst]! > SAME_COLOUR)) return [first, last];
  return [...corners(points.slice(0, worst + 2)), ...corners(points.slice(worst + 1)).slice(1)];
}

function gradientOf({ points }: Stretch, scale: ValueScale, id: string): SceneNode {
  const [start, end] = [points[0]!.x, points.at(-1)!.x];
  const onScale = corners(points.map(({ x, value }) => ({ x, share: scale.share(value) })));
  const stops = pairs(onScale).flatMap(([a, b], index) => {
    const [from, to] = [a.share, b.share];
    const shares = evenlySpaced(0, 1, 2 + Math.floor(COLOUR_STEPS * Math.abs(to - from))).slice(index === 0 ? 0 : 1);
    return shares.map((share) =>
      element('stop', {
        offset: (a.x + share * (b.x - a.x) - start) / (end - start),
        'stop-color': scale.colourAt(from + share * (to - from)),
      }),
    );
  });
  return element('linearGradient', { id }, stops);
}

/** Where both faces are measured, each colours its own half of the thickness. */
function colourPatches(context: MapContext, scale: ValueScale): SceneNode[] {
  const { data, layout } = context;
  const stretches = colouredStretches(data);
  return stretches.flatMap((stretch, index) => {
    const id = `${context.id}-${index}`;
    const between = { min: stretch.points[0]!.x, max: stretch.points.at(-1)!.x };
    const shared = stretches.some(
      ({ leaf, face, points }) =>
        leaf === stretch.leaf && face !== stretch.face && points[0]!.x < between.max && points.at(-1)!.x > between.min,
    );
    const [upper, lower] = shared ? (stretch.face === 'tension' ? [0, 0.5] : [0.5, 1]) : [0, 1];
    const shape = outline(
      context,
      layout.rows.find(({ leaf }) => leaf === stretch.leaf)!,
      between,
      upper,
      lower,
    );
    return [gradientOf(stretch, scale, id), polygon(shape, `url(#${id})`)];
  });
}

function eyes({ data, layout, palette }: MapContext): SceneNode[] {
  if ((data.leafAlone ?? layout.rows[0]!.leaf) > 1) return [];
  return sidesOf(data.pack).flatMap((side) => {
    const x = layout.pixelOf(axisPosition(data, side, data.pack.leaves[0]![side]));
    const centre: Point = [x, layout.rows[0]!.top - EYE_RADIUS + EYE_STOCK];
    return [
      circle(centre, EYE_RADIUS, palette.steel, { stroke: palette.outline }),
      circle(centre, EYE_RADIUS - EYE_STOCK, palette.surface, { stroke: palette.outline }),
    ];
  });
}

/** The clamp's plates on the first and last leaf, and the stretch between them. A half spring is held by a wall. */
function clamp({ data, layout, palette }: MapContext): SceneNode[] {
  const { clampLength, cantilever } = data.pack;
  if (clampLength === 0 && !cantilever) return [];
  const x = cantilever ? layout.pixelOf(0) - 12 : layout.pixelOf(-clampLength / 2);
  const width = layout.pixelOf(clampLength / 2) - x;
  const last = layout.rows.at(-1)!;
  const [top, bottom] = [layout.rows[0]!.top, last.top + last.depth];
  return [
    element('rect', { x, y: top, width, height: bottom - top, fill: palette.clamp, opacity: cantilever ? 0.45 : 0.16 }),
    ...[top - 5, bottom + 1].map((y) => element('rect', { x, y, width, height: 4, rx: 1, fill: palette.clamp })),
  ];
}

function centreHole({ data, layout, palette }: MapContext, { top, depth }: LeafRow): SceneNode[] {
  if (data.pack.cantilever) return [];
  const width = Math.max(5, layout.pixelOf(data.pack.holeDiameter ?? 0) - layout.pixelOf(0));
  const x = layout.pixelOf(0) - width / 2;
  return [element('rect', { x, y: top, width, height: depth, fill: palette.surface, stroke: palette.outline })];
}

/** A wedge under the upper leaf at each force, larger for a greater force. */
function contactMarks(context: MapContext): SceneNode[] {
  const { data, layout, palette } = context;
  const contacts = sort(data.model?.contacts ?? [], ({ force }) => force);
  return contacts.flatMap(({ leaf, side, position, force }) => {
    const x = axisPosition(data, side, position);
    const size = 3 + 4 * Math.sqrt(force / contacts.at(-1)!.force);
    const tip: Point = [layout.pixelOf(x), layout.rows[leaf - 1]!.top + depthAt(context, leaf, x) + 0.5];
    const stem = line([tip, [tip[0], layout.rows[leaf]!.top]], palette.ink, { 'stroke-width': 0.75 });
    return force > 0 ? [stem, wedge(tip, size, palette.ink)] : [];
  });
}

/** The leaves one above the other, to their true length and taper, with eyes, clamp and centre hole. */
export function drawLeaves(context: MapContext): SceneNode[] {
  const { layout, palette, colours } = context;
  const outlines = layout.rows.map((row) => outline(context, row, leafExtent(context.data, row.leaf)));
  return [
    ...clamp(context),
    hatching(`${context.id}-hatch`, palette),
    ...outlines.map((shape) => polygon(shape, colours ? `url(#${context.id}-hatch)` : palette.steel)),
    ...(colours ? colourPatches(context, colours) : []),
    ...outlines.map((shape) => polygon(shape, 'none', { stroke: palette.outline })),
    ...layout.rows.flatMap((row) => centreHole(context, row)),
    ...eyes(context),
    ...contactMarks(context),
  ];
}
