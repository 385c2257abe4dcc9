import type { LeafPack, TaperLeaf } from './schema.ts';

/** A taper leaf as a half spring loaded at its tip, with positions from the clamp edge. Equal leaves share the load. */
export function taperLeafAsPack(design: TaperLeaf): LeafPack {
  const { length, width, thickness, tipWidth, tipThickness, profile, rootLand = 0, tipLand = 0 } = design;
  const { modulus, density, holeDiameter, holeFactor, eyeDiameter } = design;
  const taperLength = Math.max(0, length - rootLand - tipLand);
  const leaf = { front: length, rear: 0, width, thickness, tipWidth, tipThickness, profile, tipLand, taperLength };
  return {
    method: 'tip-contact',
    cantilever: true,
    clampLength: 0,
    designLoad: design.load,
    modulus,
    density,
    holeDiameter,
    holeFactor,
    eyeDiameter,
    leaves: Array.from({ length: design.leafCount ?? 1 }, () => ({ ...leaf })),
  };
}
