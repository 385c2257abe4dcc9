import { z } from 'zod';
import type { IssuedReport } from '#app/attachments/issued-report.ts';
import type { InspectedFile } from '#app/springs/specimen.ts';
import { command } from './command.ts';
import { fileRefSchema } from './files.ts';

const MOST_FILES = 200;

export const batchCommands = {
  /** Analyses each load-deflection file as a static run. One that gives no curve says why. Nothing is saved. */
  'batches.readFiles': command(
    z.strictObject({ files: z.array(fileRefSchema).max(MOST_FILES, `at most ${MOST_FILES} files are read at once`) }),
  ).returns<InspectedFile[]>(),
  /** Those of all batches of a spring. The latest comes first. */
  'batches.certificates': command(z.strictObject({ springId: z.string() })).returns<IssuedReport[]>(),
};
