import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { materialSchema, type Material } from '#app/materials/material.ts';
import { installation } from '#main/base/installation.ts';
import type { Collection } from './collection.ts';
import type { Workspace } from './workspace.ts';

/** The materials of a workspace, over those that come with the program: a stored one hides the library's of its ID. */
export class MaterialStore {
  readonly stored: Collection<Material>;
  readonly library: readonly Material[];

  constructor(workspace: Workspace) {
    this.stored = workspace.collection('materials', materialSchema);
    const library = readFileSync(join(installation.resources, 'materials.json'), 'utf8');
    this.library = materialSchema.array().parse(JSON.parse(library));
  }

  list(): Material[] {
    return [...new Map([...this.library, ...this.stored.list()].map((material) => [material.id, material])).values()];
  }

  find(id: string): Material | undefined {
    return this.stored.find(id) ?? this.library.find((material) => material.id === id);
  }

  inLibrary(id: string): boolean {
    return this.library.some((material) => material.id === id);
  }
}
