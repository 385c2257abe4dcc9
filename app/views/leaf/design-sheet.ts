import type { Material } from '#app/materials/material.ts';
import type { Plot } from '#app/presentation/plot.ts';
import type { Column, Figure } from '#app/presentation/table.ts';
import type { Leaf, LeafPack, TaperLeaf } from '#app/springs/leaf/schema.ts';
import { leafPackType, taperLeafType } from '#app/springs/leaf/spring-types.ts';
import { packMethodNames, packMethods } from '#app/springs/leaf/terms.ts';
import { designOf, type Spring } from '#app/springs/spring.ts';
import { siUnits, type DisplayUnits } from '#app/units/display-units.ts';
import {
  brakingInputs,
  holeAndEyeInputs,
  leafSizeColumns,
  leafTaperColumns,
  packInputs,
  steelInputs,
  taperInputs,
  type DesignInput,
} from './inputs.ts';
import { packSummary, solveForDesign } from './pack-study.ts';
import { leafStressColumns, leafStressPlot, loadDeflectionPlot, methodColumns, packMethodNotes } from './pack-views.ts';
import { taperSummary } from './taper-study.ts';
import { taperStressPlot } from './taper-views.ts';

export interface LeafDesignSheet {
  inputs: Figure[];
  tables: { title: string; columns: readonly Column<unknown>[]; rows: readonly unknown[] }[];
  results: Figure[];
  plots: Plot[];
  warnings: string[];
  method: string;
}

const BEAM_THEORY = 'Euler-Bernoulli beams with small deflections and no friction.';

export function inputFigures<Key extends string>(
  design: Partial<Record<NoInfer<Key>, number>>,
  inputs: readonly DesignInput<Key>[],
): Figure[] {
  return inputs.map(({ key, label, kind, absent, hint, isInternal }) => ({
    isInternal,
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
  const solved = solveForDesign(pack, { comparesMethods: true });
  const [result, comparison] = [solved.result, solved.comparison!];
  const { figures, warnings } = packSummary(solved, spring, material, units);
  const loadInputs = packInputs(result.load).map((input) =>
    input.key === 'designLoad' && pack.designLoad === undefined
      ? { ...input, label: 'Assumed load', isInternal: true }
      : input,
  );
  return {
    inputs: inputFigures(pack, [...loadInputs, ...steelInputs(), ...holeAndEyeInputs]),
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
    results: figures,
    plots: [leafStressPlot(pack, result), loadDeflectionPlot(comparison, pack.method)],
    warnings,
    method: `${packMethodNames[pack.method]}. ${packMethodNotes[pack.method]} ${BEAM_THEORY}`,
  };
}

function taperSheet(
  leaf: TaperLeaf,
  spring: Spring,
  material: Material | undefined,
  units: DisplayUnits,
): LeafDesignSheet {
  const { result, figures, warnings } = taperSummary(leaf, spring, material, units);
  return {
    inputs: [
      { label: 'Profile', value: leaf.profile ?? 'linear' },
      ...inputFigures(leaf, [...taperInputs(leaf), ...steelInputs(), ...holeAndEyeInputs, ...brakingInputs(leaf)]),
    ],
    tables: [],
    results: figures,
    plots: [taperStressPlot(result)],
    warnings,
    method: `A cantilever, integrated numerically along its lands and taper. ${BEAM_THEORY}`,
  };
}

/** What the editor shows of a leaf spring, for a report. Undefined for any other spring. */
export function leafDesignSheet(spring: Spring, material?: Material, units = siUnits): LeafDesignSheet | undefined {
  const [pack, leaf] = [designOf(spring, leafPackType), designOf(spring, taperLeafType)];
  return pack ? packSheet(pack, spring, material, units) : leaf && taperSheet(leaf, spring, material, units);
}
