import type { batchCommands } from '#app/api/batches.ts';
import { batchKey, type InspectedFile } from '#app/springs/specimen.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { issuedReportsOf } from '#main/attachments/attachment-store.ts';
import { READABLE_BODY } from '#main/workspace/checked-table.ts';
import { readInspectedFile } from './read-file.ts';

export function batchHandlers(context: ServiceContext): Handlers<typeof batchCommands> {
  const { workspace } = context;
  return {
    async 'batches.readFiles'({ files }, { signal, progress }) {
      workspace.requireWritable();
      const read: InspectedFile[] = [];
      for (const file of files) progress(read.push(await readInspectedFile(context, file, { signal })) / files.length);
      return read;
    },

    'batches.certificates': ({ springId }) =>
      workspace
        .statement(
          `SELECT id FROM issued_reports WHERE instr(${READABLE_BODY} ->> 'testId', ?) = 1 ORDER BY rowid DESC`,
        )
        .all(batchKey(springId, ''))
        .map(({ id }) => issuedReportsOf(workspace).get(String(id))),
  };
}
