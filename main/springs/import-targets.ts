import type { z } from 'zod';
import { UserError } from '#app/errors/user-error.ts';
import { materialSchema, type Material } from '#app/materials/material.ts';
import type { EntryKind } from '#app/springs/exchange/entry.ts';
import { specimenSchema, type Specimen } from '#app/springs/specimen.ts';
import { springSchema, type Spring } from '#app/springs/spring.ts';
import { plainName } from '#app/text/words.ts';
import { MaterialStore } from '#main/workspace/material-store.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { SpringStore } from './spring-store.ts';

type Fields = Record<string, unknown>;

/** Where the entries of one kind go. */
export interface ImportTarget<Document extends { id: string } = { id: string }> {
  schema: z.ZodType<Document>;
  /** Replaces the name of a material or a spring by its ID. */
  link(fields: Fields): Fields;
  /** The catalogue's document that these fields stand for: by ID, or else by what people know it by. */
  existing(fields: Fields): Document | undefined;
  /** Called for each entry that the catalogue now has, so that later entries mean it when they use its name. */
  seen(document: Document): void;
  save(document: Document): void;
}

const textOf = (value: unknown): string => (typeof value === 'string' ? value.trim() : '');

function only<Match>(matches: readonly Match[], subject: string): Match | undefined {
  if (matches.length < 2) return matches[0];
  throw new UserError(`${matches.length} ${subject} in the catalogue. Give the ID of the one that is meant`);
}

export function importTargets(workspace: Workspace): Record<EntryKind, ImportTarget> {
  const materials = new MaterialStore(workspace);
  const springs = new SpringStore(workspace);
  const specimens = workspace.collection('specimens', specimenSchema);
  /** Names that a spring or specimen may use, with the IDs that they mean. Those from the file itself come first. */
  const materialIds = new Map<string, string>();
  const springIdsInFile = new Map<string, string[]>();

  function materialNamed(name: string): Material | undefined {
    const matches = materials.list().filter((material) => plainName(material.name) === plainName(name));
    return only(matches, `materials are named "${name}"`);
  }

  function materialIdOf(reference: string): string {
    const id = materialIds.get(reference) ?? (materials.find(reference) ?? materialNamed(reference))?.id;
    if (!id) throw new UserError(`there is no material "${reference}". Add it to the materials first`);
    materialIds.set(reference, id);
    return id;
  }

  function springNumbered(partNumber: string, ids = springs.index.withPartNumber(partNumber)): Spring | undefined {
    const id = partNumber && only(ids, `springs have the part number "${partNumber}"`);
    return id ? springs.documents.find(id) : undefined;
  }

  const material: ImportTarget<Material> = {
    schema: materialSchema,
    link: (fields) => fields,
    existing: ({ id, name }) => (id ? materials.find(textOf(id)) : materialNamed(textOf(name))),
    seen: ({ id, name }) => materialIds.set(name, id),
    save: (document) => materials.stored.put(document),
  };
  const spring: ImportTarget<Spring> = {
    schema: springSchema,
    link: ({ ...fields }) => {
      if ('material' in fields)
        fields.materialId = fields.material ? materialIdOf(String(fields.material).trim()) : undefined;
      else if (fields.materialId) fields.materialId = materialIdOf(String(fields.materialId));
      delete fields.material;
      return fields;
    },
    existing: (fields) => {
      const partNumber = textOf(fields.partNumber);
      if (!fields.id) return springNumbered(partNumber);
      // An ID from another workstation is unknown here, but the part may not be.
      const inFile = springIdsInFile.get(partNumber) ?? [];
      const others = partNumber ? springs.index.withPartNumber(partNumber).filter((id) => !inFile.includes(id)) : [];
      return springs.documents.find(textOf(fields.id)) ?? springNumbered(partNumber, others);
    },
    seen: ({ id, partNumber }) => springIdsInFile.set(partNumber, [...(springIdsInFile.get(partNumber) ?? []), id]),
    save: (document) => springs.save(document),
  };
  const specimen: ImportTarget<Specimen> = {
    schema: specimenSchema,
    link: ({ spring: named, ...fields }) => {
      const reference = textOf(named);
      if (!reference) throw new UserError('give the part number of the spring that this is a specimen of');
      const owner = springs.documents.find(reference) ?? springNumbered(reference, springIdsInFile.get(reference));
      if (!owner) throw new UserError(`there is no spring "${reference}" in the catalogue`);
      return { ...fields, springId: owner.id };
    },
    existing: ({ id, springId, name }) => {
      if (id) return specimens.find(textOf(id));
      const namesakes = specimens.where('springId', textOf(springId)).filter((other) => other.name === textOf(name));
      return only(namesakes, `specimens of this spring are named "${textOf(name)}"`);
    },
    seen: () => undefined,
    save: (document) => specimens.put(document),
  };
  return { material, spring, specimen };
}
