import { range, sum } from 'd3-array';
import { leafCantilever, sectionAt, taperKnots, volumeOf, type Section } from './cantilever.ts';
import { isTapered, sidesOf } from './geometry-faults.ts';
import { knotsWithin } from './integrate.ts';
import type { Leaf, LeafPack } from './schema.ts';
import { STEEL_DENSITY, type Side } from './terms.ts';

/** The steel that one leaf takes, with nothing added for scale or trimming. */
export interface Blank {
  /** From 1. */
  leaf: number;
  stock: Section;
  /** Of the finished leaf laid flat, with its eyes unrolled. */
  developedLength: number;
  /** Of a bar of the stock's section with the same volume: what is cut before the taper is rolled. */
  blankLength: number;
  mass: number;
}

export interface ProfileStation extends Section {
  /** Along the leaf from the centre bolt. */
  position: number;
}

/** An eye is one turn of the tip's section about its bore. Without a bore, the eyes are left out. */
export function blanksOf(pack: LeafPack): Blank[] {
  const { clampLength, eyeDiameter, density = STEEL_DENSITY } = pack;
  return pack.leaves.map((leaf, index) => {
    const halves = sidesOf(pack).map((side) => leafCantilever(leaf, side, clampLength, 0));
    const { root, tip } = halves[0]!;
    const wrap = index === 0 && eyeDiameter ? halves.length * Math.PI * (eyeDiameter + tip.thickness) : 0;
    const volume = sum(halves, volumeOf) + wrap * tip.width * tip.thickness;
    return {
      leaf: index + 1,
      stock: root,
      developedLength: sum(halves, ({ length }) => length) + wrap,
      blankLength: volume / (root.width * root.thickness),
      mass: density * volume,
    };
  });
}

/** The section at the bolt, at the tip, at the ends of the taper, and at each multiple of `pitch` along the taper. */
export function profileOf({ clampLength }: LeafPack, leaf: Leaf, side: Side, pitch: number): ProfileStation[] {
  const half = leafCantilever(leaf, side, clampLength, 0);
  const clear = pitch / 100;
  const along = range(0, half.length, pitch).filter((at) => at > half.taperStart + clear && at < half.taperEnd - clear);
  const positions = knotsWithin(isTapered(leaf) ? [...taperKnots(half), ...along] : [], 0, half.length);
  return positions.map((position) => ({ position, ...sectionAt(half, position) }));
}
