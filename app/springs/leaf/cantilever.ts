import { integrate } from './integrate.ts';
import type { Leaf, TaperLeaf, TaperProfile } from './schema.ts';
import type { Side } from './terms.ts';

export interface Section {
  width: number;
  thickness: number;
}

/** Half of one leaf. Distances run from where it is held; the taper may start before that, inside the clamp. */
export interface Cantilever {
  length: number;
  root: Section;
  tip: Section;
  taperStart: number;
  taperEnd: number;
  profile: TaperProfile;
  /** 1 / free radius. */
  freeCurvature: number;
}

function shapeOf(leaf: Leaf | TaperLeaf): Pick<Cantilever, 'root' | 'tip' | 'profile'> {
  const { width, thickness, tipWidth = width, tipThickness = thickness, profile = 'linear' } = leaf;
  return { root: { width, thickness }, tip: { width: tipWidth, thickness: tipThickness }, profile };
}

export function taperCantilever(leaf: TaperLeaf): Cantilever {
  const { length, rootLand = 0, tipLand = 0 } = leaf;
  return { ...shapeOf(leaf), length, taperStart: rootLand, taperEnd: length - tipLand, freeCurvature: 0 };
}

/** One side of a leaf in a pack, measured from `origin`, which is a distance from the centre bolt. */
export function leafCantilever(leaf: Leaf, side: Side, clampLength: number, origin: number): Cantilever {
  const taperEnd = leaf[side] - (leaf.tipLand ?? 0);
  const taperStart = leaf.taperLength === undefined ? clampLength / 2 : taperEnd - leaf.taperLength;
  return {
    ...shapeOf(leaf),
    length: leaf[side] - origin,
    taperStart: taperStart - origin,
    taperEnd: taperEnd - origin,
    freeCurvature: 1 / (leaf.freeRadius ?? Infinity),
  };
}

/** Along the taper the width is linear, and so is the thickness or, for a parabolic leaf, its square. */
export function sectionAt({ root, tip, taperStart, taperEnd, profile }: Cantilever, x: number): Section {
  if (x <= taperStart) return root;
  if (x >= taperEnd) return tip;
  const share = (x - taperStart) / (taperEnd - taperStart);
  const between = (start: number, end: number): number => start + share * (end - start);
  return {
    width: between(root.width, tip.width),
    thickness:
      profile === 'linear'
        ? between(root.thickness, tip.thickness)
        : Math.sqrt(between(root.thickness ** 2, tip.thickness ** 2)),
  };
}

/** Where the section changes its law. */
export function taperKnots({ taperStart, taperEnd }: Cantilever): number[] {
  return [taperStart, taperEnd];
}

export function secondMoment({ width, thickness }: Section): number {
  return (width * thickness * thickness * thickness) / 12;
}

export function bendingStress(moment: number, { width, thickness }: Section): number {
  return (6 * moment) / (width * thickness * thickness);
}

/** The integral of a function of the position and the section there. */
export function integrateAlong(
  leaf: Cantilever,
  f: (x: number, section: Section) => number,
  from = 0,
  to = leaf.length,
): number {
  return integrate((x) => f(x, sectionAt(leaf, x)), from, to, taperKnots(leaf));
}

/** The deflection at `a` under a unit force at `b`, by the unit-load method. */
export function flexibility(leaf: Cantilever, modulus: number, a: number, b: number): number {
  return integrateAlong(leaf, (x, at) => ((a - x) * (b - x)) / (modulus * secondMoment(at)), 0, Math.min(a, b));
}

export function volumeOf(leaf: Cantilever): number {
  return integrateAlong(leaf, (_, { width, thickness }) => width * thickness);
}
