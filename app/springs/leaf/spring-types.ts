import { attempt } from '#app/errors/attempt.ts';
import { freeShapeOf } from '#app/springs/installed/free-shape.ts';
import type { SpringType } from '#app/springs/spring-type.ts';
import { siUnits } from '#app/units/display-units.ts';
import { designLoadOf, spanOf } from './analyse-pack.ts';
import { leafPackSchema, taperLeafSchema, type LeafPack, type TaperLeaf } from './schema.ts';
import { solvePack } from './solve-pack.ts';
import { analyseTaperLeaf } from './taper-leaf.ts';

/** As on the drawing. A pack that has no drawing, such as a half spring, is taken flat. */
function freeSpanOf(pack: LeafPack): number {
  const isCambered = pack.leaves.some(({ freeRadius }) => freeRadius);
  return (isCambered ? attempt(() => freeShapeOf(pack, siUnits).span).value : undefined) ?? spanOf(pack);
}

export const leafPackType: SpringType<LeafPack> = {
  type: 'leaf-pack',
  label: 'Leaf pack',
  schema: leafPackSchema,
  startingDesign: {
    method: 'tip-contact',
    modulus: 206e9,
    clampLength: 0.1,
    designLoad: 6000,
    leaves: [0.6, 0.46, 0.32, 0.18].map((half) => ({ front: half, rear: half, width: 0.07, thickness: 0.009 })),
  },
  summarise: (pack) => ({ rate: solvePack(pack, designLoadOf(pack)).rate, span: freeSpanOf(pack) }),
};

export const taperLeafType: SpringType<TaperLeaf> = {
  type: 'taper-leaf',
  label: 'Taper leaf',
  schema: taperLeafSchema,
  startingDesign: {
    length: 0.6,
    width: 0.07,
    thickness: 0.02,
    tipThickness: 0.01,
    tipLand: 0.1,
    modulus: 206e9,
    load: 5000,
  },
  summarise: (leaf) => ({ rate: analyseTaperLeaf(leaf).rate, span: leaf.length }),
};

export const leafSpringTypes = [leafPackType, taperLeafType];
