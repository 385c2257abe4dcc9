import type { SpringType } from '../spring-type.ts';
import { designLoadOf, packMass, spanOf } from './analyse-pack.ts';
import { leafPackSchema, packMethodNames, taperLeafSchema, type LeafPack, type TaperLeaf } from './schema.ts';
import { solvePack } from './solve-pack.ts';
import { analyseTaperLeaf } from './taper-leaf.ts';

export const leafPackType: SpringType<LeafPack> = {
  type: 'leaf-pack',
  label: 'Leaf pack',
  schema: leafPackSchema,
  startingDesign: {
    method: 'tip-contact',
    modulus: 206e9,
    clampLength: 0.1,
    designLoad: 6000,
    leaves: [0.6, 0.46, 0.32, 0.18].map((half) => ({ front: half, rear: half, width: 0.07, thickness: 0.009 })),
  },
  summarise(pack) {
    const load = designLoadOf(pack);
    const { rate, deflection, curves } = solvePack(pack, load);
    const peakStress = Math.max(...curves().map(({ peak }) => Math.abs(peak.stress)));
    const main = pack.leaves[0]!;
    return {
      rate,
      span: spanOf(pack),
      figures: [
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
      ],
    };
  },
};

export const taperLeafType: SpringType<TaperLeaf> = {
  type: 'taper-leaf',
  label: 'Taper leaf',
  schema: taperLeafSchema,
  startingDesign: {
    length: 0.6,
    width: 0.07,
    thickness: 0.02,
    tipThickness: 0.01,
    tipLand: 0.1,
    modulus: 206e9,
    load: 5000,
  },
  summarise(leaf) {
    const result = analyseTaperLeaf(leaf);
    return {
      rate: result.rate,
      span: leaf.length,
      figures: [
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
      ],
    };
  },
};

export const leafSpringTypes = [leafPackType, taperLeafType];
