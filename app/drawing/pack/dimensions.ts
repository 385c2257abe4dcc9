import { max, min, sum } from 'd3-array';
import { ORIGIN, plus, turned, type Vector } from '#app/numeric/vector.ts';
import type { Frame } from '#app/springs/installed/study-installed.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { DrawingView } from './drawing.ts';
import { drawOutline, fitted, packOutline, reachOf, THIN, type PackOutline, type Projection } from './outline.ts';
import { palettes, type Palette } from '#app/drawing/scene/palette.ts';
import {
  centredText,
  circle,
  line,
  polygon,
  text,
  type Point,
  type Scene,
  type SceneNode,
} from '#app/drawing/scene/scene.ts';

export interface DimensionedData {
  pack: LeafPack;
  /** Bolted and unloaded, with the eyes level. */
  free: Frame;
}

/** What each part of the drawing is drawn with. */
interface Board extends Projection {
  palette: Palette;
  /** A length as it is written on the drawing. */
  figure(length: number): string;
}

const SIDE_ROOM = 64;
const TOP_ROOM = 78;
const VIEW_GAP = 52;
const BOTTOM_ROOM = 40;
const CENTRE_LINE = { 'stroke-dasharray': '10 3 2 3', ...THIN };

function arrowhead([x, y]: Point, angle: number, fill: string): SceneNode {
  const corners = [ORIGIN, { x: 7, y: 2 }, { x: 7, y: -2 }].map((corner) => plus({ x, y }, turned(corner, angle)));
  return polygon(
    corners.map((corner) => [corner.x, corner.y]),
    fill,
  );
}

/** Between two features, on a level line at a `y` or an upright one at an `x`, with its extension lines. */
function dimension(
  features: Point[],
  at: { x: number } | { y: number },
  label: string,
  { palette }: Board,
): SceneNode[] {
  const [from, to] = features.map(([x, y]): Point => ('y' in at ? [x, at.y] : [at.x, y])) as [Point, Point];
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  // Arrowheads that would not fit between the extension lines point in from outside.
  const flip = Math.hypot(to[0] - from[0], to[1] - from[1]) < 18 ? Math.PI : 0;
  const [x, y] = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  return [
    line([features[0]!, from], palette.outline, THIN),
    line([features[1]!, to], palette.outline, THIN),
    line([from, to], palette.ink, THIN),
    arrowhead(from, angle + flip, palette.ink),
    arrowhead(to, angle + Math.PI + flip, palette.ink),
    'y' in at ? centredText([x, y - 4], label, palette.ink) : text([x + 6, y + 4], label, palette.ink),
  ];
}

function sideDimensions({ pack, free }: DimensionedData, outline: PackOutline, board: Board): SceneNode[] {
  const { toPixel, figure, palette } = board;
  const middle = ([from, to]: Vector[]): Vector => ({ x: (from!.x + to!.x) / 2, y: (from!.y + to!.y) / 2 });
  const [top, bottom] = outline.clamp.map(middle) as [Vector, Vector];
  const [frontEye, rearEye, bolt] = [ORIGIN, free.rearEye, top].map(toPixel) as [Point, Point, Point];
  const highest = min(reachOf(outline), (point) => toPixel(point)[1])!;
  const lowest = max(reachOf(outline), (point) => toPixel(point)[1])!;
  const { span, camber } = free.figures;
  const height = sum(pack.leaves, ({ thickness }) => thickness);
  const clampEnds = outline.clamp[1]!.map(toPixel);
  return [
    line([frontEye, rearEye], palette.outline, CENTRE_LINE),
    ...dimension([frontEye, rearEye], { y: highest - 36 }, `Span ${figure(span)}`, board),
    ...dimension([frontEye, bolt], { y: highest - 14 }, figure(top.x), board),
    ...dimension([bolt, rearEye], { y: highest - 14 }, figure(span - top.x), board),
    ...dimension([[bolt[0], frontEye[1]], bolt], { x: bolt[0] + 14 }, `Free camber ${figure(camber)}`, board),
    ...dimension([bolt, toPixel(bottom)], { x: rearEye[0] + 26 }, figure(height), board),
    ...(pack.clampLength > 0 ? dimension(clampEnds, { y: lowest + 26 }, figure(pack.clampLength), board) : []),
    ...(pack.eyeDiameter
      ? [
          text(
            [frontEye[0] - outline.eyes[0]!.outer * board.scale - 4, frontEye[1] + 4],
            `Ø${figure(pack.eyeDiameter)}`,
            palette.ink,
            { 'text-anchor': 'end' },
          ),
        ]
      : []),
  ];
}

/** From below, about a level axis, where each leaf shows its number at its front tip unless the next one hides it. */
function planView({ pack, free }: DimensionedData, { leaves }: PackOutline, axis: number, board: Board): SceneNode[] {
  const { toPixel, scale, figure, palette } = board;
  const outlined = { stroke: palette.outline, ...THIN };
  const edges = leaves.map(({ front, rear }) =>
    [-0.5, 0.5].map((side) =>
      [...front, ...rear].map(({ lower, width }): Point => [toPixel(lower)[0], axis + side * width * scale]),
    ),
  );
  const tips = edges.map(([edge]) => edge![0]![0]);
  const bolt: Point = [toPixel(free.seat)[0], axis];
  const { width } = pack.leaves[0]!;
  const rootEdges = [-0.5, 0.5].map((side): Point => [bolt[0], axis + side * width * scale]);
  return [
    ...dimension(rootEdges, { x: toPixel(free.rearEye)[0] + 26 }, figure(width), board),
    ...edges.map(([near, far]) => polygon([...near!, ...far!.toReversed()], palette.steel, outlined)),
    ...tips.flatMap((x, index) =>
      (tips[index + 1] ?? Infinity) - x > 16 ? [text([x + 4, axis + 4], String(index + 1), palette.muted)] : [],
    ),
    ...(pack.holeDiameter
      ? [
          circle(bolt, (pack.holeDiameter * scale) / 2, palette.surface, outlined),
          text([bolt[0] + (pack.holeDiameter * scale) / 2 + 4, axis + 4], `Ø${figure(pack.holeDiameter)}`, palette.ink),
        ]
      : []),
  ];
}

/** The bolted, unloaded pack from the side and from below, with its main dimensions. */
export function drawDimensioned(data: DimensionedData, { width, height, theme, units }: DrawingView): Scene {
  const palette = palettes[theme];
  const outline = packOutline(data.pack, data.free);
  const reach = reachOf(outline);
  const breadth = max(outline.leaves.flatMap(({ front }) => front.map((section) => section.width)))!;
  const lowest = min(reach, ({ y }) => y)!;
  const projection = fitted(
    [...reach, { x: 0, y: lowest - breadth }],
    [SIDE_ROOM, TOP_ROOM],
    width - 2 * SIDE_ROOM,
    height - TOP_ROOM - VIEW_GAP - BOTTOM_ROOM,
  );
  const decimals = units.system === 'inch-pound' ? 3 : 1;
  const figure = (length: number): string => String(Number(units.fromSi(length, 'length').toFixed(decimals)));
  const board = { ...projection, palette, figure };
  const axis = projection.toPixel({ x: 0, y: lowest - breadth / 2 })[1] + VIEW_GAP;
  const caption = `Bolted and unloaded, to scale, front at the left. Dimensions in ${units.label('length')}`;
  const nodes = [
    ...drawOutline(outline, projection, palette),
    ...sideDimensions(data, outline, board),
    ...planView(data, outline, axis, board),
    text([12, 16], caption, palette.muted),
  ];
  return { width, height, background: palette.surface, nodes };
}
