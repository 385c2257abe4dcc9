import { catalogueContents, type CatalogueContents } from '#app/springs/exchange/entry.ts';
import { specimenSchema } from '#app/springs/specimen.ts';
import { MaterialStore } from '#main/workspace/material-store.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { SpringStore } from './spring-store.ts';

/** The whole catalogue, or the springs with these IDs and only the specimens and materials that belong to them. */
export function gatherCatalogue(workspace: Workspace, ids?: readonly string[]): CatalogueContents {
  const { documents } = new SpringStore(workspace);
  const springs = ids?.map((id) => documents.get(id)) ?? documents.list();
  const used = new Set(springs.map(({ materialId }) => materialId));
  const materials = new MaterialStore(workspace).list().filter(({ id }) => !ids || used.has(id));
  return catalogueContents(materials, springs, workspace.collection('specimens', specimenSchema).list());
}
