import { extent, sum } from 'd3-array';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import type { PackResult } from '#app/springs/leaf/analyse-pack.ts';
import { bendLine } from '#app/springs/leaf/bend-line.ts';
import { leafCantilever, sectionAt, taperKnots } from '#app/springs/leaf/cantilever.ts';
import { sidesOf } from '#app/springs/leaf/geometry-faults.ts';
import { knotsWithin } from '#app/springs/leaf/integrate.ts';
import type { LeafPack, Side } from '#app/springs/leaf/schema.ts';
import type { LeafCurve } from '#app/springs/leaf/solve-pack.ts';
import type { Theme } from '#app/presentation/palette.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { axisPosition } from './map-values.ts';
import { palettes, type Palette } from './palette.ts';
import { centredText, circle, line, polygon, text, type Point, type Scene, type SceneNode } from './scene.ts';

export interface PackDrawingData {
  pack: LeafPack;
  /** The stresses of the bolted, unloaded pack, which pull its leaves from their free shapes. */
  bolted: readonly LeafCurve[];
  loaded: Pick<PackResult, 'load' | 'halves' | 'curves' | 'assemblyCurves'>;
}

export interface DrawingView {
  width: number;
  height: number;
  theme: Theme;
  units: DisplayUnits;
}

/** A place along a leaf, in metres: `x` on the axis, `top` upwards from the main leaf's tension face at the bolt. */
interface Station {
  side: Side;
  position: number;
  x: number;
  top: number;
  width: number;
  thickness: number;
}

const STATIONS = 40;
const MARGIN = 12;
const VIEW_GAP = 16;
const DIMENSION_ROOM = 28;

function curveOf(curves: readonly LeafCurve[], leaf: number, side: Side): LeafCurve {
  return curves.find((curve) => curve.leaf === leaf && curve.side === side)!;
}

function stationsOf({ pack, bolted }: PackDrawingData, index: number): Station[] {
  const leaf = pack.leaves[index]!;
  const below = sum(pack.leaves.slice(0, index), ({ thickness }) => thickness);
  const stations = sidesOf(pack).flatMap((side) => {
    const half = leafCantilever(leaf, side, pack.clampLength, 0);
    const bend = bendLine(pack, curveOf(bolted, index + 1, side));
    return knotsWithin([...evenlySpaced(0, half.length, STATIONS), ...taperKnots(half)], 0, half.length).map(
      (position) => {
        const camber = (half.freeCurvature * Math.max(0, position - pack.clampLength / 2) ** 2) / 2;
        const x = axisPosition({ pack }, side, position);
        return { side, position, x, top: camber - bend(position) - below, ...sectionAt(half, position) };
      },
    );
  });
  return stations.sort((a, b) => a.x - b.x);
}

/** The main leaf's tension face under the load, seen from the seat. */
function loadedLine({ pack, loaded }: PackDrawingData, main: readonly Station[]): Point[] {
  const drops = new Map(
    loaded.halves.map(({ side, deflection }) => {
      const [under, before] = [loaded.curves, loaded.assemblyCurves].map((curves) =>
        bendLine(pack, curveOf(curves, 1, side)),
      );
      const drop = (position: number): number => under!(position) - before!(position);
      // The SAE stiffening factor changes the deflection but not the stress, so the shape is scaled to the result.
      const scale = deflection / (drop(pack.leaves[0]![side]) || 1);
      return [side, (position: number) => scale * drop(position)];
    }),
  );
  return main.map(({ side, position, x, top }) => [x, top - drops.get(side)!(position)]);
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
export function drawPack(data: PackDrawingData, { width, height, theme, units }: DrawingView): Scene {
  const { pack } = data;
  const palette = palettes[theme];
  const leaves = pack.leaves.map((_, index) => stationsOf(data, index));
  const main = leaves[0]!;
  const underLoad = loadedLine(data, main);
  const eyes = sidesOf(pack).map((side) => {
    const tip = main.find((station) => station.side === side && station.position === pack.leaves[0]![side])!;
    const inner = (pack.eyeDiameter ?? 0) / 2;
    return { x: tip.x, y: tip.top + inner, inner, outer: inner && inner + tip.thickness };
  });

  const levels = [
    ...leaves.flat().flatMap(({ top, thickness }) => [top, top - thickness]),
    ...underLoad.map(([, y]) => y),
    ...eyes.map(({ y, outer }) => y + outer),
  ];
  const [lowest, highest] = extent(levels) as [number, number];
  const [first, last] = [main[0]!.x, main.at(-1)!.x];
  const breadth = Math.max(...leaves.flat().map((station) => station.width));
  const top = MARGIN + 14;
  const scale = Math.min(
    (width - 4 * MARGIN) / (last - first + 2 * eyes[0]!.outer),
    Math.max(20, height - top - VIEW_GAP - DIMENSION_ROOM) / (highest - lowest + breadth),
  );
  const pixel = (x: number): number => width / 2 + (x - (first + last) / 2) * scale;
  const sideTop =
    top + Math.max(0, height - top - VIEW_GAP - DIMENSION_ROOM - (highest - lowest + breadth) * scale) / 2;
  const fromSide = (x: number, y: number): Point => [pixel(x), sideTop + (highest - y) * scale];
  const planAxis = fromSide(0, lowest)[1] + VIEW_GAP + (breadth * scale) / 2;
  const fromBelow = (x: number, y: number): Point => [pixel(x), planAxis + y * scale];
  const dimensionY = fromBelow(0, breadth / 2)[1] + 10;

  const steel = (upper: Point[], lower: Point[]): SceneNode =>
    polygon([...upper, ...lower.toReversed()], palette.steel, { stroke: palette.outline, 'stroke-width': 0.75 });
  const stack = sum(pack.leaves, ({ thickness }) => thickness);
  const [clampFrom, clampTo] = [pixel(-pack.clampLength / 2) - (pack.cantilever ? 8 : 0), pixel(pack.clampLength / 2)];
  const plates = [fromSide(0, 0)[1] - 2, fromSide(0, -stack)[1] + 2].map((y) =>
    line(
      [
        [clampFrom, y],
        [clampTo, y],
      ],
      palette.clamp,
      { 'stroke-width': 3 },
    ),
  );
  const nodes = [
    ...leaves.map((stations) =>
      steel(
        stations.map(({ x, top: y }) => fromSide(x, y)),
        stations.map(({ x, top: y, thickness }) => fromSide(x, y - thickness)),
      ),
    ),
    ...eyes.flatMap(({ x, y, inner, outer }) => [
      circle(fromSide(x, y), outer * scale, palette.steel, { stroke: palette.outline, 'stroke-width': 0.75 }),
      circle(fromSide(x, y), inner * scale, palette.surface, { stroke: palette.outline, 'stroke-width': 0.75 }),
    ]),
    ...plates,
    line(
      underLoad.map(([x, y]) => fromSide(x, y)),
      palette.accent,
      { 'stroke-width': 1.25, 'stroke-dasharray': '5 3' },
    ),
    ...leaves.map((stations) =>
      steel(
        stations.map(({ x, width: b }) => fromBelow(x, -b / 2)),
        stations.map(({ x, width: b }) => fromBelow(x, b / 2)),
      ),
    ),
    circle(fromBelow(0, 0), ((pack.holeDiameter ?? 0) * scale) / 2, palette.surface, { stroke: palette.outline }),
    line(
      [
        [pixel(0), fromSide(0, 0)[1] - 10],
        [pixel(0), dimensionY],
      ],
      palette.outline,
      { 'stroke-dasharray': '8 3 2 3', 'stroke-width': 0.75 },
    ),
    ...sidesOf(pack).flatMap((side) => {
      const length = pack.leaves[0]![side];
      const label = `${pack.cantilever ? '' : `${side} `}${units.formatInput(length, 'length')}`;
      return dimension([pixel(0), pixel(axisPosition(data, side, length))], dimensionY, label, palette);
    }),
    text([MARGIN, 16], 'To scale, from the side and from below', palette.muted),
    text([width - MARGIN, 16], `Dashed: at ${units.format(data.loaded.load, 'force')}`, palette.accent, {
      'text-anchor': 'end',
    }),
  ];
  return { width, height, background: palette.surface, nodes };
}
