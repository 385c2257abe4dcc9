import { interpolate } from '#app/numeric/interpolate.ts';
import { leafCantilever, sectionAt } from './cantilever.ts';
import type { LeafPack } from './schema.ts';
import type { LeafCurve } from './solve-pack.ts';

/** How far a leaf's stress bends it away from the main leaf's side at each position: curvature 2σ / Et, integrated twice. */
export function bendLine(pack: LeafPack, { leaf, side, points }: LeafCurve): (position: number) => number {
  const half = leafCantilever(pack.leaves[leaf - 1]!, side, pack.clampLength, 0);
  const positions = points.map(({ position }) => position);
  const curvatures = points.map(
    ({ position, stress }) => (2 * stress) / (pack.modulus * sectionAt(half, position).thickness),
  );
  const drops = [0];
  let slope = 0;
  for (let index = 1; index < points.length; index++) {
    const step = positions[index]! - positions[index - 1]!;
    const [start, end] = [curvatures[index - 1]!, curvatures[index]!];
    drops.push(drops.at(-1)! + slope * step + ((2 * start + end) * step ** 2) / 6);
    slope += ((start + end) * step) / 2;
  }
  return (position) => interpolate(positions, drops, position);
}
