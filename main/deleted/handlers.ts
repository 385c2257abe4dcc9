import { z } from 'zod';
import type { deletedCommands } from '#app/api/deleted.ts';
import { restoreRun } from '#main/campaign/deleted-runs.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { listDeleted } from './deleted-items.ts';
import { deleteRecording, restoreRecording } from './deleted-recordings.ts';
import { finishRemovals, removeForGood } from './remove-for-good.ts';

export function deletedHandlers(context: ServiceContext): Handlers<typeof deletedCommands> {
  const { workspace } = context;
  finishRemovals(workspace);
  return {
    'deleted.list': () => listDeleted(workspace),
    'deleted.addRecording': ({ id }) => deleteRecording(workspace, id),
    'deleted.restore': async ({ table, id }) => {
      if (table === 'springs') await context.call('springs.restore', { ids: [id] });
      else if (table === 'deleted_runs') restoreRun(workspace, id);
      else if (table === 'deleted_recordings') restoreRecording(workspace, id);
      else workspace.collection(table, z.object({ id: z.string() })).restore(id);
    },
    'deleted.removeForGood': ({ items }) => ({ bytes: removeForGood(workspace, items) }),
  };
}
