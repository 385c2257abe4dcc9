import type { StressMapData } from '#app/drawing/map/stress-map-data.ts';
import { attempt } from '#app/errors/attempt.ts';
import type { Material } from '#app/materials/material.ts';
import type { Figure } from '#app/presentation/table.ts';
import { InstalledSpring } from '#app/springs/installed/installed-spring.ts';
import { frameOf, type Frame } from '#app/springs/installed/study-installed.ts';
import {
  analysePack,
  compareMethods,
  designLoadOf,
  type PackComparison,
  type PackResult,
} from '#app/springs/leaf/analyse-pack.ts';
import { packWarnings, strengthsOf } from '#app/springs/leaf/design-warnings.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import { packMethodNames } from '#app/springs/leaf/terms.ts';
import type { Spring } from '#app/springs/spring.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { designMap, packFigures } from './pack-views.ts';

/** A pack, solved at its design load. */
export interface SolvedPack {
  pack: LeafPack;
  /** By its own method. */
  result: PackResult;
  comparison?: PackComparison;
  free?: Frame;
}

/** The bolted, unloaded pack with its eyes level. Undefined if the installed model refuses it, as it does a half spring. */
export function freeFrameOf(pack: LeafPack): Frame | undefined {
  return attempt(() => {
    const spring = new InstalledSpring(pack, 'rollers');
    return frameOf(spring, spring.datum);
  }).value;
}

/** All four methods take several times as long as one. */
export function solveForDesign(pack: LeafPack, { comparesMethods = false } = {}): SolvedPack {
  const load = designLoadOf(pack);
  const comparison = comparesMethods ? compareMethods(pack, load) : undefined;
  return { pack, result: comparison?.[pack.method] ?? analysePack(pack, load), comparison, free: freeFrameOf(pack) };
}

/** The load that the results are at when none is given. */
export function assumedLoad(pack: LeafPack): number {
  return designLoadOf({ ...pack, designLoad: undefined });
}

export function packSummary(
  { pack, result }: SolvedPack,
  { publishedRate }: Spring,
  material: Material | undefined,
  units: DisplayUnits,
): { figures: Figure[]; warnings: string[] } {
  return {
    figures: packFigures(result, publishedRate),
    warnings: packWarnings(pack, result, strengthsOf(material), units),
  };
}

/** The map of a pack at its design load, by its own method. */
export function calculatedMap(pack: LeafPack, units: DisplayUnits): StressMapData {
  return designMap(pack, analysePack(pack, designLoadOf(pack)), packMethodNames[pack.method], units);
}
