import { documentCommands, documentKinds, type DocumentKind, type Documents } from '#app/api/documents.ts';
import { idOf } from '#app/editing/align-rows.ts';
import { merge, type Edit } from '#app/editing/merge.ts';
import { parseInput } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { historyOf } from '#main/workspace/history.ts';

export function documentHandlers({ workspace, keepers }: ServiceContext): Handlers<typeof documentCommands> {
  async function edit<Kind extends DocumentKind>(kind: Kind, id: string, sent: Edit<unknown>): Promise<void> {
    const [{ schema, noun }, keeper] = [documentKinds[kind], keepers[kind]];
    const [before, after] = [parseInput(schema, sent.before), parseInput(schema, sent.after)];

    function save(): [edited: Documents[Kind], stored: Documents[Kind]] {
      const stored = keeper.read(id);
      const edited = schema.safeParse(merge({ before, after }, stored)).data;
      if (!edited) {
        const cause = `Your last edit was not saved: another window or program has changed ${noun}.`;
        throw new UserError(`${cause} Look at it, and make your edit again.`, 'conflict');
      }
      if (idOf(edited) !== idOf(stored)) throw new UserError(`The ID of ${noun} cannot be changed.`);
      keeper.write(edited, stored, id);
      return [edited, stored];
    }

    // A workspace that can only be viewed starts no transaction, but its units can still be chosen.
    const saved = workspace.obstacle && kind === 'settings' ? save() : workspace.transaction(save);
    await keeper.afterwards?.(...saved);
  }

  return {
    'documents.get': ({ kind, id }) => keepers[kind].read(id),
    'documents.edit': ({ kind, id, before, after }) => edit(kind, id, { before, after }),
    'documents.history': ({ ids, limit }) => historyOf(workspace, ids, limit),
  };
}
