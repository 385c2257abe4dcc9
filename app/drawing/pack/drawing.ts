import { extent, sum } from 'd3-array';
import type { Theme } from '#app/presentation/palette.ts';
import { sidesOf } from '#app/springs/leaf/geometry-faults.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { axisPosition } from '#app/drawing/map/values.ts';
import { packShape, type PackDrawingData, type PackShape } from './shape.ts';
import { palettes, type Palette } from '#app/drawing/scene/palette.ts';
import {
  centredText,
  circle,
  line,
  polygon,
  text,
  textWidth,
  type Point,
  type Scene,
  type SceneNode,
} from '#app/drawing/scene/scene.ts';

export type { PackDrawingData };

export interface DrawingView {
  width: number;
  height: number;
  theme: Theme;
  units: DisplayUnits;
}

/** From metres to pixels. */
interface Projection {
  scale: number;
  fromSide(x: number, y: number): Point;
  fromBelow(x: number, y: number): Point;
  /** Of the dimension lines. */
  baseline: number;
}

const MARGIN = 12;
const TITLE_ROOM = 26;
const VIEW_GAP = 16;
const DIMENSION_ROOM = 28;
/** The longest that has room is used. */
const captions = [
  'A sketch of the leaves, from the side and from below. It gives no span or camber',
  'A sketch, with no span or camber',
  'A sketch',
];
const THIN = { 'stroke-width': 0.75 };

/** The largest scale at which both views fit, one above the other. */
function project({ leaves, underLoad, eyes }: PackShape, { width, height }: DrawingView): Projection {
  const stations = leaves.flat();
  const [lowest, highest] = extent([
    ...stations.flatMap(({ top, thickness }) => [top, top - thickness]),
    ...underLoad.map(([, y]) => y),
    ...eyes.map(({ y, outer }) => y + outer),
  ]) as [number, number];
  const [first, last] = extent(stations, ({ x }) => x) as [number, number];
  const breadth = Math.max(...stations.map((station) => station.width));
  const room = Math.max(20, height - TITLE_ROOM - VIEW_GAP - DIMENSION_ROOM);
  const tall = highest - lowest + breadth;
  const scale = Math.min((width - 4 * MARGIN) / (last - first + 2 * eyes[0]!.outer), room / tall);

  const across = (x: number): number => width / 2 + (x - (first + last) / 2) * scale;
  const top = TITLE_ROOM + (room - tall * scale) / 2;
  const planAxis = top + (highest - lowest + breadth / 2) * scale + VIEW_GAP;
  return {
    scale,
    fromSide: (x, y) => [across(x), top + (highest - y) * scale],
    fromBelow: (x, y) => [across(x), planAxis + y * scale],
    baseline: planAxis + (breadth * scale) / 2 + 10,
  };
}

function steel(upper: Point[], lower: Point[], palette: Palette): SceneNode {
  return polygon([...upper, ...lower.toReversed()], palette.steel, { stroke: palette.outline, ...THIN });
}

function sideView(pack: LeafPack, shape: PackShape, { fromSide, scale }: Projection, palette: Palette): SceneNode[] {
  const outlined = { stroke: palette.outline, ...THIN };
  const stack = sum(pack.leaves, ({ thickness }) => thickness);
  const [from, to] = [-pack.clampLength / 2 - (pack.cantilever ? 8 / scale : 0), pack.clampLength / 2];
  return [
    ...shape.leaves.map((stations) =>
      steel(
        stations.map(({ x, top }) => fromSide(x, top)),
        stations.map(({ x, top, thickness }) => fromSide(x, top - thickness)),
        palette,
      ),
    ),
    ...shape.eyes.flatMap(({ x, y, inner, outer }) => [
      circle(fromSide(x, y), outer * scale, palette.steel, outlined),
      circle(fromSide(x, y), inner * scale, palette.surface, outlined),
    ]),
    ...[2 / scale, -stack - 2 / scale].map((y) =>
      line([fromSide(from, y), fromSide(to, y)], palette.clamp, { 'stroke-width': 3 }),
    ),
    line(
      shape.underLoad.map(([x, y]) => fromSide(x, y)),
      palette.accent,
      { 'stroke-width': 1.25, 'stroke-dasharray': '5 3' },
    ),
  ];
}

function viewFromBelow(
  pack: LeafPack,
  shape: PackShape,
  { fromBelow, scale }: Projection,
  palette: Palette,
): SceneNode[] {
  return [
    ...shape.leaves.map((stations) =>
      steel(
        stations.map(({ x, width }) => fromBelow(x, -width / 2)),
        stations.map(({ x, width }) => fromBelow(x, width / 2)),
        palette,
      ),
    ),
    circle(fromBelow(0, 0), ((pack.holeDiameter ?? 0) * scale) / 2, palette.surface, { stroke: palette.outline }),
  ];
}

function dimension([from, to]: [number, number], y: number, label: string, { outline, ink }: Palette): SceneNode[] {
  return [
    line(
      [
        [from, y],
        [to, y],
      ],
      outline,
      { 'stroke-width': 0.75 },
    ),
    ...[from, to].map((x) =>
      line(
        [
          [x, y - 4],
          [x, y + 4],
        ],
        outline,
      ),
    ),
    centredText([(from + to) / 2, y + 13], label, ink),
  ];
}

/** The spring from the side and from below, at one scale in every direction. */
export function drawPack(data: PackDrawingData, view: DrawingView): Scene {
  const { pack, loaded } = data;
  const { width, height, units } = view;
  const palette = palettes[view.theme];
  const shape = packShape(data);
  const projection = project(shape, view);
  const { fromSide, baseline } = projection;
  const [centre, seat] = fromSide(0, 0);
  const dashed = `Dashed: at ${units.format(loaded.load, 'force')}`;
  const fitsBeside = (caption: string): boolean => textWidth(caption + dashed) < width - 3 * MARGIN;
  const nodes = [
    ...sideView(pack, shape, projection, palette),
    ...viewFromBelow(pack, shape, projection, palette),
    line(
      [
        [centre, seat - 10],
        [centre, baseline],
      ],
      palette.outline,
      { 'stroke-dasharray': '8 3 2 3', ...THIN },
    ),
    ...sidesOf(pack).flatMap((side) => {
      const length = pack.leaves[0]![side];
      const label = `${pack.cantilever ? '' : `${side} `}${units.formatInput(length, 'length')}`;
      return dimension([centre, fromSide(axisPosition(data, side, length), 0)[0]], baseline, label, palette);
    }),
    text([MARGIN, 16], captions.find(fitsBeside) ?? '', palette.muted),
    text([width - MARGIN, 16], dashed, palette.accent, {
      'text-anchor': 'end',
    }),
  ];
  return { width, height, background: palette.surface, nodes };
}
