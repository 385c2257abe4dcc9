import type { Material } from '#app/materials/material.ts';
import type { Figure } from '#app/presentation/table.ts';
import { designLoadOf, packMass } from '#app/springs/leaf/analyse-pack.ts';
import type { LeafPack, TaperLeaf } from '#app/springs/leaf/schema.ts';
import { solvePack } from '#app/springs/leaf/solve-pack.ts';
import { leafPackType, taperLeafType } from '#app/springs/leaf/spring-types.ts';
import { analyseTaperLeaf } from '#app/springs/leaf/taper-leaf.ts';
import { packMethodNames } from '#app/springs/leaf/terms.ts';
import type { RateAndSpan } from '#app/springs/spring-type.ts';
import { springTypeOf } from '#app/springs/spring-types.ts';
import { designOf, summariseSpring, type Spring } from '#app/springs/spring.ts';
import { airViewOf } from '#app/views/air/air-views.ts';

function ofPack(pack: LeafPack): Figure[] {
  const load = designLoadOf(pack);
  const { deflection, curves } = solvePack(pack, load);
  const peakStress = Math.max(...curves().map(({ peak }) => Math.abs(peak.stress)));
  const main = pack.leaves[0]!;
  return [
    { label: 'Method', value: packMethodNames[pack.method] },
    { label: 'Leaves', value: String(pack.leaves.length) },
    { label: 'Front length', plain: true, kind: 'length', value: main.front },
    { label: 'Rear length', plain: true, kind: 'length', value: pack.cantilever ? null : main.rear },
    { label: 'Clamp length', plain: true, kind: 'length', value: pack.clampLength },
    { label: 'Width', plain: true, kind: 'length', value: main.width },
    { label: 'Thickness', plain: true, kind: 'length', value: main.thickness },
    { label: 'Load', plain: true, kind: 'force', value: load },
    { label: 'Deflection', kind: 'length', value: deflection },
    { label: 'Peak stress', kind: 'stress', value: peakStress },
    { label: 'Mass', kind: 'mass', value: packMass(pack) },
  ];
}

function ofTaperLeaf(leaf: TaperLeaf): Figure[] {
  const result = analyseTaperLeaf(leaf);
  return [
    { label: 'Taper', value: leaf.profile === 'parabolic' ? 'Parabolic' : 'Linear' },
    { label: 'Leaves', value: String(leaf.leafCount ?? 1) },
    { label: 'Width', plain: true, kind: 'length', value: leaf.width },
    { label: 'Thickness', plain: true, kind: 'length', value: leaf.thickness },
    { label: 'Tip thickness', plain: true, kind: 'length', value: leaf.tipThickness ?? leaf.thickness },
    { label: 'Load', plain: true, kind: 'force', value: leaf.load },
    { label: 'Deflection', kind: 'length', value: result.deflection },
    { label: 'Peak stress', kind: 'stress', value: result.peakStress },
    { label: 'Peak stress position', kind: 'length', value: result.peakStressAt },
    { label: 'Lateral rate', kind: 'rate', value: result.lateralRate },
    { label: 'Utilisation', kind: 'percent', value: result.utilisation },
    { label: 'Mass', kind: 'mass', value: result.mass },
  ];
}

/** Main dimensions and results besides rate and span. Labels are unique: springs are compared label by label. */
function designFigures(spring: Spring): Figure[] {
  const [pack, leaf] = [designOf(spring, leafPackType), designOf(spring, taperLeafType)];
  if (pack) return ofPack(pack);
  return leaf ? ofTaperLeaf(leaf) : airViewOf(spring)!.figures(spring.design);
}

export function springFigures(spring: Spring, material: Material | undefined): Figure[] {
  return [
    { label: 'Spring', value: spring.name },
    { label: 'Part number', value: spring.partNumber },
    { label: 'Type', value: `${springTypeOf(spring.type).label}, revision ${spring.revision}` },
    { label: 'Vehicle or customer', value: spring.customer },
    { label: 'Material', value: material?.name },
  ];
}

/** What a spring is compared by. A design that its model refuses has no figures, only the reason. */
export function comparedSummary(spring: Spring): RateAndSpan & { figures: Figure[] } {
  const { refusal, ...summary } = summariseSpring(spring);
  return { ...summary, figures: refusal ? [{ label: 'No result', value: refusal }] : designFigures(spring) };
}
