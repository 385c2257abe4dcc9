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
