import { UserError } from '#app/errors/user-error.ts';
import type { TaperLeaf } from '../leaf/schema.ts';
import { taperLeafType } from '../leaf/spring-types.ts';
import type { SpringType } from '../spring-type.ts';
import { designOf, springTitle, summariseSpring, type Spring } from '../spring.ts';
import type { AirBag } from './air-spring/schema.ts';
import { airSpringType } from './spring-types.ts';

// What a suspension copies from the springs of the database.

function requireDesign<Design>(spring: Spring, type: SpringType<Design>): Design {
  const design = designOf(spring, type);
  if (design) return design;
  throw new UserError(`"${springTitle(spring)}" is not of the type ${type.label}. Choose another spring`);
}

/** The computed rate, at the leaf's own design load. */
export function leafRateOf(spring: Spring): number {
  const { rate } = summariseSpring(spring);
  if (rate === null) throw new UserError(`"${springTitle(spring)}" has no rate. Choose another spring`);
  return Number(rate.toPrecision(6));
}

export function taperLeafOf(spring: Spring): TaperLeaf {
  return requireDesign(spring, taperLeafType);
}

export function airBagOf(spring: Spring): AirBag {
  const { gaugePressure, stroke, measured, leftOutTests, ...bag } = requireDesign(spring, airSpringType);
  return bag;
}
