import type { Material } from '#app/materials/material.ts';
import { designOf, type Spring } from '#app/springs/spring.ts';
import { taperLeafAsPack } from './as-pack.ts';
import type { LeafPack } from './schema.ts';
import { leafPackType, taperLeafType } from './spring-types.ts';

/** The leaves of a catalogue spring, to place gauges on and to solve. Undefined without a spring or leaves. */
export function packOf(spring: Spring | undefined): LeafPack | undefined {
  if (!spring) return undefined;
  const taperLeaf = designOf(spring, taperLeafType);
  return taperLeaf ? taperLeafAsPack(taperLeaf) : designOf(spring, leafPackType);
}

/** A leaf design that gives no density of its own weighs what its material does. */
export function withDensityOf<Design extends { density?: number }>(
  design: Design,
  material: Material | undefined,
): Design {
  return design.density === undefined && material?.density ? { ...design, density: material.density.value } : design;
}

/** Grades of one kind of material differ by less. */
const OTHER_KIND = 0.1;

/** The spring with a newly chosen material. Its modulus follows if that is of another kind, such as a composite for steel. */
export function withMaterial(spring: Spring, material: Material | undefined): Spring {
  const [own, modulus] = [packOf(spring)?.modulus, material?.modulus?.value];
  const follows = own && modulus && Math.abs(modulus / own - 1) > OTHER_KIND;
  return { ...spring, materialId: material?.id, ...(follows && { design: { ...(spring.design as object), modulus } }) };
}

export function springOfMaterial(spring: Spring, material: Material | undefined): Spring {
  return packOf(spring) ? { ...spring, design: withDensityOf(spring.design as object, material) } : spring;
}
