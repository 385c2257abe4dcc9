import type { Material } from '#app/materials/material.ts';
import type { EditColumn, Option } from '#app/presentation/paste-rows.ts';
import type { Figure } from '#app/presentation/table.ts';
import { CHAMFERED_HOLE_FACTOR } from '#app/springs/leaf/local-stress.ts';
import type { Leaf, LeafPack, TaperLeaf, TaperProfile } from '#app/springs/leaf/schema.ts';
import { STEEL_DENSITY } from '#app/springs/leaf/terms.ts';
import type { Kind } from '#app/units/kinds.ts';

export type NumericKey<Design> = {
  [Key in keyof Design]-?: Design[Key] extends number | undefined ? Key : never;
}[keyof Design];

/** One figure of a design, for its field and its line in the design sheet. */
export interface DesignInput<Key> extends Pick<Figure, 'isInternal'> {
  key: Key;
  label: string;
  kind: Kind;
  /** What an empty field stands for, as an SI value or in words. A field without it must be filled. */
  absent?: number | string;
  hint?: string;
}

export const profileOptions: Option<TaperProfile>[] = [
  { value: 'linear', label: 'Linear' },
  { value: 'parabolic', label: 'Parabolic' },
];

export const steelInputs = (material?: Material): DesignInput<'modulus' | 'density'>[] => [
  { key: 'modulus', label: 'Modulus', kind: 'modulus', isInternal: true },
  {
    key: 'density',
    label: 'Density',
    kind: 'density',
    absent: material?.density?.value ?? STEEL_DENSITY,
    isInternal: true,
  },
];

export const holeAndEyeInputs: DesignInput<'holeDiameter' | 'holeFactor' | 'eyeDiameter'>[] = [
  { key: 'holeDiameter', label: 'Hole diameter', kind: 'length', absent: 'none' },
  {
    key: 'holeFactor',
    label: 'Hole factor',
    kind: 'number',
    absent: CHAMFERED_HOLE_FACTOR,
    isInternal: true,
    hint: 'For an unclamped leaf. Yum, Kim and Shin measured 1.6 at best, with the hole chamfered to 1.8 times its diameter',
  },
  { key: 'eyeDiameter', label: 'Eye bore', kind: 'length', absent: 'none', hint: 'The inner diameter of the eye' },
];

export function packInputs(loadShown: number): DesignInput<NumericKey<LeafPack>>[] {
  return [
    { key: 'designLoad', label: 'Design load', kind: 'force', absent: loadShown, hint: 'On the seat' },
    { key: 'clampLength', label: 'Clamp length', kind: 'length', hint: 'Each side loses half of it' },
    { key: 'stiffeningFactor', label: 'SAE stiffening factor', kind: 'number', absent: 1, isInternal: true },
  ];
}

export const ALONG_THE_LEAF =
  'Front and rear run along the leaf from the centre bolt. Taking them from the span of a cambered spring makes the rate 6–21 % too high.';

export const leafSizeColumns: EditColumn<Leaf>[] = [
  { key: 'front', title: 'Front', kind: 'length', hint: ALONG_THE_LEAF },
  { key: 'rear', title: 'Rear', kind: 'length', hint: ALONG_THE_LEAF },
  { key: 'width', title: 'Width', kind: 'length' },
  { key: 'thickness', title: 'Thickness', kind: 'length' },
  {
    key: 'freeRadius',
    title: 'Free radius',
    kind: 'length',
    optional: true,
    placeholder: 'flat',
    hint: 'For the contact solver and the installed model: a smaller radius than the leaf above gives nip, and a larger one a helper leaf',
  },
];

export const leafTaperColumns: EditColumn<Leaf>[] = [
  { key: 'tipThickness', title: 'Tip thickness', kind: 'length', optional: true, placeholder: 'same' },
  { key: 'tipWidth', title: 'Tip width', kind: 'length', optional: true, placeholder: 'same' },
  {
    key: 'taperLength',
    title: 'Taper length',
    kind: 'length',
    optional: true,
    placeholder: 'all',
    hint: 'Empty: from the clamp edge to the tip land',
  },
  {
    key: 'tipLand',
    title: 'Tip land',
    kind: 'length',
    optional: true,
    placeholder: '0',
    hint: 'The even part after the taper',
  },
  { key: 'profile', title: 'Profile', options: profileOptions, optional: true, placeholder: 'Linear', width: 92 },
];

export function taperInputs({ width, thickness }: TaperLeaf): DesignInput<NumericKey<TaperLeaf>>[] {
  return [
    { key: 'load', label: 'Load at the tip', kind: 'force' },
    { key: 'length', label: 'Length', kind: 'length', hint: 'From the clamp edge to the load' },
    { key: 'width', label: 'Width', kind: 'length' },
    { key: 'thickness', label: 'Thickness', kind: 'length' },
    { key: 'tipThickness', label: 'Tip thickness', kind: 'length', absent: thickness },
    { key: 'tipWidth', label: 'Tip width', kind: 'length', absent: width },
    { key: 'rootLand', label: 'Root land', kind: 'length', absent: 0, hint: 'The even part before the taper' },
    { key: 'tipLand', label: 'Tip land', kind: 'length', absent: 0, hint: 'The even part after the taper' },
    { key: 'leafCount', label: 'Equal leaves', kind: 'number', absent: 1 },
  ];
}

export function brakingInputs({ load }: TaperLeaf): DesignInput<NumericKey<TaperLeaf>>[] {
  return [
    {
      key: 'frictionCoefficient',
      label: 'Tyre friction',
      kind: 'number',
      absent: 'none',
      hint: 'The braking force on the eye is this coefficient times the wheel load',
    },
    { key: 'wheelLoad', label: 'Wheel load', kind: 'force', absent: load },
  ];
}
