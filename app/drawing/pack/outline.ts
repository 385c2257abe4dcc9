import { extent, range } from 'd3-array';
import { plus, turned, type Vector } from '#app/numeric/vector.ts';
import type { LeafShape } from '#app/springs/installed/leaf-shapes.ts';
import type { Frame } from '#app/springs/installed/study-installed.ts';
import { leafCantilever, sectionAt } from '#app/springs/leaf/cantilever.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { Palette } from '#app/drawing/scene/palette.ts';
import { circle, line, polygon, type Point, type SceneNode } from '#app/drawing/scene/scene.ts';

// The curved pack of the installed model in side view, in metres and in the vehicle's axes.

/** A cut across a leaf. */
export interface CrossSection {
  upper: Vector;
  lower: Vector;
  width: number;
  stress: number;
}

export interface PackOutline {
  /** Each from its front tip to its rear tip. The clamp lies between the two halves. */
  leaves: { front: CrossSection[]; rear: CrossSection[] }[];
  /** What fills the room between a tapered tip and the leaf above. */
  spacers: [Vector, Vector][];
  eyes: { centre: Vector; inner: number; outer: number }[];
  /** The plates on the top and bottom of the pack. */
  clamp: [Vector, Vector][];
}

export interface Projection {
  /** Pixels in a metre. */
  scale: number;
  toPixel(point: Vector): Point;
}

export const THIN = { 'stroke-width': 0.75 };

function sectionsOf(pack: LeafPack, { leaf, side, positions, x, y, slopes, stresses }: LeafShape): CrossSection[] {
  const half = leafCantilever(pack.leaves[leaf - 1]!, side, pack.clampLength, 0);
  const sections = positions.map((position, at) => {
    const { width, thickness } = sectionAt(half, position);
    const face = (sign: number): Vector =>
      plus({ x: x[at]!, y: y[at]! }, turned({ x: 0, y: (sign * thickness) / 2 }, slopes[at]!));
    return { upper: face(1), lower: face(-1), width, stress: stresses[at]! };
  });
  return side === 'front' ? sections.reverse() : sections;
}

function spacerOf(pack: LeafPack, { leaf, x, y, slopes }: LeafShape): [Vector, Vector][] {
  if (leaf === 1) return [];
  const [above, own] = [pack.leaves[leaf - 2]!, pack.leaves[leaf - 1]!];
  if (own.profile !== 'parabolic') return [];
  const at = (height: number): Vector =>
    plus({ x: x.at(-1)!, y: y.at(-1)! }, turned({ x: 0, y: height }, slopes.at(-1)!));
  return [[at(0), at((own.thickness + above.thickness) / 2)]];
}

export function packOutline(pack: LeafPack, { shapes, rearEye }: Frame): PackOutline {
  const count = pack.leaves.length;
  const leaves = range(count).map((index) => ({
    front: sectionsOf(pack, shapes[index]!),
    rear: sectionsOf(pack, shapes[count + index]!),
  }));
  const { thickness, tipThickness = thickness } = pack.leaves[0]!;
  const { eyeOffset = 0, rearEyeOffset = eyeOffset } = pack.installation ?? {};
  const eyeAt = (centre: Vector, offset: number): PackOutline['eyes'][number] => {
    const inner = pack.eyeDiameter ? pack.eyeDiameter / 2 : Math.max(Math.abs(offset) - tipThickness / 2, tipThickness);
    return { centre, inner, outer: inner + tipThickness };
  };
  const [top, bottom] = [leaves[0]!, leaves.at(-1)!];
  return {
    leaves,
    spacers: shapes.flatMap((shape) => spacerOf(pack, shape)),
    eyes: [eyeAt({ x: 0, y: 0 }, eyeOffset), eyeAt(rearEye, rearEyeOffset)],
    clamp: [
      [top.front.at(-1)!.upper, top.rear[0]!.upper],
      [bottom.front.at(-1)!.lower, bottom.rear[0]!.lower],
    ],
  };
}

/** Once round some cuts: along the upper face and back along the lower. */
export function perimeterOf(sections: readonly CrossSection[]): Vector[] {
  return [...sections.map(({ upper }) => upper), ...sections.map(({ lower }) => lower).reverse()];
}

/** Points that enclose an outline. */
export function reachOf({ leaves, eyes }: PackOutline): Vector[] {
  return [
    ...leaves.flatMap(({ front, rear }) => perimeterOf([...front, ...rear])),
    ...eyes.flatMap(({ centre, outer }) => [-outer, outer].map((step) => plus(centre, { x: step, y: step }))),
  ];
}

/** The largest scale at which the points fit a box of pixels, in the middle of it. */
export function fitted(points: readonly Vector[], [left, top]: Point, width: number, height: number): Projection {
  const [minX, maxX] = extent(points, ({ x }) => x) as [number, number];
  const [minY, maxY] = extent(points, ({ y }) => y) as [number, number];
  const scale = Math.max(1, Math.min(width / (maxX - minX), height / (maxY - minY)));
  return {
    scale,
    toPixel: ({ x, y }) => [
      left + width / 2 + (x - (minX + maxX) / 2) * scale,
      top + height / 2 - (y - (minY + maxY) / 2) * scale,
    ],
  };
}

/** The steel of the pack. `paint` gives what is laid over each half leaf, under its outline. */
export function drawOutline(
  { leaves, spacers, eyes, clamp }: PackOutline,
  { toPixel, scale }: Projection,
  palette: Palette,
  paint: (half: readonly CrossSection[]) => SceneNode[] = () => [],
): SceneNode[] {
  const outlined = { stroke: palette.outline, ...THIN };
  const perimeters = leaves.map(({ front, rear }) => perimeterOf([...front, ...rear]).map(toPixel));
  return [
    ...spacers.map((ends) => line(ends.map(toPixel), palette.clamp, { 'stroke-width': 3 })),
    ...clamp.map((ends) => line(ends.map(toPixel), palette.clamp, { 'stroke-width': 7, 'stroke-linecap': 'round' })),
    ...perimeters.map((points) => polygon(points, palette.steel)),
    ...leaves.flatMap(({ front, rear }) => [...paint(front), ...paint(rear)]),
    ...perimeters.map((points) => polygon(points, 'none', outlined)),
    ...eyes.flatMap(({ centre, inner, outer }) => [
      circle(toPixel(centre), outer * scale, palette.steel, outlined),
      circle(toPixel(centre), inner * scale, palette.surface, outlined),
    ]),
  ];
}
