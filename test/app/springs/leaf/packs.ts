import fc from 'fast-check';
import { leafPackSchema } from '#app/springs/leaf/schema.ts';

const between = (min, max) => fc.integer({ min: min * 1e4, max: max * 1e4 }).map((value) => value / 1e4);

const leafShape = fc.record({
  shortening: fc.oneof(fc.constant(1), between(0.75, 1)),
  width: between(0.05, 0.1),
  thickness: between(0.005, 0.016),
  tipRatio: fc.oneof(fc.constant(1), between(0.4, 1)),
});

/** Valid packs of up to six leaves: asymmetric, clamped, and some with tapered ends. */
export const packs = fc
  .record({
    front: between(0.5, 0.9),
    rear: between(0.5, 0.9),
    clampLength: between(0, 0.125),
    shapes: fc.array(leafShape, { minLength: 1, maxLength: 6 }),
  })
  .map(({ front, rear, clampLength, shapes }) => {
    let share = 1;
    const leaves = shapes.map(({ shortening, width, thickness, tipRatio }) => {
      share *= shortening;
      return {
        front: front * share,
        rear: rear * share,
        width,
        thickness,
        tipThickness: thickness * tipRatio,
        taperLength: 0.08,
      };
    });
    return leafPackSchema.parse({ modulus: 206e9, clampLength, leaves });
  });

export function withLeaves(pack, change) {
  return { ...pack, leaves: pack.leaves.map((leaf, index) => ({ ...leaf, ...change(leaf, index) })) };
}
