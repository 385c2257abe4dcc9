import type { PackDrawingData } from '#app/drawing/pack/drawing.ts';
import { analysePack, designLoadOf } from '#app/springs/leaf/analyse-pack.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import type { Spring } from '#app/springs/spring.ts';

/** What the scale drawing of a leaf spring needs, at its design load. Undefined for any other spring. */
export function drawingOf(spring: Spring): PackDrawingData | undefined {
  const pack = packOf(spring);
  if (!pack) return undefined;
  const loaded = analysePack(pack, designLoadOf(pack));
  // Only the contact solver knows how bolting pulls curved leaves together.
  const needsContact = pack.method !== 'contact' && pack.leaves.some(({ freeRadius }) => freeRadius !== undefined);
  const { assemblyCurves } = needsContact ? analysePack(pack, 0, 'contact') : loaded;
  return { pack, loaded, bolted: assemblyCurves };
}
