import type { Material } from '#app/materials/material.ts';
import type { Figure } from '#app/presentation/table.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { figures, table, type Block } from './document.ts';

/** One list of figures in two columns. */
export function inTwoColumns(title: string, all: readonly Figure[]): Block[] {
  const given = all.filter(({ value }) => value !== undefined);
  const half = Math.ceil(given.length / 2);
  return figures({ title, figures: given.slice(0, half) }, { title: '', figures: given.slice(half) });
}

/** The figures of a material, each with its source. */
export function materialBlocks(material: Material | undefined, units: DisplayUnits): Block[] {
  if (!material) return [];
  const properties = [
    { label: 'Modulus', kind: 'modulus', figure: material.modulus },
    { label: 'Density', kind: 'density', figure: material.density },
    { label: 'Yield strength', kind: 'stress', figure: material.yieldStrength },
    { label: 'Tensile strength', kind: 'stress', figure: material.tensileStrength },
  ] as const;
  return table({
    title: `Material: ${material.name}`,
    rows: properties.flatMap(({ figure, ...property }) => (figure ? [{ ...property, ...figure }] : [])),
    columns: [
      { title: 'Property', value: ({ label, kind }) => units.heading(label, kind) },
      { title: 'Value', kind: 'number', plain: true, digits: 4, value: ({ value, kind }) => units.fromSi(value, kind) },
      { title: 'Source', value: ({ source }) => source },
    ],
  });
}
