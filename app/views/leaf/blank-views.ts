import type { Table } from '#app/presentation/table.ts';
import { blanksOf, profileOf, type Blank, type ProfileStation } from '#app/springs/leaf/blanks.ts';
import { isTapered, sidesOf } from '#app/springs/leaf/geometry-faults.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';

export function blankNote({ eyeDiameter }: LeafPack): string {
  const eyes = eyeDiameter ? 'Each eye is one turn about its bore' : 'Give the eye bore to include the eyes';
  return `Nothing is added for scale or trimming: the blank is a bar of the same volume. ${eyes}.`;
}

export function blankTable(pack: LeafPack): Table<Blank> {
  return {
    title: 'Blanks',
    rows: blanksOf(pack),
    columns: [
      { title: 'Leaf', kind: 'number', plain: true, value: ({ leaf }) => leaf },
      { title: 'Width', kind: 'length', plain: true, value: ({ stock }) => stock.width },
      { title: 'Thickness', kind: 'length', plain: true, value: ({ stock }) => stock.thickness },
      {
        title: 'Blank length',
        kind: 'length',
        hint: 'To cut, before the taper is rolled',
        value: (row) => row.blankLength,
      },
      {
        title: 'Developed length',
        kind: 'length',
        hint: 'Finished and laid flat',
        value: (row) => row.developedLength,
      },
      { title: 'Mass', kind: 'mass', value: ({ mass }) => mass },
    ],
  };
}

type ThicknessRow = ProfileStation & { side: string };

/** A row for each 50 mm or 2 in of a taper. Halves that are alike are given once. */
export function thicknessTable(pack: LeafPack, index: number, units: DisplayUnits): Table<ThicknessRow> {
  const leaf = pack.leaves[index]!;
  const pitch = units.system === 'inch-pound' ? 0.0508 : 0.05;
  const alike = leaf.front === leaf.rear;
  return {
    title: `Thickness of leaf ${index + 1}${isTapered(leaf) ? `, ${leaf.profile ?? 'linear'} taper` : ''}`,
    rows: sidesOf(pack)
      .slice(0, alike ? 1 : 2)
      .flatMap((side) => profileOf(pack, leaf, side, pitch).map((row) => ({ ...row, side: alike ? 'both' : side }))),
    columns: [
      { title: 'Side', value: ({ side }) => side },
      { title: 'From the bolt', kind: 'length', hint: 'Along the leaf', value: ({ position }) => position },
      { title: 'Thickness', kind: 'length', value: ({ thickness }) => thickness },
      { title: 'Width', kind: 'length', value: ({ width }) => width },
    ],
  };
}
