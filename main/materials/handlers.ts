import type { materialsCommands } from '#app/api/materials.ts';
import { UserError } from '#app/errors/user-error.ts';
import { springTitle } from '#app/springs/spring.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { SpringStore } from '#main/springs/spring-store.ts';
import { MaterialStore } from '#main/workspace/material-store.ts';
import { requireUnchanged } from '#main/workspace/require-unchanged.ts';

export function materialsHandlers({ workspace }: ServiceContext): Handlers<typeof materialsCommands> {
  const materials = new MaterialStore(workspace);

  function refuseIfUsed(id: string): void {
    const [first, ...others] = new SpringStore(workspace).documents.where('materialId', id);
    if (!first) return;
    const users = `"${springTitle(first)}"${others.length > 0 ? ` and ${others.length} more` : ''}`;
    throw new UserError(`This is the material of ${users}. Choose another there before deleting it.`, 'conflict');
  }

  return {
    'materials.list': () => materials.list(),
    'materials.libraryIds': () => materials.library.map(({ id }) => id),
    'materials.save': (material) => materials.stored.put(material),
    'materials.edit': ({ base, edited }) =>
      workspace.transaction(() => {
        requireUnchanged(materials.find(edited.id), base, 'this material');
        return materials.stored.put(edited);
      }),
    'materials.remove': ({ id }) => {
      if (!materials.inLibrary(id)) refuseIfUsed(id);
      materials.stored.remove(id);
    },
  };
}
