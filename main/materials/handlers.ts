import type { materialsCommands } from '#app/api/materials.ts';
import { UserError } from '#app/errors/user-error.ts';
import { springTitle } from '#app/springs/spring.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { SpringStore } from '#main/springs/spring-store.ts';
import { MaterialStore } from '#main/workspace/material-store.ts';

export function materialsHandlers({ workspace, keepers }: ServiceContext): Handlers<typeof materialsCommands> {
  const materials = new MaterialStore(workspace);

  function refuseIfUsed(id: string): void {
    const [first, ...others] = new SpringStore(workspace).documents.where('materialId', id);
    if (!first) return;
    const users = `"${springTitle(first)}"${others.length > 0 ? ` and ${others.length} more` : ''}`;
    throw new UserError(`This is the material of ${users}. Choose another there before deleting it.`, 'conflict');
  }

  keepers.material = {
    read: (id) => materials.find(id) ?? materials.stored.get(id),
    write(edited, before) {
      // One of the library comes in as it was, so that its history has the first edit too.
      if (!materials.stored.find(before.id)) materials.stored.put(before);
      materials.stored.put(edited);
    },
  };

  return {
    'materials.list': () => materials.list(),
    'materials.libraryIds': () => materials.library.map(({ id }) => id),
    'materials.save': (material) => materials.stored.put(material),
    'materials.remove': ({ id }) => {
      if (!materials.inLibrary(id)) refuseIfUsed(id);
      materials.stored.remove(id);
    },
  };
}
