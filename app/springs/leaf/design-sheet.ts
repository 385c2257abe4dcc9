import type { Material } from '#app/materials/material.ts';
import type { Plot } from '#app/presentation/plot.ts';
import type { Column, Figure } from '#app/presentation/table.ts';
import { siUnits, type DisplayUnits } from '#app/units/display-units.ts';
import { designOf, type Spring } from '../spring.ts';
import { compareMethods, designLoadOf } from './analyse-pack.ts';
import { packWarnings, strengthsOf, taperLeafWarnings } from './design-warnings.ts';
import { packMethodNames, packMethods, type Leaf, type LeafPack, type TaperLeaf } from './schema.ts';
import { leafPackType, taperLeafType } from './spring-types.ts';
import { analyseTaperLeaf } from './taper-leaf.ts';
import {
  brakingInputs,
  holeAndEyeInputs,
  leafSizeColumns,
  leafTaperColumns,
  packInputs,
  steelInputs,
  taperInputs,
  type DesignInput,
} from './views/inputs.ts';
import {
  leafStressColumns,
  leafStressPlot,
  loadDeflectionPlot,
  methodColumns,
  packFigures,
  packMethodNotes,
} from './views/pack-views.ts';
import { taperFigures, taperStressPlot } from './views/taper-views.ts';

export interface LeafDesignSheet {
  inputs: Figure[];
  tables: { title: string; columns: readonly Column<unknown>[]; rows: readonly unknown[] }[];
  results: Figure[];
  plots: Plot[];
  warnings: string[];
  method: string;
}

const BEAM_THEORY = 'Euler-Bernoulli beams with small deflections and no friction.';

function inputFigures<Key extends string>(
  design: Partial<Record<NoInfer<Key>, number>>,
  inputs: readonly DesignInput<Key>[],
): Figure[] {
  return inputs.map(({ key, label, kind, absent, hint }) => ({
    label,
    kind,
    hint,
    plain: true,
    value: design[key] ?? absent,
  }));
}

const leafColumns: Column<[index: number, leaf: Leaf]>[] = [
  { title: 'Leaf', kind: 'number', plain: true, value: ([index]) => index + 1 },
  ...[...leafSizeColumns, ...leafTaperColumns].map(({ key, title, kind }): Column<[number, Leaf]> => ({
    title,
    kind,
    plain: true,
    value: ([, leaf]) => leaf[key],
  })),
];

function packSheet(
  pack: LeafPack,
  spring: Spring,
  material: Material | undefined,
  units: DisplayUnits,
): LeafDesignSheet {
  const comparison = compareMethods(pack, designLoadOf(pack));
  const result = comparison[pack.method];
  const loadInputs = packInputs(result.load).map((input) =>
    input.key === 'designLoad' && pack.designLoad === undefined ? { ...input, label: 'Assumed load' } : input,
  );
  return {
    inputs: inputFigures(pack, [...loadInputs, ...steelInputs, ...holeAndEyeInputs]),
    tables: [
      { title: 'Leaves', columns: leafColumns, rows: [...pack.leaves.entries()] },
      {
        title: 'The four methods',
        columns: methodColumns(spring.publishedRate?.value),
        rows: packMethods.map((method) => comparison[method]),
      },
      {
        title: 'Peak stress of each leaf',
        columns: leafStressColumns(comparison, pack.method),
        rows: [...pack.leaves.keys()],
      },
    ],
    results: packFigures(result, spring.publishedRate),
    plots: [leafStressPlot(pack, result), loadDeflectionPlot(comparison, pack.method)],
    warnings: packWarnings(pack, result, strengthsOf(material), units),
    method: `${packMethodNames[pack.method]}. ${packMethodNotes[pack.method]} ${BEAM_THEORY}`,
  };
}

function taperSheet(
  leaf: TaperLeaf,
  spring: Spring,
  material: Material | undefined,
  units: DisplayUnits,
): LeafDesignSheet {
  const result = analyseTaperLeaf(leaf);
  return {
    inputs: [
      { label: 'Profile', value: leaf.profile ?? 'linear' },
      ...inputFigures(leaf, [...taperInputs(leaf), ...steelInputs, ...holeAndEyeInputs, ...brakingInputs(leaf)]),
    ],
    tables: [],
    results: taperFigures(result, spring.publishedRate),
    plots: [taperStressPlot(result)],
    warnings: taperLeafWarnings(leaf, result, strengthsOf(material), units),
    method: `A cantilever, integrated numerically along its lands and taper. ${BEAM_THEORY}`,
  };
}

/** What the editor shows of a leaf spring, for a report. Undefined for any other spring. */
export function leafDesignSheet(spring: Spring, material?: Material, units = siUnits): LeafDesignSheet | undefined {
  const [pack, leaf] = [designOf(spring, leafPackType), designOf(spring, taperLeafType)];
  return pack ? packSheet(pack, spring, material, units) : leaf && taperSheet(leaf, spring, material, units);
}
