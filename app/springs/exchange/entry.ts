import type { Material } from '#app/materials/material.ts';
import type { Specimen } from '#app/springs/specimen.ts';
import type { Spring } from '#app/springs/spring.ts';

/** In the order of import: each may name one of an earlier kind. */
export const entryKinds = ['material', 'spring', 'specimen'] as const;
export type EntryKind = (typeof entryKinds)[number];

/** One row of a workbook or item of a JSON file, as yet unchecked. */
export interface Entry {
  kind: EntryKind;
  /** Where the user finds it: `Leaf pack, row 7` or `springs[6]`. */
  place: string;
  /** Its part number and name, as far as they can be made out. */
  title: string;
  /** Throws a UserError when the entry cannot be read. */
  read(): Record<string, unknown>;
  /** What was read, laid over what the catalogue has. */
  over(existing: object | undefined, fields: Record<string, unknown>): object;
  /** A field as this kind of file names it, from its dotted path. */
  nameField(dotted: string): string;
}

/** The catalogue as files hold it. A spring names its material, and a specimen its spring, in words where it can. */
export interface CatalogueContents {
  materials: Material[];
  springs: (Omit<Spring, 'materialId'> & { material?: string })[];
  specimens: (Omit<Specimen, 'springId'> & { spring: string })[];
}

export type Outcome = 'added' | 'updated' | 'unchanged' | 'kept' | 'refused';

export interface AccountLine {
  place: string;
  title: string;
  outcome: Outcome;
  reason: string;
}

export interface ImportAccount {
  counts: Record<Outcome, number>;
  /** Every entry that was refused, kept or updated, in the order of import. */
  lines: AccountLine[];
  /** Sheets that hold something other than catalogue entries. */
  skippedSheets: string[];
  /** What each update made of its entry, to take it back. */
  updates: { kind: EntryKind; before: { id: string }; after: { id: string } }[];
}

/** A reference to each document: its name where no other has the same, else its ID. */
function references<Document extends { id: string }>(
  documents: readonly Document[],
  nameOf: (document: Document) => string,
): Map<string, string> {
  const uses = new Map<string, number>();
  for (const name of documents.map(nameOf)) uses.set(name, (uses.get(name) ?? 0) + 1);
  const referenceTo = (name: string, id: string): string => (name && uses.get(name) === 1 ? name : id);
  return new Map(documents.map((document) => [document.id, referenceTo(nameOf(document), document.id)]));
}

export function catalogueContents(
  materials: Material[],
  springs: readonly Spring[],
  specimens: readonly Specimen[],
): CatalogueContents {
  const materialNames = references(materials, ({ name }) => name);
  const partNumbers = references(springs, ({ partNumber }) => partNumber);
  return {
    materials,
    springs: springs.map(({ materialId, type, design, ...spring }) => {
      return { ...spring, material: materialNames.get(materialId ?? ''), type, design };
    }),
    specimens: specimens.flatMap(({ id, springId, ...specimen }) => {
      const spring = partNumbers.get(springId);
      return spring ? [{ id, spring, ...specimen }] : [];
    }),
  };
}
