import { z } from 'zod';
import { importLimits } from './limits.ts';
import { readOptionsSchema } from './read-options-schema.ts';
import type { ReadOptions } from './read-options.ts';

const path = z.string().min(1, 'a value is needed');
const member = z.union([path, z.strictObject({ file: path, reading: readOptionsSchema.optional() })]);

/** In a job: a run's data file, or a list of the files that make it. One of those may have reading options of its own. */
export const runFilesSchema = z.union(
  [
    path,
    z
      .array(member)
      .min(1, 'name a file')
      .max(importLimits.filesInRun, `a run has at most ${importLimits.filesInRun} files`),
  ],
  { error: ({ input }) => (input === undefined ? 'a value is needed' : 'give the name of a file, or a list of names') },
);

interface RunFiles {
  file: z.output<typeof runFilesSchema>;
  reading?: ReadOptions;
}

/** A file's own options outrank the run's. */
export function filesOf({ file, reading }: RunFiles): { file: string; reading?: ReadOptions }[] {
  return [file]
    .flat()
    .map((one) =>
      typeof one === 'string' ? { file: one, reading } : { file: one.file, reading: { ...reading, ...one.reading } },
    );
}

export const pathsOf = (run: RunFiles): string[] => filesOf(run).map(({ file }) => file);
