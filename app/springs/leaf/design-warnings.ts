import { greatest } from 'd3-array';
import type { Material } from '#app/materials/material.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { LeafPeak, PackResult } from './analyse-pack.ts';
import { SAME_LENGTH } from './geometry-faults.ts';
import type { Leaf, LeafPack, TaperLeaf } from './schema.ts';
import type { TaperLeafResult } from './taper-leaf.ts';
import { THINNEST_RATIO, type TaperPoint } from './taper-optimum.ts';

/** What the material bears, as far as it is known. */
export interface Strengths {
  yieldStrength?: number;
  tensileStrength?: number;
}

export function strengthsOf(material: Material | undefined): Strengths {
  return { yieldStrength: material?.yieldStrength?.value, tensileStrength: material?.tensileStrength?.value };
}

/** Of the half length. Beyond it the lever arm shortens enough to matter. */
const LARGE_DEFLECTION = 0.3;

/** Camber shortens the lever arm too, so a cambered pack leaves the theory sooner. */
const LARGE_WITH_CAMBER = 0.2;

/** Length over thickness below which shear adds more than about 1 % to the deflection. */
const STUBBY = 10;

const when = (applies: boolean, warning: string): string[] => (applies ? [warning] : []);

export function overStrength(
  place: string,
  stress: number | null,
  strengths: Strengths,
  units: DisplayUnits,
): string[] {
  const limits = [
    ['tensile', strengths.tensileStrength, 'it would break'],
    ['yield', strengths.yieldStrength, 'it would take a permanent set'],
  ] as const;
  const passed = limits.find(([, limit = Infinity]) => Math.abs(stress ?? 0) > limit);
  if (!passed) return [];
  const [name, limit, outcome] = passed;
  return [
    `${place} reaches ${units.format(Math.abs(stress!), 'stress')}, over the ${name} strength of ${units.format(limit, 'stress')}: ${outcome}.`,
  ];
}

function beyondTheory(deflection: number, length: number, thickness: number, units: DisplayUnits): string[] {
  const share = units.format(deflection / length, 'percent', 2);
  return [
    ...when(
      deflection > LARGE_DEFLECTION * length,
      `The deflection is ${share} of the free length. Beam theory holds to about 30 %; beyond that it overstates deflection and stress.`,
    ),
    ...when(
      length < STUBBY * thickness,
      'The free length is under ten times the thickness. Shear, which beam theory leaves out, makes the leaf softer than shown.',
    ),
  ];
}

function thickensOutwards({ thickness, tipThickness = thickness }: Leaf | TaperLeaf): boolean {
  return tipThickness > thickness + SAME_LENGTH;
}

export function taperLeafWarnings(
  design: TaperLeaf,
  result: TaperLeafResult,
  strengths: Strengths,
  units: DisplayUnits,
): string[] {
  return [
    ...overStrength('The leaf', result.peakStress, strengths, units),
    ...overStrength('The edge of the centre hole', result.holeStress, strengths, units),
    ...overStrength('Under braking the eye', result.eyeStress, strengths, units),
    ...beyondTheory(result.deflection, design.length, design.thickness, units),
    ...when(thickensOutwards(design), 'The tip is thicker than the root. Check that the two are not swapped.'),
  ];
}

const INSTALLED_MODEL = 'the installed model (the Installed tab, or springlab calc installed-spring)';

function methodWarnings({ leaves, stiffeningFactor = 1, cantilever }: LeafPack, { method }: PackResult): string[] {
  const nipped = new Set(leaves.map(({ freeRadius }) => freeRadius?.toPrecision(9))).size > 1;
  const parabolic = leaves.length > 1 && leaves.some(({ profile }) => profile === 'parabolic');
  const remedy = cantilever ? 'Give the whole spring and use' : 'Use';
  return [
    ...when(
      nipped && parabolic,
      `Parabolic leaves bear at their tips, and these differ in free radius. None of the four methods takes both into account. ${remedy} ${INSTALLED_MODEL}.`,
    ),
    ...when(
      nipped && !parabolic && method !== 'contact',
      'The leaves differ in free radius, which only the contact solver takes into account: nip and helper leaves are left out.',
    ),
    ...when(
      parabolic && !nipped && method !== 'tip-contact',
      'Parabolic leaves bear on spacers at their tips, which the tip-contact method describes best.',
    ),
    ...when(stiffeningFactor !== 1 && method !== 'sae', 'The stiffening factor counts only in the SAE method.'),
  ];
}

/** The four methods take the leaves as straight, however they are curved. */
function camberWarnings({ leaves, cantilever, clampLength }: LeafPack, deflectionShare: number): string[] {
  const { front, rear, freeRadius = Infinity } = leaves[0]!;
  const camberShare = (Math.max(front, rear) - clampLength / 2) / (2 * freeRadius);
  return when(
    !cantilever && camberShare > 0 && (camberShare > LARGE_DEFLECTION || deflectionShare > LARGE_WITH_CAMBER),
    `This method takes the cambered leaves as straight and barely bent. For their real shape, use ${INSTALLED_MODEL}.`,
  );
}

export function worstLeafWarnings(peaks: readonly LeafPeak[], strengths: Strengths, units: DisplayUnits): string[] {
  const { leaf, stress } = greatest(peaks, (peak: LeafPeak) => Math.abs(peak.stress))!;
  return overStrength(`Leaf ${leaf}`, stress, strengths, units);
}

function swappedTipWarnings({ leaves }: LeafPack): string[] {
  return leaves.flatMap((leaf, index) =>
    when(
      thickensOutwards(leaf),
      `The tip of leaf ${index + 1} is thicker than its root. Check that the two are not swapped.`,
    ),
  );
}

export function packWarnings(pack: LeafPack, result: PackResult, strengths: Strengths, units: DisplayUnits): string[] {
  const main = pack.leaves[0]!;
  const [softerHalf] = result.halves
    .map(({ side, deflection }) => ({ deflection, length: main[side] - pack.clampLength / 2 }))
    .sort((a, b) => b.deflection / b.length - a.deflection / a.length);
  const { deflection, length } = softerHalf!;
  return [
    ...worstLeafWarnings(result.leafPeaks, strengths, units),
    ...overStrength('The edge of the centre hole', result.holeStress, strengths, units),
    ...beyondTheory(deflection, length, main.thickness, units),
    ...camberWarnings(pack, deflection / length),
    ...swappedTipWarnings(pack),
    ...methodWarnings(pack, result),
  ];
}

/** What holds at any load. The installed model allows any deflection, but leaves out shear as the others do. */
export function shapeWarnings(pack: LeafPack, units: DisplayUnits): string[] {
  const { front, rear, thickness } = pack.leaves[0]!;
  return [
    ...beyondTheory(0, Math.min(front, rear) - pack.clampLength / 2, thickness, units),
    ...swappedTipWarnings(pack),
  ];
}

export function optimumWarnings({ thicknessRatio }: TaperPoint): string[] {
  return when(
    thicknessRatio < 1.01 * THINNEST_RATIO,
    `The search stops at a thickness ratio of ${THINNEST_RATIO}, and a thinner tip would be better still. Add a tip land to carry the eye.`,
  );
}
