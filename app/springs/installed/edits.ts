import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { freeShapeOf, withFreeShape, type FreeShape } from './free-shape.ts';
import type { Shackle } from './schema.ts';

/** The leaves for a typed span or camber. The other of the two stays as it is. */
export function leavesFor(pack: LeafPack, typed: Partial<FreeShape>, units: DisplayUnits): LeafPack['leaves'] {
  return withFreeShape(pack, { ...freeShapeOf(pack, units), ...typed }, units).leaves;
}

/** A shackle to start from, which stands upright over the unloaded rear eye. */
export function startingShackle(span: number, units: DisplayUnits): Shackle {
  const length = units.rounded(Number((span / 13).toPrecision(1)), 'length');
  return { type: 'compression', length, hangerX: units.rounded(span, 'length'), hangerY: length };
}
