import { UserError } from '#app/errors/user-error.ts';
import type { AirBag } from '#app/springs/air/air-spring/schema.ts';
import type { LeafAir } from '#app/springs/air/leaf-air/schema.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import type { TaperLeaf } from '#app/springs/leaf/schema.ts';
import { leafSpringTypes, taperLeafType } from '#app/springs/leaf/spring-types.ts';
import type { SpringType } from '#app/springs/spring-type.ts';
import { designOf, springTitle, summariseSpring, type Spring } from '#app/springs/spring.ts';
import { airSpringType } from './spring-types.ts';

// What a suspension copies from the springs of the catalogue.

function requireDesign<Design>(spring: Spring, type: SpringType<Design>): Design {
  const design = designOf(spring, type);
  if (design) return design;
  throw new UserError(`"${springTitle(spring)}" is not of the type ${type.label}. Choose another spring`);
}

/** The computed rate, at the leaf's own design load, and the leaves that have it. */
function leafOf(spring: Spring): Pick<LeafAir, 'leafRate' | 'leaf'> {
  const { rate } = summariseSpring(spring);
  if (rate === null) throw new UserError(`"${springTitle(spring)}" has no rate. Choose another spring`);
  const { installation, specification, ...leaf } = packOf(spring)!;
  return { leafRate: Number(rate.toPrecision(6)), leaf };
}

function taperLeafOf(spring: Spring): TaperLeaf {
  return requireDesign(spring, taperLeafType);
}

function airBagOf(spring: Spring): AirBag {
  const { gaugePressure, stroke, measured, leftOutTests, ...bag } = requireDesign(spring, airSpringType);
  return bag;
}

export const leafRatePart = {
  label: 'Leaf from the catalogue',
  types: leafSpringTypes.map(({ type }) => type),
  partOf: leafOf,
};
export const taperLeafPart = { label: 'Leaf from the catalogue', types: [taperLeafType.type], partOf: taperLeafOf };
export const airSpringPart = { label: 'Air spring from the catalogue', types: [airSpringType.type], partOf: airBagOf };
