import type { Test } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import { type Gauge, isPlaced } from '#app/gauges/gauge.ts';
import type { Mounting } from '#app/springs/installed/schema.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';

/** What was on the rig: the assembly, or one leaf as a pack of its own. Undefined for a spring without leaves. */
export function testedPack({ spring }: Pick<Test, 'spring'>, leafAlone?: number | null): LeafPack | undefined {
  const pack = packOf(spring);
  if (!pack || !leafAlone) return pack;
  const leaf = pack.leaves[leafAlone - 1];
  if (leaf) return { ...pack, leaves: [leaf] };
  throw new UserError(`The run is of leaf ${leafAlone} alone, but the spring has no such leaf. Choose another`);
}

/** A gauge as `testedPack` numbers its leaf. */
export function onTestedPack<Some extends Gauge>(gauge: Some, leafAlone?: number | null): Some {
  return leafAlone && isPlaced(gauge) ? { ...gauge, leaf: 1 } : gauge;
}

/** The mounting is that of the assembly, and says nothing of a leaf that was tested alone. */
export function testedMounting({ mounting }: Pick<Test, 'mounting'>, leafAlone?: number | null): Mounting | undefined {
  return leafAlone ? undefined : mounting;
}
