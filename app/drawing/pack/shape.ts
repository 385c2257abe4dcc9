import { sum } from 'd3-array';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import type { PackResult } from '#app/springs/leaf/analyse-pack.ts';
import { bendLine } from '#app/springs/leaf/bend-line.ts';
import { leafCantilever, sectionAt, taperKnots } from '#app/springs/leaf/cantilever.ts';
import { sidesOf } from '#app/springs/leaf/geometry-faults.ts';
import { knotsWithin } from '#app/springs/leaf/integrate.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { LeafCurve } from '#app/springs/leaf/solve-pack.ts';
import type { Side } from '#app/springs/leaf/terms.ts';
import { axisPosition } from '#app/drawing/map/values.ts';
import type { Point } from '#app/drawing/scene/scene.ts';

export interface PackDrawingData {
  pack: LeafPack;
  /** The stresses of the bolted, unloaded pack, which pull its leaves from their free shapes. */
  bolted: readonly LeafCurve[];
  loaded: Pick<PackResult, 'load' | 'halves' | 'curves' | 'assemblyCurves'>;
}

/** A place along a leaf, in metres: `x` on the axis, `top` upwards from the main leaf's tension face at the bolt. */
export interface Station {
  side: Side;
  position: number;
  x: number;
  top: number;
  width: number;
  thickness: number;
}

const STATIONS = 40;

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

/** In metres. Eyes without a stated bore have no size, and without a stated offset they are upturned. */
export interface PackShape {
  leaves: Station[][];
  underLoad: Point[];
  eyes: { x: number; y: number; inner: number; outer: number }[];
}

export function packShape(data: PackDrawingData): PackShape {
  const { pack } = data;
  const leaves = pack.leaves.map((_, index) => stationsOf(data, index));
  const main = leaves[0]!;
  const inner = (pack.eyeDiameter ?? 0) / 2;
  const { eyeOffset, rearEyeOffset = eyeOffset } = pack.installation ?? {};
  const tips = pack.cantilever ? [main.at(-1)!] : [main[0]!, main.at(-1)!];
  return {
    leaves,
    underLoad: loadedLine(data, main),
    eyes: tips.map(({ x, top, thickness, side }) => {
      const offset = side === 'rear' ? rearEyeOffset : eyeOffset;
      const y = offset === undefined ? top + inner : top - thickness / 2 + offset;
      return { x, y, inner, outer: inner && inner + thickness };
    }),
  };
}
