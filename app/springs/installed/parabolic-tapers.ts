import { range } from 'd3-array';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import type { Leaf, LeafPack } from '#app/springs/leaf/schema.ts';
import { solvePack } from '#app/springs/leaf/solve-pack.ts';
import type { Stock } from './size-pack.ts';

/** Flat packs of one root and tip thickness, which get softer with each step from 0 to `steps`. */
export interface TaperFamily {
  steps: number;
  at(step: number): LeafPack;
}

const MILLIMETRE = 1e-3;
const TIP_THICKNESSES = 6;

/** Of the root thickness, and of the free length. */
const THICKEST_TIP = 0.8;
const LONGEST_LAND = 0.7;

const wholeMillimetres = (length: number): number => Math.round(length / MILLIMETRE) / 1000;

function tipThicknesses(thickness: number, minimum: number): number[] {
  if (minimum >= THICKEST_TIP * thickness) return minimum < thickness ? [minimum] : [];
  const thicker = evenlySpaced(minimum, THICKEST_TIP * thickness, TIP_THICKNESSES).slice(1);
  return [minimum, ...thicker.map((tip) => Math.ceil(tip * 1e4) / 1e4)];
}

/**
 * For a given rate, the lightest leaf has a thickness that goes as the square root of the distance from the eye, cut
 * off at the stock thickness and at the tip thickness. Stock that is thicker than that parabola needs gives a taper from
 * the clamp and a longer tip land. Thinner stock gives a root land. Each is one family, in steps of a millimetre.
 */
export function taperFamilies(base: LeafPack, leafCount: number, stock: Stock): TaperFamily[] {
  const { front, rear } = base.leaves[0]!;
  const length = Math.min(front, rear) - base.clampLength / 2;
  const steps = Math.floor((LONGEST_LAND * length) / MILLIMETRE);
  return stock.thicknesses.flatMap((thickness) =>
    tipThicknesses(thickness, stock.minTipThickness).flatMap((tipThickness) => {
      const landShare = (tipThickness / thickness) ** 2;
      const packOf = (taper: Pick<Leaf, 'tipLand' | 'taperLength'>): LeafPack => {
        const leaf: Leaf = { front, rear, width: stock.width, thickness, profile: 'parabolic', tipThickness, ...taper };
        return { ...base, method: 'tip-contact', leaves: range(leafCount).map(() => ({ ...leaf })) };
      };
      const withRootLand = (step: number): LeafPack => {
        const reach = length - (steps - step) * MILLIMETRE;
        const tipLand = wholeMillimetres(landShare * reach);
        return packOf({ tipLand, taperLength: wholeMillimetres(reach - tipLand) });
      };
      const shortestLand = Math.floor((Math.min(landShare, 0.1) * length) / MILLIMETRE);
      return [
        { steps: steps - shortestLand, at: (step: number) => packOf({ tipLand: (shortestLand + step) / 1000 }) },
        { steps, at: withRootLand },
      ];
    }),
  );
}

/** The pack of a family whose straight-leaf rate is nearest, by bisection. Undefined if the family has none so stiff or so soft. */
export function taperAtRate({ steps, at }: TaperFamily, rate: number): LeafPack | undefined {
  const excess = (step: number): number => solvePack(at(step), 0).rate - rate;
  if (excess(0) < 0 || excess(steps) > 0) return undefined;
  let [stiff, soft] = [0, steps];
  while (soft - stiff > 1) {
    const middle = Math.floor((stiff + soft) / 2);
    if (excess(middle) > 0) stiff = middle;
    else soft = middle;
  }
  return at(excess(stiff) < -excess(soft) ? stiff : soft);
}
